import fc from 'fast-check';
import { escapeTerm } from '../../../src/formats/solr/syntax/line';
import { layout, render } from '../../support/arbitraries';

export const JSON_SNIPPETS = [
  ...'"{}[],:\\/* \n',
  '//',
  '"water"',
  '"name": ',
  '"synonyms": [',
  '{"name": "b"},',
];

const path = '/data/list.json';
const plainPath = '/data/synonyms.json';

const pairs = (items) =>
  items.flatMap(([name, ...others]) => (others.length > 0 ? others : [name]).map((other) => [other, name]));
const rule = (terms) => terms.map(escapeTerm).join(', ');

/** Each with the `shape` that an export is asked for, if any writes it, and its list as data. */
export const PLAIN = [
  ['names', 'names', (items) => Object.fromEntries(items.map(([name, ...others]) => [name, others]))],
  ['aliases', 'aliases', (items) => Object.fromEntries(pairs(items))],
  ['groups', 'groups', (items) => items],
  ['rules', 'rules', (items) => items.map(rule), { leastTerms: 2 }],
  ['records', 'records', (items) => items.map((terms) => ({ value: terms[0], synonyms: terms }))],
  ['pairs', false, (items) => pairs(items).map(([term, normalized]) => ({ term, normalized }))],
  [
    'keyed pairs',
    false,
    (items) => Object.fromEntries(pairs(items).map(([term, canonical]) => [term, { canonical }])),
  ],
  [
    'keyed records',
    false,
    (items) => Object.fromEntries(items.map(([name, ...aliases]) => [name, { aliases }])),
  ],
  [
    "Algolia's records",
    false,
    (items) =>
      items.map((synonyms, at) =>
        at % 2 === 0
          ? { objectID: `s${at}`, type: 'synonym', synonyms }
          : { synonyms, type: 'synonym', objectID: `s${at}` },
      ),
    { leastTerms: 2, ignoreCase: true, dropsLoneTerms: true },
  ],
  [
    "Alexa's values",
    false,
    (items) => items.map(([value, ...synonyms]) => ({ name: { value, synonyms } })),
    { ignoreCase: true },
  ],
  [
    'a set of rules',
    false,
    (items) => items.map((terms, at) => ({ id: `r${at}`, synonyms: rule(terms) })),
    { leastTerms: 2 },
  ],
];

/** Where a list may stand. */
export const place = fc.constantFrom(
  (list) => list,
  (list) => ({ version: 2, synonyms: list }),
  (list) => ({ settings: { search: [{ boost: 2 }, { synonyms: list, on: true }] }, about: 'a test' }),
);

export const subjects = [
  {
    title: 'JSON',
    format: 'json',
    path,
    snippets: JSON_SNIPPETS,
    texts: (items) =>
      layout.map((style) => ({
        [path]: render(
          { SynList: items.map(([name, ...synonyms]) => ({ name, synonyms })), ignoreCase: false },
          style,
        ),
      })),
  },
  ...PLAIN.map(([title, shape, write, traits]) => ({
    title: `JSON: ${title}`,
    format: 'json',
    path: plainPath,
    shape,
    ...traits,
    snippets: [...JSON_SNIPPETS, '"b": "a",', '"b": ["a"],', '["a", "b"],', ' => ', '"_comment": "x",'],
    texts: (items) =>
      fc
        .tuple(layout, place)
        .map(([style, placed]) => ({ [plainPath]: render(placed(write(items)), style) })),
  })),
];
