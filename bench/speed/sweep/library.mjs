// The library, with a fresh process for each call. A case's `given` gives plain data, such as paths. In that process,
// `prepare` adds to it, `run` is timed, and `expect` says how its result shows the work. `covers` names further exports.
import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { beside, runNode } from './process.mjs';
import { repeat } from './rounds.mjs';

const CALLS = 1000;
const theList = async (input) => ({ path: await input.list() });
const twoLists = (variant) => async (input) => ({
  ...(await theList(input)),
  other: await input.list(variant),
});
const loaded = async ({ load }, { path }) => ({ list: await load(path) });
const wroteFiles = ({ files }) => files.length > 0;
const isWhole = (list, { size }) => list.size === size;
const parsed = (_, { path }) => ({ json: JSON.parse(readFileSync(path, 'utf8')) });
const termsOf = ({ name, synonyms }) => [name, ...synonyms];

async function withRows(synlist, given) {
  const { list } = await loaded(synlist, given);
  const rows = Array.from(list, ({ name }, at) => ({
    flow: at % 20 === 0 ? name.slice(0, 4) + name.slice(5) : name,
    unit: 'kg',
    amount: at,
  }));
  return { list, rows, names: Array.from(list, ({ name }) => name) };
}

/** What works on a list in memory is the same in every format. */
const inMemory = (name, run, expect, more) => ({
  name,
  format: 'json',
  given: theList,
  prepare: withRows,
  run,
  expect,
  ...more,
});

/** A method, called for every eighth item, up to a thousand times. Those items have no CAS number, so they may merge. */
const method = (name, call, expect, calls = CALLS) =>
  inMemory(
    `SynList ${name}`,
    (_, { list, items }) => items.map((item, at) => call(list, item, at)),
    (results, { list, items }) => items.every((item, at) => expect(list, item, results[at])),
    {
      async prepare(synlist, given) {
        const { list } = await loaded(synlist, given);
        const all = [...list];
        const items = Array.from({ length: Math.min(calls, given.size / 8) }, (_, at) => ({
          name: all[8 * at].name,
          synonym: all[8 * at].synonyms.at(-1),
          next: all[8 * at + 1].name,
          newTerm: `fresh term ${at}`,
        }));
        return { list, items };
      },
    },
  );

