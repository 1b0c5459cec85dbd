import fc from 'fast-check';
import { escapeTerm } from '../../../src/formats/solr/syntax/line';
import { JSON_SNIPPETS } from '../json/subjects';

const path = '/data/synonyms.jsonl';
const FOR_AN_ENGINE = { leastTerms: 2, dropsLoneTerms: true };

/** Each with the `shape` that an export is asked for, if any writes it, and the lines of an item as data. */
const SHAPES = [
  ['records', 'records', ([name, ...synonyms]) => [{ name, synonyms }]],
  ['groups', 'groups', (terms) => [terms]],
  [
    'pairs',
    false,
    ([normalized, ...others]) =>
      (others.length > 0 ? others : [normalized]).map((term) => ({ term, normalized })),
  ],
  [
    "Algolia's records",
    false,
    (synonyms, at) => [{ objectID: `s${at}`, type: 'synonym', synonyms }],
    { ...FOR_AN_ENGINE, ignoreCase: true },
  ],
  [
    'a set of rules',
    false,
    (terms, at) => [{ id: `r${at}`, synonyms: terms.map(escapeTerm).join(', ') }],
    { leastTerms: 2 },
  ],
];

const spaced = (value) => JSON.stringify(value, undefined, 1).replace(/\n */g, ' ');
const layout = fc.record({
  write: fc.constantFrom((value) => JSON.stringify(value), spaced),
  eol: fc.constantFrom('\n', '\r\n'),
  between: fc.constantFrom(1, 1, 2),
  after: fc.constantFrom(0, 1, 1, 2),
});

export const subjects = SHAPES.map(([title, shape, linesOf, traits]) => ({
  title: `JSON Lines: ${title}`,
  format: 'jsonl',
  path,
  shape,
  ...traits,
  snippets: [...JSON_SNIPPETS, '\r', '\r\n', '["a", "b"]\n', '{"name": "b"}\n', '=======\n'],
  texts: (items) =>
    layout.map(({ write, eol, between, after }) => ({
      [path]: items.flatMap(linesOf).map(write).join(eol.repeat(between)) + eol.repeat(after),
    })),
}));
