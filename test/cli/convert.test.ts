import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { fails, jsonFrom, succeeds } from '../support/cli';
import { jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';

const AWKWARD = [
  'Co',
  'CO',
  'a/b',
  'a\\b',
  '..',
  '../../up',
  'CON',
  'nul.txt',
  'dot.',
  'x'.repeat(400),
  'x'.repeat(401),
  '😀',
  'é',
  ' padded ',
  '__proto__',
  'synlist',
  'İ',
  'ß',
  '.hidden',
];
const byName = (entries) => entries.toSorted((a, b) => (a.name < b.name ? -1 : 1));

describe('synlist convert', () => {
  for (const ignoreCase of [false, true]) {
    it(`keeps everything through a directory, for awkward names, with ignoreCase ${ignoreCase}`, async () => {
      const Things = AWKWARD.map((name, at) => ({ name, synonyms: [`term ${at} `], nested: { at: [at] } }));
      const json = { Things, ignoreCase, version: 3, authors: [{ name: 'A team' }] };
      const folder = folderWith({ 'in/a.json': JSON.stringify(json) });
      await succeeds(folder, 'convert', 'in/a.json', 'in/list');
      await succeeds(folder, 'convert', 'in/list', 'in/b.json');
      const back = JSON.parse(folder.read('in/b.json'));
      assert.deepEqual({ ...back, Things: byName(back.Things) }, { ...json, Things: byName(Things) });

      const paths = Object.keys(folder.tree());
      assert.deepEqual(
        paths.filter((path) => !path.startsWith('in/list/')),
        ['in/a.json', 'in/b.json'],
      );
      assert.equal(new Set(paths.map((path) => path.toLowerCase())).size, paths.length);
      assert.deepEqual(
        (await jsonFrom(folder, 'check', 'in/list')).problems.filter(({ rule }) => rule === 'misplaced-file'),
        [],
      );
    });
  }

  it('keeps comments, escapes and digits', async () => {
    const text =
      '// top\n{"SynList": [\n// about a\n{"name": "a", "synonyms": ["\\u03b1" /* Greek */], "id": 12345678901234567890}\n], "tags": [1 /* one */]}';
    const folder = folderWith({ 'a.json': text });
    await succeeds(folder, 'convert', 'a.json', 'list');
    await succeeds(folder, 'convert', 'list', 'b.json');
    for (const kept of [
      '// top',
      '// about a',
      '\\u03b1',
      '/* Greek */',
      '12345678901234567890',
      '/* one */',
    ])
      assert.equal(folder.read('b.json').split(kept).length, 2, kept);
    await succeeds(folder, 'check', 'b.json');
  });

  it('writes the dialects of the two Python readers, and says what they lack', async () => {
    const folder = folderWith({
      'a.json': jsonOf([['a', 'b']], { kind: 'SynList', flag: '"ignoreCase": true' }),
    });
    const convert = async (from, to, dialect) => {
      const { err } = await succeeds(folder, 'convert', from, to, '--dialect', dialect);
      return [JSON.parse(folder.read(to)), err.split('\n').slice(1, -1)];
    };
    assert.deepEqual(await convert('a.json', 'b.json', 'python-synlist'), [
      { SynList: [{ name: 'a', synonyms: ['a', 'b'] }], ignore_case: true },
      [],
    ]);
    assert.deepEqual(await convert('b.json', 'c.json', 'python-synonym-dict'), [
      { SynonymSets: [{ name: 'a', synonyms: ['b'] }] },
      ['Left out: the setting "ignoreCase".'],
    ]);
    assert.deepEqual(await convert('b.json', 'd.json', 'synlist'), [JSON.parse(folder.read('a.json')), []]);
  });

  it('keeps conflicts, but refuses text that it could not read', async () => {
    const folder = folderWith({
      'a.json': jsonOf([
        ['a', 'x'],
        ['a', 'y'],
      ]),
      'bad.json': '{"SynList": [{"name": 42}]}',
    });
    await succeeds(folder, 'convert', 'a.json', 'list');
    assert.deepEqual(Object.keys(folder.tree('list')), ['a/a-2.json', 'a/a.json', 'synlist.json']);
    await fails(folder, ['convert', 'bad.json', 'other'], 1, /bad\.json: mend line 1 first/);
    await fails(folder, ['convert', 'a.json', 'a.ods'], 2, /no format has this ending/);
  });

  it('overwrites only when forced, and then only the items that it could read', async () => {
    const folder = folderWith({
      'a.json': jsonOf([['water', 'aqua'], ['ice']]),
      'b.json': 'precious',
      'list/ignoreCase': '',
      'list/README.md': 'mine',
      'list/w/water.json': '{"name": "water"}',
      'list/o/old.json': '{"name": "old"}',
      'list/i/ice.json': '{"name": "ice", oops',
    });
    await fails(folder, ['convert', 'a.json', 'b.json'], 1, /b\.json: it exists already.*--force/);
    await fails(folder, ['convert', 'a.json', 'list'], 1, /--force/);
    await succeeds(folder, 'convert', 'a.json', 'b.json', '--force');
    await succeeds(folder, 'convert', 'a.json', 'list', '--force');
    assert.deepEqual(JSON.parse(folder.read('b.json')), JSON.parse(folder.read('a.json')));
    assert.deepEqual(Object.keys(folder.tree('list')), [
      'README.md',
      'i/ice-2.json',
      'i/ice.json',
      'synlist.json',
      'w/water.json',
    ]);
    assert.deepEqual(JSON.parse(folder.read('list/w/water.json')).synonyms, ['aqua']);
  });

  it('never deletes a file that only has a name in common with an item', async () => {
    const others = {
      'a/package.json': '{"name": "x", "version": "1"}',
      'a/app.json': '{"name": "app", "version": "1"}',
      'b/package.json': '{"name": "y"}',
    };
    const folder = folderWith({ 'a.json': jsonOf([['water']]) });
    for (const [path, text] of Object.entries(others)) folder.write(`p/${path}`, text);
    for (const from of ['a.json', 'a.json', 'p']) {
      assert.match(
        (await succeeds(folder, 'convert', from, 'p', '--force')).err,
        /Left alone.*package\.json/,
      );
      const { 'synlist.json': manifest, 'w/water.json': water, ...rest } = folder.tree('p');
      assert.ok(manifest && water);
      assert.deepEqual(rest, others);
    }
  });

  it('replaces its own source, under any name, only when nothing is left out', async () => {
    const folder = folderWith({ 'synonyms.txt': '# mine\na, b\nc => d, e\n', 'plain.txt': 'a, b\n' });
    symlinkSync('synonyms.txt', folder.path('link.txt'));
    for (const to of ['synonyms.txt', 'link.txt'])
      await fails(
        folder,
        ['convert', 'synonyms.txt', to, '--force', '--as', 'sets'],
        1,
        /lacks.*1 comment line/,
      );
    await succeeds(folder, 'convert', 'plain.txt', 'plain.txt', '--force', '--as', 'mappings');
    assert.match(folder.read('plain.txt'), /=> a/);
  });

  it('never writes into its own source', async () => {
    const folder = folderWith({
      'd/synlist.json': '{}',
      'd/a/one.json': '{"name": "a", "synonyms": []}',
      'shared.json': '{"name": "as", "synonyms": []}',
    });
    symlinkSync('d/a/one.json', folder.path('link.json'));
    symlinkSync('../../shared.json', folder.path('d/a/as.json'));
    for (const to of [
      'd/a/one.json',
      'd/b/new.json',
      'd/synlist.json',
      'd/a',
      'd/z',
      'link.json',
      'shared.json',
    ])
      await fails(folder, ['convert', 'd', to, '--force'], 1, /a part of the dataset/);
    await succeeds(folder, 'convert', 'd', 'd/build/synonyms.txt');
  });

  it('replaces no other list and no dataset named like a manifest, even when forced', async () => {
    const folder = folderWith({
      'a.json': jsonOf([['a']]),
      'two.json': '{"Flowables": [], "SynList": []}',
      'two.yaml': 'Flowables:\n  - name: water\nCompartments:\n  - name: air\n',
      'list/synlist.json': jsonOf([['b']]),
    });
    for (const two of ['two.json', 'two.yaml'])
      await fails(folder, ['convert', 'a.json', two, '--force'], 1, /all of them would be replaced/);
    await fails(folder, ['convert', 'a.json', 'list', '--force'], 1, /would be overwritten/);
    assert.match(
      (await succeeds(folder, 'convert', 'a.json', 'list/synlist.json', '--force', '--dry-run')).out,
      /^-.*"b"/m,
    );
  });

  it('writes nothing in a dry run', async () => {
    const folder = folderWith({ 'a.json': jsonOf([['a']]) });
    assert.match(
      (await succeeds(folder, 'convert', 'a.json', 'list', '--dry-run')).out,
      /^\+\+\+ list\/a\/a\.json$/m,
    );
    assert.deepEqual(Object.keys(folder.tree()), ['a.json']);
  });
});
