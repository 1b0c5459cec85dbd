import fc from 'fast-check';
import { Document, isScalar, isSeq, visit } from 'yaml';
import { place, PLAIN } from '../json/subjects';
import { rasaLayout, trainingData } from './training-data';

const SNIPPETS = [
  ...'"\'{}[],:#-&*!|> \t\n',
  '- ',
  ': ',
  '\n  - b',
  '\nb: a\n',
  '\n---\n',
  '&a ',
  '*a',
  '<<: ',
  'no',
];

const style = fc.record({
  flow: fc.constantFrom('none', 'none', 'terms', 'terms', 'records', 'all'),
  indent: fc.constantFrom(2, 4),
  indentSeq: fc.boolean(),
  flowCollectionPadding: fc.boolean(),
  lineWidth: fc.constantFrom(0, 0, 60),
  defaultStringType: fc.constantFrom('PLAIN', 'PLAIN', 'QUOTE_SINGLE', 'QUOTE_DOUBLE'),
  hasComments: fc.boolean(),
  eol: fc.constantFrom('\n', '\r\n'),
  hasLastNewline: fc.boolean(),
});

/** The `yaml` package's own writer stands in for a person. */
function render(data, { flow, hasComments, eol, hasLastNewline, ...options }) {
  const document = new Document(data, { compat: 'yaml-1.1', aliasDuplicateObjects: false });
  let remarks = 0;
  visit(document, {
    Collection(_key, node, ancestors) {
      const holdsTerms = isSeq(node) && node.items.every(isScalar);
      const isRecord = isSeq(ancestors.at(-1));
      // The package misplaces an empty sequence in block style.
      node.flow =
        node.items.length === 0 ||
        flow === 'all' ||
        (flow === 'records' && isRecord) ||
        (flow !== 'none' && holdsTerms);
      if (!hasComments || !isSeq(node)) return;
      for (const item of node.items) {
        if (++remarks % 3 === 0) item.commentBefore = ` above ${remarks}`;
        else if (remarks % 4 === 0 && isScalar(item)) item.comment = ` beside ${remarks}`;
      }
    },
  });
  const text = document.toString({
    ...options,
    defaultKeyType: 'PLAIN',
    blockQuote: false,
  });
  return (hasLastNewline ? text : text.slice(0, -1)).replaceAll('\n', eol);
}

const OWN = [
  'a dialect',
  undefined,
  (items) => ({ SynList: items.map(([name, ...synonyms]) => ({ name, synonyms })), ignoreCase: false }),
];

const path = '/data/synonyms.yml';

// The other shapes differ from these only in what JSON's writer does.
const SHAPES = PLAIN.filter(([title]) => ['names', 'aliases', 'groups', 'rules'].includes(title));

const inJsonShapes = [OWN, ...SHAPES].map(([title, shape, write, traits]) => ({
  title: `YAML: ${title}`,
  format: 'yaml',
  path,
  shape,
  ...traits,
  snippets: SNIPPETS,
  texts: (items) =>
    fc
      .tuple(style, shape === undefined ? fc.constant((list) => list) : place)
      .map(([chosen, placed]) => ({ [path]: render(placed(write(items)), chosen) })),
}));

const rasa = {
  title: "YAML: Rasa's entries",
  format: 'yaml',
  path: '/data/nlu.yml',
  shape: false,
  ignoreCase: true,
  dropsLoneTerms: true,
  snippets: [...SNIPPETS, '[a](b:c)', '[a]{"value": "b"}', '\n- synonym: b\n', '    - a\n'],
  texts: (items) => rasaLayout.map((layout) => ({ '/data/nlu.yml': trainingData(items, layout) })),
};

export const subjects = [...inJsonShapes, rasa];
