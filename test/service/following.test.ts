import assert from 'node:assert/strict';
import fc from 'fast-check';
import { seeded } from '../support/arbitraries';
import { MemoryWorkspace } from './memory-workspace';

const json = JSON.stringify;
const TERMS = ['sofa', 'couch', 'bed', 'cot ', 'the', 'day  bed'];
const pairs = fc.array(fc.tuple(fc.constantFrom(...TERMS), fc.constantFrom(...TERMS)), {
  minLength: 1,
  maxLength: 3,
});
const list = pairs.map((all) =>
  json({ SynList: all.map(([name, synonym]) => ({ name, synonyms: [synonym] })) }, null, 1),
);
const table = fc
  .tuple(fc.constantFrom('Name,Synonyms', 'Target,Source'), pairs)
  .map(([header, all]) => [header, ...all.map((pair) => pair.join(','))].join('\n'));
const rules = pairs.map((all) => all.map((pair) => pair.join(', ')).join('\n'));
const item = pairs.map(([[name, synonym]]) => json({ name, synonyms: [synonym] }));
const config = fc.constantFrom(
  '{}',
  '{"rules": 1}',
  json({ rules: { 'untrimmed-term': 'off', 'double-space': 'error' } }),
  json({ exclude: ['a.json', 'items'] }),
  json({ datasets: [{ files: ['*.csv'] }] }),
  json({ datasets: [{ files: ['*.csv', 'a.json'], together: true }] }),
  json({ datasets: [{ files: ['synonyms.txt'], analyzer: 'standard', stopWords: 'stop.txt' }] }),
  ...['a.json', 'two.csv', 'items'].map((reference) => json({ datasets: [{ files: ['*.csv'], reference }] })),
);

const settings = fc
  .tuple(
    fc.constantFrom(
      { synonyms_path: 'words.txt' },
      { synonyms_path: 'analysis/synonyms.txt' },
      { synonyms: ['bed, sofa'] },
    ),
    fc.constantFrom({ stopwords: ['sofa'] }, { stopwords_path: 'stop.txt' }, {}),
  )
  .map(([syn, stop]) =>
    json({
      analysis: {
        filter: { syn: { type: 'synonym', ...syn }, stop: { type: 'stop', ...stop } },
        analyzer: { text: { tokenizer: 'standard', filter: ['stop', 'syn'] } },
      },
    }),
  );

/** What each path may hold. */
const TEXTS = {
  'a.json': fc.oneof({ weight: 4, arbitrary: list }, fc.constant('{"other": 1}')),
  'sub/b.json': list,
  'one.csv': table,
  'two.csv': table,
  'synonyms.txt': rules,
  'words.txt': rules,
  'settings.json': fc.oneof({ weight: 4, arbitrary: settings }, fc.constant('{}')),
  'stop.txt': fc.constantFrom('the', 'bed', ''),
  'items/synlist.json': fc.constantFrom('{}', '{"kind": "Flowables"}'),
  'items/s/sofa.json': item,
  'items/b/bed.json': item,
  '.synlistrc.json': config,
  'sub/.synlistrc.json': config,
  '.gitignore': fc.constantFrom('', 'sub/', 'a.json'),
};
const MOVES = [
  ['a.json', 'sub/b.json'],
  ['one.csv', 'two.csv'],
  ['settings.json', 'config/settings.json'],
  ['items/s/sofa.json', 'items/b/bed.json'],
  ['items/s', 'items/t'],
  ['items', 'sub/items'],
  ['sub', 'other'],
  ['.synlistrc.json', 'sub/.synlistrc.json'],
];

const path = fc.constantFrom(...Object.keys(TEXTS));
const withText = path.chain((chosen) => fc.tuple(fc.constant(chosen), TEXTS[chosen]));
const event = fc.oneof(
  withText.map((args) => ['write', ...args]),
  withText.map((args) => ['retype', ...args]),
  fc.tuple(fc.constant('insert'), path, fc.constantFrom(...TERMS), fc.constantFrom(' ', 's', '  x')),
  fc.tuple(fc.constantFrom('open', 'save', 'close'), path),
  fc.tuple(fc.constant('remove'), fc.oneof(path, fc.constantFrom('items', 'items/s', 'sub'))),
  fc
    .tuple(fc.constantFrom(...MOVES), fc.boolean())
    .map(([move, isBack]) => ['rename', ...(isBack ? move.toReversed() : move)]),
);
/** How many turns the service gets before the next event. */
const pause = fc.oneof(fc.nat(12), fc.nat(150), fc.constant(Infinity));

function happen(workspace, [name, file, ...args]) {
  if (name !== 'retype' && name !== 'insert') return workspace[name](file, ...args);
  const text = workspace.open(file)?.getText();
  if (text === undefined) return;
  if (name === 'retype') return workspace.type(file, { start: 0, end: text.length, text: args[0] });
  const at = text.indexOf(args[0]);
  if (at >= 0) workspace.type(file, { start: at + 1, end: at + 1, text: args[1] });
}

const problemsIn = ({ shown }) =>
  Object.fromEntries([...shown].map(([file, all]) => [file, all.map((one) => json(one))]));

async function assertAsIfFresh(workspace, service) {
  await workspace.settle();
  const fresh = workspace.serve();
  await workspace.settle();
  // A file that is open stays a dataset while it does not look like one.
  const isKept = (file) => workspace.opened.has(file) && !fresh.registry.owning(workspace.uriOf(file));
  const found = Object.entries(problemsIn(service)).filter(
    ([file]) => !isKept(file) || file.endsWith('rc.json'),
  );
  assert.deepEqual(Object.fromEntries(found), problemsIn(fresh));
  assert.deepEqual(
    service.errors.filter((error) => error instanceof Error),
    [],
  );
  fresh.dispose();
}

describe('the service', () => {
  it('ends with the problems of a fresh check, after any order of events', async () => {
    let withProblems = 0;
    const runs = seeded(Number(process.env.RUNS ?? 150));
    await fc.assert(
      fc.asyncProperty(
        fc.record(TEXTS, { requiredKeys: [] }),
        fc.array(fc.tuple(pause, event), { size: 'max', maxLength: 12 }),
        async (files, events) => {
          const workspace = new MemoryWorkspace(files);
          const service = workspace.serve();
          for (const [turns, next] of events) {
            await workspace.clock.run(turns);
            happen(workspace, next);
          }
          await assertAsIfFresh(workspace, service);
          for (const file of [...workspace.opened.keys()]) workspace.close(file);
          await assertAsIfFresh(workspace, service);
          if (service.shown.size > 0) withProblems++;
        },
      ),
      runs,
    );
    assert.ok(withProblems > runs.numRuns / 2);
  });
});

describe('a list in the middle of a large file', () => {
  it('is found while the file is open, though no search comes to it', async () => {
    const fields = Array.from({ length: 8000 }, (_, at) => `"field${at}": { "type": "keyword" }`).join(',\n');
    const filter = '"ours": { "type": "synonym", "synonyms": ["a => b => c"] }';
    const text = `{"a": {${fields}},\n"filter": {${filter}},\n"b": {${fields}}}`;
    const workspace = new MemoryWorkspace({ 'index.json': text, '.gitignore': 'index.json' });
    const { shown } = workspace.serve();
    workspace.open('index.json');
    await workspace.settle();
    assert.deepEqual(
      shown.get('index.json').map(({ rule }) => rule),
      ['syntax'],
    );
  });
});
