import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { fails, jsonFrom, succeeds, synlist } from '../support/cli';
import { jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';

const CONFLICT = jsonOf([
  ['benzene', 'benzol'],
  ['naphtha', 'Benzol', 'tar '],
]);
const CLEAN = jsonOf([['water', 'aqua']]);

describe('synlist check', () => {
  it('prints each problem with its place and source line, and the tally apart', async () => {
    const { code, out, err } = await synlist(folderWith({ 'a.json': CONFLICT }), 'check', 'a.json');
    assert.deepEqual(out.split('\n').slice(0, 3), [
      'a.json:3:36: error: "benzol" also refers to another item: "naphtha". [shared-term]',
      '    {"name": "benzene", "synonyms": ["benzol"]},',
      '                                     ^^^^^^^^',
    ]);
    assert.deepEqual([code, err], [1, 'Checked 2 items in 1 dataset: 2 errors, 1 warning.\n']);
  });

  it('passes with warnings', async () => {
    assert.match(
      (await succeeds(folderWith({ 'a.json': jsonOf([['a ']]) }), 'check', 'a.json')).out,
      /untrimmed/,
    );
  });

  it('uses colour only on a terminal', async () => {
    const folder = folderWith({ 'a.json': CONFLICT });
    const { TERM, NO_COLOR } = process.env;
    Object.assign(process.env, { TERM: 'xterm', NO_COLOR: '' });
    const [piped, shown] = [
      await synlist(folder, 'check', '.'),
      await synlist({ ...folder, isTTY: true }, 'check', '.'),
    ];
    Object.assign(process.env, { TERM: TERM ?? '', NO_COLOR: NO_COLOR ?? '' });
    assert.deepEqual([piped.out.includes('\x1b['), shown.out.includes('\x1b[31merror')], [false, true]);
  });

  it('shows only the surroundings of a problem in a long line', async () => {
    const items = Array.from({ length: 500 }, (_, at) => ({ name: at === 250 ? 'x ' : `item ${at}` }));
    const { out } = await synlist(
      folderWith({ 'a.json': JSON.stringify({ SynList: items }) }),
      'check',
      'a.json',
    );
    const [, source, marks] = out.split('\n');
    assert.match(source, /^ {4}….{104}…$/);
    assert.equal(source.slice(marks.indexOf('^'), marks.length), '"x "');
  });

  it('prints JSON', async () => {
    const { datasets, problems } = await jsonFrom(folderWith({ 'a.json': CONFLICT }), 'check', 'a.json');
    assert.deepEqual(datasets, [{ path: 'a.json', kind: 'Flowables', items: 2, terms: 4 }]);
    assert.deepEqual(problems.at(-1), {
      file: 'a.json',
      line: 4,
      column: 46,
      endLine: 4,
      endColumn: 52,
      rule: 'untrimmed-term',
      severity: 'warning',
      term: 'tar ',
      message: '"tar" has a space after it.',
    });
  });

  it('searches a folder, past other JSON, dependencies, exclusions and loops of links', async () => {
    const folder = folderWith({
      '.synlistrc.json': '{"exclude": ["old"], "include": ["odd.json"]}',
      'package.json': '{"name": "x", "files": []}',
      'odd.json': '{"Roles": [{"name": "chef"}]}',
      'deep/er/a.json': CLEAN,
      'solvents/synlist.json': '{"kind": "Flowables"}',
      'solvents/w/water.json': '{"name": "water"}',
      'old/a.json': CONFLICT,
      'node_modules/x/a.json': CONFLICT,
    });
    symlinkSync(folder.root, folder.path('deep/loop'));
    const { datasets } = await jsonFrom(folder, 'check', '.', 'solvents/w/water.json');
    assert.deepEqual(
      datasets.map(({ path }) => path),
      ['deep/er/a.json', 'odd.json', 'solvents'],
    );
  });

  it('takes a JSON dataset under any name', async () => {
    assert.equal(
      (await jsonFrom(folderWith({ 'list.syn': CLEAN }), 'check', 'list.syn')).datasets[0].items,
      1,
    );
  });

  it('checks both lists of a file, or the one that is asked for', async () => {
    const folder = folderWith({
      'a.json': '{"Flowables": [{"name": "a "}], "Compartments": [{"name": "b", "parent": "c"}]}',
    });
    const rules = async (...flags) =>
      (await jsonFrom(folder, 'check', 'a.json', ...flags)).problems.map(({ rule }) => rule);
    assert.deepEqual(await rules(), ['untrimmed-term', 'unknown-parent']);
    assert.deepEqual(await rules('--list', 'Compartments'), ['unknown-parent']);
  });

  it('obeys the configuration, and names a mistake in it', async () => {
    const folder = folderWith({
      'a.json': CONFLICT,
      '.synlistrc.json': '{"rules": {"shared-term": "warning"}}',
    });
    await succeeds(folder, 'check', 'a.json');
    folder.write('.synlistrc.json', '{\n"rules": {"shared": "off"}}');
    await fails(
      folder,
      ['check', 'a.json'],
      2,
      /\.synlistrc\.json: line 2, column 11: There is no rule "shared"/,
    );
  });

  it('cannot run on what is missing or is no dataset', async () => {
    const folder = folderWith({ 'package.json': '{"name": "x"}', 'photo.png': 'x' });
    await fails(folder, ['check', 'gone.json'], 2, /^synlist: gone\.json: no such file or directory\.\n$/);
    await fails(folder, ['check', 'package.json'], 2, /not a synonym dataset/);
    await fails(folder, ['check', 'photo.png'], 2, /format is not known/);
    await fails(folder, ['check', '.', '--format', 'xml'], 2, /Allowed choices/);
    assert.equal((await succeeds(folder, 'check', '.')).err, 'No synonym dataset was found.\n');
  });

  it('names the file that keeps a folder of items from being a dataset', async () => {
    const folder = folderWith({
      'x/a/a.json': '{"name": "a", "synonyms": []}',
      'x/b/other.json': '',
    });
    await fails(folder, ['check', 'x'], 2, /x\/b\/other\.json: unlike the files beside it/);
  });

  it('lets no term or file name send a command to the terminal', async () => {
    const term = '\x1b[2J\x9b0m\u202e';
    const folder = folderWith({
      [`${term}.json`]: jsonOf([[term, 'x', { [term]: term }], ['b', term], ['c ']]),
    });
    for (const args of [
      ['check', '.'],
      ['check', '.', '--format', 'json'],
      ['check', '.', '--format', 'sarif'],
      ['lookup', `${term}.json`, 'x'],
      ['lookup', `${term}.json`, `y${term}`],
      ['merge', `${term}.json`, term, '--dry-run'],
      ['check', `--${term}`],
    ]) {
      const { out, err } = await synlist(folder, ...args);
      assert.deepEqual(
        [...term].filter((character) => !/[ -~]/.test(character) && (out + err).includes(character)),
        [],
        args.join(' '),
      );
    }
  });
});
