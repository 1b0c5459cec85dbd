import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { partsIn, readingOf } from '../../src/engine/project/declare';
import { openPath } from '../../src/node/open-path';
import { seeded } from '../support/arbitraries';
import { succeeds, synlist } from '../support/cli';
import { folderWith } from '../support/folders';

const RUNS = { ...seeded(Number(process.env.RUNS ?? 5)), endOnFailure: true };
const WORDS =
  'sofa couch settee divan bed cot bunk lamp light torch desk table rug mat carpet tv telly'.split(' ');

type Item = readonly string[];
const json = (value: unknown): string => `${JSON.stringify(value, undefined, 1)}\n`;
const lines = (...rows: string[]): string => `${rows.join('\n')}\n`;
const cell = (text: string): string => (/[,\n]/.test(text) ? `"${text}"` : text);
const pairsOf = (items: readonly Item[]): string[][] =>
  items.flatMap(([name, ...synonyms]) => synonyms.map((one) => [one, name!]));
const byName = (items: readonly Item[], value: (synonyms: string[]) => unknown): string =>
  json(Object.fromEntries(items.map(([name, ...synonyms]) => [name, value(synonyms)])));
const wide =
  (header: string, separator: string, more = '') =>
  (items: readonly Item[]) =>
    lines(header, ...items.map(([name, ...rest]) => `${cell(name!)},${cell(rest.join(separator))}${more}`));
const long = (header: string, row: (pair: string[]) => string[]) => (items: readonly Item[]) =>
  lines(header, ...pairsOf(items).map((pair) => row(pair).map(cell).join(',')));

/** Each shape and layout. The text of more items begins as that of fewer does. */
const LAYOUTS: Record<string, [file: string, write: (items: readonly Item[]) => string]> = {
  'a dialect': [
    'list.json',
    (items) => json({ SynList: items.map(([name, ...synonyms]) => ({ name, synonyms })) }),
  ],
  names: ['synonyms.json', (items) => byName(items, (synonyms) => synonyms)],
  'names with bars': ['synonyms.json', (items) => byName(items, (synonyms) => synonyms.join('|'))],
  'names with commas': ['synonyms.json', (items) => byName(items, (synonyms) => synonyms.join(', '))],
  aliases: ['aliases.json', (items) => json(Object.fromEntries(pairsOf(items)))],
  records: ['synonyms.json', (items) => json(items.map(([name, ...synonyms]) => ({ name, synonyms })))],
  'records with text': [
    'synonyms.json',
    (items) => json(items.map(([label, ...rest]) => ({ label, aliases: rest.join('; ') }))),
  ],
  'records by name': ['synonyms.json', (items) => byName(items, (synonyms) => ({ synonyms }))],
  pairs: ['synonyms.json', (items) => json(pairsOf(items).map(([from, to]) => ({ from, to })))],
  groups: ['synonyms.json', json],
  'rules in JSON': ['synonyms.json', (items) => json(items.map((item) => item.join(', ')))],
  Solr: ['synonyms.txt', (items) => lines(...items.map((item) => item.join(', ')))],
  'a wide table': ['list.csv', wide('Name,Synonyms', ';')],
  'a wide table with commas': ['list.csv', wide('Name,Synonyms', ', ')],
  'a wide table with attributes': ['list.csv', wide('Name,Synonyms,Unit', '|', ',kg')],
  'a table of contexts': ['list.csv', wide('Flowable,Synonyms,Context', ';', ',air')],
  'a column for each synonym': [
    'list.csv',
    (items) =>
      lines(
        'Name,Synonym 1,Synonym 2',
        ...items.map((item) => [0, 1, 2].map((at) => cell(item[at] ?? '')).join()),
      ),
  ],
  'a long table': ['list.csv', long('Name,Synonym', ([one, name]) => [name!, one!])],
  'a long table with notes': ['list.csv', long('Name,Synonym,Note', ([one, name]) => [name!, one!, 'ok'])],
  'a mapping': ['list.csv', long('SourceName,TargetName', (pair) => pair)],
  'bare terms': ['synonyms.csv', (items) => lines(...items.map((item) => item.map(cell).join()))],
};

