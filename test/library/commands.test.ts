import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { absorb, check, checkText, convert, diff, FileError, map, UsageError } from '../../src';
import { jsonFrom } from '../support/cli';
import { jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';

function examples() {
  const folder = folderWith({
    'new.json': '{"sofa": ["couch"], "lamp": ["light"], "rug": ["carpet", "mat"]}',
    'new.txt': 'couch, sofa\n',
    'queries.log': 'settee\nsettee\nred tv\n',
    'plain.csv': 'benzol;benzene\nmarsh gas;methane\n',
  });
  cpSync(join(__dirname, '../../examples'), folder.root, { recursive: true });
  return folder;
}

async function within(folder, call) {
  const before = process.cwd();
  process.chdir(folder.root);
  try {
    return await call();
  } finally {
    process.chdir(before);
  }
}

describe('the commands as functions', () => {
  const calls = {
    'check flowables.json': () => check('flowables.json'),
    'check .': () => check('.'),
    'check *.json solvents': () => check(['*.json', 'solvents']),
    'check new.json --against synonyms.json': () => check('new.json', { against: 'synonyms.json' }),
    'check solvents --reference flowables.json': () => check('solvents', { reference: 'flowables.json' }),
    'check plain.csv --no-header --name-column 2 --synonyms-column 1 --encoding latin1': () =>
      check('plain.csv', { header: false, nameColumn: 2, synonymsColumn: '1', encoding: 'latin1' }),
    'diff synonyms.json new.json': () => diff('synonyms.json', 'new.json'),
    'diff synonyms.txt new.txt --queries queries.log': () =>
      diff('synonyms.txt', 'new.txt', { queries: 'queries.log' }),
    'convert flowables.json copy.csv': () => convert('flowables.json', 'copy.csv'),
    'convert synonyms.json copy --dry-run': () => convert('synonyms.json', 'copy', { dryRun: true }),
    'convert synonyms.txt copy.json --engine algolia --force': () =>
      convert('synonyms.txt', 'copy.json', { engine: 'algolia', force: true }),
    'map flowables.json solvents': () => map('flowables.json', 'solvents'),
    'map plain.csv flowables.json --from-no-header': () =>
      map('plain.csv', 'flowables.json', { fromHeader: false }),
    'map flowables.json solvents --output m.csv': () =>
      map('flowables.json', 'solvents', { output: 'm.csv' }),
    'absorb flowables.json solvents': () => absorb('flowables.json', 'solvents'),
    'absorb synonyms.json new.json --no-new-items --dry-run': () =>
      absorb('synonyms.json', 'new.json', { newItems: false, dryRun: true }),
  };
  for (const [command, call] of Object.entries(calls)) {
    it(`give and write what ${command} does`, async () => {
      const [ours, theirs] = [examples(), examples()];
      assert.deepEqual(await within(ours, call), await jsonFrom(theirs, ...command.split(' ')));
      assert.deepEqual(ours.tree(), theirs.tree());
    });
  }

  it('hand remarks to onNote', async () => {
    const notes = [];
    await check(examples().path('plain.csv'), { onNote: (note) => notes.push(note) });
    assert.match(notes.join(), /^Read .*plain\.csv as /);
  });

  it('refuse wrong arguments by name, and write nothing', async () => {
    const folder = examples();
    const before = folder.tree();
    for (const [call, message, Class = UsageError] of [
      [() => convert('new.json', 'a.csv', { dryrun: true }), /no option "dryrun"\. Write "dryRun"/],
      [() => convert('new.json', 'a.csv', { force: 'no' }), /"force" must be true or false/],
      [() => convert('new.json', 'a.json', { as: 'names', engine: 'algolia' }), /only one of/],
      [() => convert('new.json'), /path is missing/],
      [() => check([]), /path is missing/],
      [() => check('new.json', 'new.txt'), /options must be an object/],
      [() => check('new.json', { engine: 'google' }), /"engine" must be one of .*"solr"/],
      [() => check('new.json', { encoding: 'ansi?' }), /encoding is not known/],
      [() => check('new.json', { delimiter: 'tab' }), /"delimiter" does not apply to new\.json/],
      [() => check('absent.json'), /absent\.json/, FileError],
      [() => diff('new.json'), /Name two datasets/],
      [() => map('new.json', 'synonyms.json', { force: true }), /"force" needs "output"/],
      [() => convert('new.json', 'synonyms.json'), /exists already.*pass \{ force: true \}/, FileError],
    ])
      await assert.rejects(
        within(folder, call),
        (error) => error instanceof Class && message.test(error.message),
      );
    assert.deepEqual(folder.tree(), before);
  });

  describe('with a signal', () => {
    const items = (prefix) =>
      jsonOf(Array.from({ length: 600 }, (_, at) => [`item ${at}`, `${prefix} ${at}`]));
    for (const [activity, call] of Object.entries({
      Checking: (options) => check('a.json', options),
      Comparing: (options) => diff('a.json', 'b.json', options),
      Converting: (options) => convert('a.json', 'copy', options),
      Mapping: (options) => map('a.json', 'b.json', { ...options, output: 'm.csv' }),
      Absorbing: (options) => absorb('a.json', 'b.json', options),
    })) {
      it(`stop at ${activity}, and write nothing`, async () => {
        const folder = folderWith({ 'a.json': items('old'), 'b.json': items('new') });
        const [before, controller, reason] = [folder.tree(), new AbortController(), new Error('enough')];
        const onProgress = (progress) => progress.activity === activity && controller.abort(reason);
        await assert.rejects(
          within(folder, () => call({ signal: controller.signal, onProgress })),
          (error) => error === reason,
        );
        assert.deepEqual(folder.tree(), before);
      });
    }

    it('finish a write that has begun, and count it to its end', async () => {
      const folder = folderWith({ 'a.json': jsonOf([['sofa'], ['bed']]) });
      const [controller, seen] = [new AbortController(), []];
      const onProgress = (progress) => {
        seen.push(progress);
        if (progress.activity === 'Writing') controller.abort();
      };
      const { files } = await within(folder, () =>
        convert('a.json', 'copy', { signal: controller.signal, onProgress }),
      );
      assert.deepEqual([files.length, Object.keys(folder.tree('copy')).length], [3, 3]);
      assert.deepEqual(seen.at(-1), { activity: 'Writing', done: 3, total: 3 });
    });
  });
});

describe('checkText', () => {
  for (const [name, text] of Object.entries({
    'a.json': '\ufeff{"sofa": ["couch"], "daybed": ["couch", "divan "]}',
    'broken.json': '{"SynList": [{"name": "sofa"',
    'a.jsonl': '{"name": "sofa", "synonyms": ["couch"]}\n{"name": "bed", "synonyms": ["couch"]}\n',
    'a.csv': 'name,cas,synonyms\r\nwater,7732-18-4,aqua\r\n',
    'a.tsv': 'name\tsynonyms\nsofa\tcouch\nbed\tcouch\n',
    'synonyms.txt': 'sofa, couch\ntv => => telly\n',
    'zero.csv': 'name,synonyms\nso\0fa,couch\n',
  })) {
    it(`gives what check does for ${name}`, async () => {
      const result = await checkText(text, { name });
      assert.deepEqual(result, await within(folderWith({ [name]: text }), () => check(name)));
      assert.notEqual(result.problems.length, 0);
    });
  }

  it('obeys a configuration and the reading options', async () => {
    const config = { rules: { 'shared-term': 'info' } };
    const { problems } = await checkText('a;x\nb;x\n', {
      name: 'lists/pasted',
      inputFormat: 'csv',
      header: false,
      config,
    });
    assert.deepEqual(
      problems.filter(({ term }) => term === 'x').map(({ file, line, severity }) => [file, line, severity]),
      [
        ['lists/pasted', 1, 'info'],
        ['lists/pasted', 2, 'info'],
      ],
    );
  });

  it('refuses what it cannot check', async () => {
    await assert.rejects(checkText('a, b', {}), /Give the option "name"/);
    await assert.rejects(
      checkText('a, b', { name: 'a.xlsx' }),
      /^FileError: a\.xlsx: this format is not text/,
    );
    await assert.rejects(checkText('1', { name: 'a.json' }), /a\.json: /);
    await assert.rejects(checkText('a, b', { name: 'a.txt', stopWords: 's.txt' }), /is for files/);
    await assert.rejects(
      checkText('a, b', { name: 'a.txt', config: { rulez: {} } }),
      /\.synlistrc\.json: .*rulez/,
    );
  });
});
