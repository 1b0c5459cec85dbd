import fc from 'fast-check';
import { escapeTerm } from '../../../src/formats/solr/syntax/line';

const COMMON = {
  format: 'solr',
  path: '/data/synonyms.txt',
  snippets: [...'b, \\#\n\r+', '=>', '\r\n', 'a, b\n', '\nb => a\n', '\na => b, water\n', '\nwater => b\n'],
};

/** Ways to write an item as rules. */
const FORMS = [
  (name, synonyms) => [[name, ...synonyms].join(',')],
  (name, synonyms) => [`${[name, ...synonyms].join(', ')} => ${name}`],
  (name, synonyms) => synonyms.map((synonym) => `${synonym} => ${name}`),
  (name, synonyms) =>
    synonyms.map((synonym) => `${synonym}, ${synonyms[0]}=>${name}`.replace(/^(.*), \1=>/, '$1=>')),
];

/** Each item in a form of its own, with comments, and its lines mixed among those of the others. */
function writtenByHand(items) {
  const forms = fc.tuple(...items.map(() => fc.constantFrom(...FORMS)));
  return forms
    .map((chosen) =>
      items
        .map((terms) => terms.map(escapeTerm))
        .flatMap(([name, ...synonyms], at) => chosen[at](name, synonyms)),
    )
    .chain((rules) => fc.shuffledSubarray([...rules, '# a note', ''], { minLength: rules.length + 2 }))
    .chain((lines) => fc.constantFrom('\n', '\r\n').map((eol) => ({ [COMMON.path]: lines.join(eol) })));
}

export const subjects = [
  ...['sets', 'mappings'].map((shape) => ({ ...COMMON, title: `Solr ${shape}`, shape })),
  { ...COMMON, title: 'Solr, written by hand', shape: false, leastTerms: 2, texts: writtenByHand },
];