const word = fc.constantFrom(...WORDS);
const someItems = fc
  .tuple(
    fc.shuffledSubarray(WORDS, { minLength: WORDS.length }),
    fc.array(fc.integer({ min: 2, max: 3 }), { minLength: 1, maxLength: 3 }),
  )
  .map(([words, sizes]) => sizes.map((size, at) => words.slice(3 * at, 3 * at + size)));

/** What later rows may hold to tip a guess: other separators, the same name again, headers and numbers. */
const laterItems = fc
  .tuple(
    fc.constantFrom(',', ', ', ';', '|', ' / ', ' '),
    fc.integer({ min: 1, max: 40 }),
    fc.constantFrom(1, 3, 40),
  )
  .map(([separator, amount, names]) =>
    Array.from({ length: amount }, (_, at) => [
      `n${at % names}`,
      ['a', 'b', 'c'].map((one) => one + at).join(separator),
    ]),
  );

async function read(path: string) {
  const source = await openPath(path);
  return {
    readings: partsIn(source).map((part) => readingOf(source, part)),
    items: source.datasets.flatMap((dataset) => Array.from(dataset.refs(), ({ terms }) => [...terms])),
  };
}

describe('a declared reading', () => {
  for (const [title, [file, write]] of Object.entries(LAYOUTS)) {
    it(`of ${title} gives what the guess gave, whatever is added later`, async () => {
      await fc.assert(
        fc.asyncProperty(someItems, laterItems, async (items, later) => {
          const folder = folderWith({ [file]: write(items) });
          const guessed = await read(folder.path(file));
          await succeeds(folder, 'declare', file);
          assert.deepEqual(await read(folder.path(file)), guessed);
          assert.match((await succeeds(folder, 'declare', file)).err, /Nothing was changed/);

          writeFileSync(folder.path(file), write([...items, ...later]));
          const grown = await read(folder.path(file));
          assert.deepEqual(grown.readings, guessed.readings);
          assert.deepEqual(grown.items.slice(0, guessed.items.length), guessed.items);
        }),
        RUNS,
      );
    });
  }
});

describe('the reading of a file', () => {
  const edit = fc.oneof(
    fc.tuple(fc.constant('add'), word, word),
    fc.tuple(fc.constant('add'), fc.nat(), word),
    fc.tuple(fc.constantFrom('merge', 'move'), fc.nat(), fc.nat()),
    fc.tuple(fc.constantFrom('detach', 'set-name'), fc.nat()),
  );
  const essence = ({ readings }: Awaited<ReturnType<typeof read>>) =>
    readings.map(({ format, at, shape, header, delimiter, nameColumn }) => ({
      format,
      at,
      shape,
      header,
      delimiter,
      nameColumn,
    }));

  for (const [title, [file, write]] of Object.entries(LAYOUTS)) {
    it(`with ${title} outlasts any edits, and declaring it lets a refused one through`, async () => {
      await fc.assert(
        fc.asyncProperty(someItems, fc.array(edit, { minLength: 1, maxLength: 5 }), async (items, edits) => {
          const folder = folderWith({ [file]: write(items) });
          for (const [operation, ...operands] of edits) {
            const before = await read(folder.path(file));
            const terms = before.items.flat();
            const args = [
              operation,
              file,
              ...operands.map((one) => (typeof one === 'number' ? terms[one % terms.length]! : one)),
            ];
            const { code, err } = await synlist(folder, ...args);
            if (code !== 0 && err.includes('synlist declare')) {
              await succeeds(folder, 'declare', file);
              assert.doesNotMatch(
                (await synlist(folder, ...args)).err,
                /after this edit|synlist declare/,
                `${args.join(' ')}: ${JSON.stringify(folder.tree())}`,
              );
            }
            const after = await read(folder.path(file));
            if (after.items.length === 0) return;
            assert.deepEqual(essence(after), essence(before), JSON.stringify(folder.tree()));
          }
        }),
        RUNS,
      );
    });
  }
});