const CASES = [
  {
    name: 'check',
    to: 'floor',
    target: (format) => format.checkTarget,
    given: theList,
    run: ({ check }, { path }) => check(path),
    expect: ({ datasets }, { size }) => datasets[0].items === size,
  },
  {
    name: 'checkText',
    needs: ['text'],
    target: 2,
    given: theList,
    prepare: (_, { path }) => ({ text: readFileSync(path, 'utf8') }),
    run: ({ checkText }, { text, path }) => checkText(text, { name: basename(path) }),
    expect: ({ datasets }, { size }) => datasets[0].items === size,
  },
  {
    name: 'load',
    to: 'floor',
    target: 2,
    given: theList,
    run: ({ load }, { path }) => load(path),
    expect: isWhole,
  },
  {
    name: 'save an edit',
    needs: ['writable'],
    to: 'floor',
    target: 1,
    given: async (input) => ({ path: await input.list('scratch'), item: input.freshItem() }),
    async prepare({ load }, { path, item }) {
      const list = await load(path);
      list.addSynonym(item.name, item.newTerm);
      return { list };
    },
    run: ({ save }, { list, path }) => save(list, path),
    expect: async (_, { path, item }, { load }) => (await load(path)).has(item.newTerm),
  },
  {
    name: 'save a copy',
    needs: ['writable'],
    target: 2,
    given: async (input) => ({ ...(await theList(input)), copy: input.freePath() }),
    prepare: loaded,
    run: ({ save }, { list, copy }) => save(list, copy),
    expect: (_, { copy }) => existsSync(copy),
  },
  {
    name: 'convert',
    target: 2,
    given: async (input) => ({ ...(await theList(input)), copy: input.freePath('copy.json') }),
    run: ({ convert }, { path, copy }) => convert(path, copy),
    expect: wroteFiles,
  },
  // The command line calls these three, and so covers them in the other formats.
  {
    name: 'diff',
    format: 'json',
    target: 3,
    given: twoLists('ours'),
    run: ({ diff }, { path, other }) => diff(path, other),
    expect: (difference) => JSON.stringify(difference).includes('our term 0'),
  },
  {
    name: 'map',
    format: 'json',
    target: 4,
    given: twoLists('other'),
    run: ({ map }, { path, other }) => map(other, path),
    expect: ({ pairs }, { size }) => pairs.length > 0.8 * size,
  },
  {
    name: 'absorb',
    format: 'json',
    given: async (input) => ({ path: await input.copy(), other: await input.list('other') }),
    run: ({ absorb }, { path, other }) => absorb(path, other),
    expect: wroteFiles,
  },
  inMemory(
    'loadMapping and apply',
    async ({ loadMapping }, { mapping, rows }) => [...(await loadMapping(mapping)).apply(rows)],
    (rows, { size }) => rows.filter(({ target }) => target).length > 0.8 * size,
    { given: async (input) => ({ ...(await theList(input)), mapping: input.table('mapping') }) },
  ),
  inMemory('Flowables fromJSON', ({ Flowables }, { json }) => Flowables.fromJSON(json), isWhole, {
    prepare: parsed,
  }),
  inMemory(
    'SynList toJSON',
    (_, { list }) => list.toJSON().Flowables,
    (items, { size }) => items.length === size,
  ),
  method(
    'find',
    (list, item) => list.find(item.synonym),
    (_, item, found) => found.name === item.name,
  ),
  method(
    'search',
    (list, item) => list.search(item.name),
    (_, item, found) => found.length > 0,
    1,
  ),
  method(
    'add',
    (list, item) => list.add(item.name, item.newTerm),
    (list, item) => list.has(item.newTerm),
  ),
  method(
    'rename',
    (list, item) => list.rename(item.synonym, item.newTerm),
    (list, item) => list.has(item.newTerm),
  ),
  method(
    'merge',
    (list, item) => list.merge(item.next, item.name),
    (list, item) => list.name(item.name) === item.next,
  ),
  method(
    'detach',
    (list, item) => list.detach(item.synonym),
    (list, item) => list.name(item.synonym) === item.synonym,
  ),
  method(
    'removeItem',
    (list, item) => list.removeItem(item.name),
    (list, item) => !list.has(item.name),
  ),
  inMemory(
    'Resolver normalize',
    ({ Resolver }, { list, rows }) => [...new Resolver(list).normalize(rows, 'flow')],
    (rows, { size }) => rows.length === size,
    { target: 4 },
  ),
  inMemory(
    'findDuplicates',
    ({ findDuplicates }, { list }) => findDuplicates(list),
    (found) => found.length > 0,
    {
      target: 4,
    },
  ),
  inMemory(
    'joinTables',
    ({ joinTables }, { list, rows }) => joinTables(rows, rows, { flow: list }),
    ({ pairs }, { size }) => pairs.length > 0.8 * size,
  ),
  inMemory(
    'Crosswalk map',
    ({ Crosswalk }, { list, from }) => Crosswalk.map(from, list),
    ({ crosswalk }, { size }) => crosswalk.size > 0.8 * size,
    {
      given: twoLists('other'),
      prepare: async ({ load }, { path, other }) => ({
        list: await load(path),
        from: await load(other, { strict: false }),
      }),
    },
  ),
  inMemory(
    'AttributeIndex',
    ({ AttributeIndex, findFirst }, { list }) =>
      findFirst(list, [new AttributeIndex(list, 'formula'), 'C7H4']),
    (item, { names }) => item.name === names[7],
    { covers: ['findFirst'], given: async (input) => ({ path: await input.list('attributed') }) },
  ),
  inMemory(
    'TwoKeyTable',
    ({ TwoKeyTable }, { list, names }) =>
      names.reduce((table, name, at) => table.set(name, names[at % 10], at), new TwoKeyTable(list, list)),
    isWhole,
  ),
  inMemory(
    'Compartments',
    ({ Compartments }, { names }) => {
      const tree = new Compartments();
      for (const name of names) tree.addTerm(name);
      for (let at = 1; at < names.length; at++) tree.setParent(names[at], names[Math.floor((at - 1) / 10)]);
      return tree;
    },
    (tree, { names }) => tree.path(names.at(-1))[0] === names[0],
  ),
  inMemory(
    'SynonymDict',
    ({ SynonymDict }, { json }) => {
      const dictionary = new SynonymDict();
      for (const item of json.Flowables) dictionary.newEntry(termsOf(item));
      return dictionary;
    },
    isWhole,
    { covers: ['SynonymSet'], prepare: parsed },
  ),
  inMemory(
    'LowerDict',
    ({ LowerDict }, { names }) => new LowerDict(names.map((name, at) => [name, at])),
    isWhole,
  ),
];

async function* measure(cases, input, { dist, rounds }) {
  for (const one of cases) {
    const run = async () => {
      const given = JSON.stringify({ size: input.size, ...(await one.given(input)) });
      return JSON.parse(runNode([beside('library-call.mjs'), dist, one.name, given], input).stdout);
    };
    yield [one, await repeat(rounds, run)];
  }
}

export const library = { cases: CASES, measure, isInProcess: true };
