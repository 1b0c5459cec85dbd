// Seeded lists in every format and layout, each with an operation on it, for the laws that hold in every interface.
import fc from 'fast-check';
import { formatNamed } from '../../src/formats';
import { SUBJECTS, textsFor } from '../formats/subjects';
import { term } from '../support/arbitraries';

const WORDS = 'sofa couch settee divan bed cot bunk lamp light torch desk table rug mat carpet'.split(' ');
const json = JSON.stringify;
const lines = (rows) => `${rows.join('\n')}\n`;
const pairsOf = (items) => items.flatMap(([name, ...synonyms]) => synonyms.map((one) => [one, name]));

/** Matches the marks in comments and values. Each stands once in a list, so it shows whether that one was kept. */
export const MARK = /mark\d+x/g;

/** Elements with a comment above some and beside others. */
const commented = (open, elements, close, mark) =>
  lines([
    open,
    ...elements.map((text, at) => {
      const comma = at < elements.length - 1 ? ',' : '';
      return at % 2 ? `  // ${mark()}\n  ${text}${comma}` : `  ${text}${comma} // ${mark()}`;
    }),
    close,
  ]);
const record = ([name, ...synonyms], mark, more = {}) =>
  json({ ...more, name, synonyms, [`of ${name}`]: mark() });
const aliases = (items, mark) =>
  commented(
    '{',
    pairsOf(items).map((pair) => pair.map((one) => json(one)).join(': ')),
    '}',
    mark,
  );
const table = (header, rows) => lines([header, ...rows.map((row) => row.join(','))]);
const mapping = (items, mark) =>
  table(
    'SourceName,TargetName,Remark',
    pairsOf(items).map((pair) => [...pair, mark()]),
  );
const together = (...files) => json({ datasets: [{ files, together: true }] });

/** Lists with all that can stand beside terms. The first file of each is the dataset. */
const ANNOTATED = {
  'a dialect': (items, mark) => ({
    'list.json': commented(
      '{"SynList": [',
      items.map((item) => record(item, mark)),
      ']}',
      mark,
    ),
  }),
  names: (items, mark) => ({
    'synonyms.jsonc': commented(
      '{',
      items.map(
        ([name, first, ...rest]) =>
          `${json(name)}: [${json(first)} /* ${mark()} */${rest.map((one) => `, ${json(one)}`).join('')}]`,
      ),
      '}',
      mark,
    ),
  }),
  aliases: (items, mark) => ({ 'aliases.jsonc': aliases(items, mark) }),
  'records with ids': (items, mark) => ({
    'synonyms.jsonc': commented(
      '[',
      items.map((item) => record(item, mark, { id: mark() })),
      ']',
      mark,
    ),
  }),
  pairs: (items, mark) => ({
    'synonyms.jsonc': commented(
      '[',
      pairsOf(items).map(([from, to]) => json({ from, to, note: mark() })),
      ']',
      mark,
    ),
  }),
  groups: (items, mark) => ({
    'synonyms.jsonc': commented(
      '[',
      items.map((item) => json(item)),
      ']',
      mark,
    ),
  }),
  'rules in JSON': (items, mark) => ({
    'synonyms.jsonc': commented(
      '[',
      items.map((item) => json(item.join(', '))),
      ']',
      mark,
    ),
  }),
  Solr: (items, mark) => ({ 'synonyms.txt': lines(items.map((item) => `# ${mark()}\n${item.join(', ')}`)) }),
  'a wide table': (items, mark) => ({
    'list.csv': table(
      'Name,Synonyms,Note',
      items.map(([name, ...rest], at) => [name, rest.join(';'), at % 2 ? mark() : '']),
    ),
  }),
  'a long table': (items, mark) => ({
    'list.csv': table(
      'Name,Synonym,Note',
      pairsOf(items).map(([one, name]) => [name, one, mark()]),
    ),
  }),
  'a table of contexts': (items, mark) => ({
    'list.csv': table(
      'Flowable,Synonyms,Context,UUID',
      items.flatMap(([name, ...rest]) =>
        ['air', 'water'].map((context) => [name, rest.join(';'), context, mark()]),
      ),
    ),
  }),
  'a mapping table': (items, mark) => ({ 'list.csv': mapping(items, mark) }),
  'a directory': (items, mark) => ({
    'list/synlist.json': '{"kind": "SynList"}\n',
    ...Object.fromEntries(
      items.map((item) => [`list/${item[0][0]}/${item[0]}.json`, `// ${mark()}\n${record(item, mark)}\n`]),
    ),
  }),
  'two JSON files together': (items, mark) => ({
    'a-aliases.jsonc': aliases(items.slice(0, 2), mark),
    'b-aliases.jsonc': aliases(items.slice(2), mark),
    '.synlistrc.json': together('a-aliases.jsonc', 'b-aliases.jsonc'),
  }),
  'JSON and a table together': (items, mark) => ({
    'aliases.jsonc': aliases(items.slice(0, 2), mark),
    'list.csv': mapping(items.slice(2), mark),
    '.synlistrc.json': together('aliases.jsonc', 'list.csv'),
  }),
};

const operationOn = (word) =>
  fc.oneof(
    fc.tuple(fc.constantFrom('add', 'merge', 'move', 'rename'), word, word),
    fc.tuple(fc.constantFrom('detach', 'set-name', 'remove', 'remove --item'), word),
  );

const annotated = (write) =>
  fc
    .tuple(
      fc.shuffledSubarray(WORDS, { minLength: WORDS.length }),
      fc.array(fc.integer({ min: 2, max: 3 }), { minLength: 4, maxLength: 4 }),
    )
    .map(([shuffled, sizes]) => {
      const words = [...shuffled];
      let marks = 0;
      const files = write(
        sizes.map((size) => words.splice(0, size)),
        () => `mark${++marks}x`,
      );
      return { files, path: Object.keys(files)[0].split('/')[0] };
    });

const relative = (path) => path.slice('/data/'.length);

/** By title, arbitraries of `{ files, path, operation: [name, ...terms], force }`. */
export const CASES = new Map(
  [
    ...Object.entries(ANNOTATED).map(([title, write]) => [
      `${title}, with comments and values`,
      annotated(write),
      fc.constantFrom(...WORDS),
    ]),
    ...SUBJECTS.filter(({ format }) => formatNamed(format).isEditable).map((subject) => [
      subject.title,
      textsFor(subject).map((texts) => ({
        path: relative(subject.path),
        files: {
          ...Object.fromEntries(Object.entries(texts).map(([path, text]) => [relative(path), text])),
          ...(subject.config && { '.synlistrc.json': json(subject.config) }),
        },
      })),
      term,
    ]),
  ].map(([title, lists, word]) => [
    title,
    fc.tuple(lists, operationOn(word), fc.boolean()).map(([list, operation, force]) => ({
      ...list,
      operation,
      force: force && ['merge', 'move', 'detach'].includes(operation[0]),
    })),
  ]),
);
