import assert from 'node:assert/strict';
import { load, save } from '../../../src/index';
import { fails, jsonFrom, succeeds, synlist } from '../../support/cli';
import { jsonOf } from '../../support/datasets';
import { folderWith } from '../../support/folders';

const declaring = (datasets, files) =>
  folderWith({ '.synlistrc.json': JSON.stringify({ datasets }), ...files });
const rulesIn = async (folder, ...args) =>
  (await jsonFrom(folder, 'check', ...args)).problems.map(({ file, rule }) => `${file} ${rule}`);

describe('declared datasets', () => {
  it('are found and read in the declared format, whatever their ending', async () => {
    const folder = declaring([{ files: ['conf/*.dic'], format: 'solr' }], { 'conf/a.dic': 'sofa, couch\n' });
    assert.deepEqual(
      (await jsonFrom(folder, 'check', '.')).datasets.map(({ path }) => path),
      ['conf/a.dic'],
    );
    await succeeds(folder, 'add', 'conf/a.dic', 'sofa', 'settee');
    assert.equal(folder.read('conf/a.dic'), 'sofa, couch, settee\n');
  });

  it('have settings of their own, which leave other files alone', async () => {
    const text = jsonOf([['a  b']], { kind: 'SynList' });
    const folder = declaring([{ files: ['a.json'], rules: { 'double-space': 'off' } }], {
      'a.json': text,
      'b.json': text,
    });
    assert.deepEqual(await rulesIn(folder, '.'), ['b.json double-space']);
  });

  it('are read by their declared columns, unless a flag says otherwise', async () => {
    const folder = declaring([{ files: ['t.csv'], columns: { name: 'B', synonyms: 'A' } }], {
      't.csv': 'A,B,C\ncouch,sofa,divan\n',
    });
    assert.match((await succeeds(folder, 'lookup', 't.csv', 'couch')).out, /^sofa/);
    assert.match((await succeeds(folder, 'lookup', 't.csv', 'couch', '--name-column', 'C')).out, /^divan/);
  });

  it('name a mistake, and its place', async () => {
    for (const [declaration, pattern] of [
      [{}, /needs "files"/],
      [{ files: ['a'], format: 'toml' }, /"format" must be "json"/],
      [{ files: ['a'], colums: {} }, /There is no key "colums"/],
    ])
      await fails(declaring([declaration], {}), ['check', '.'], 2, pattern);
  });

  it('refuse a flag that applies to none of the files', async () => {
    const folder = folderWith({ 'synonyms.txt': 'a, b\n', 't.csv': 'Name;Synonyms\na;b\n' });
    await fails(
      folder,
      ['check', 'synonyms.txt', '--separator', ';'],
      2,
      /--separator does not apply to synonyms.txt/,
    );
    await succeeds(folder, 'check', 'synonyms.txt', 't.csv', '--separator', ';');
  });

  it('refuse the flags of a table for a file that says all that itself', async () => {
    const folder = folderWith({ 'a.json': '{"SynList": [{"name": "a", "synonyms": []}]}' });
    for (const flag of [['--ignore-case'], ['--no-header'], ['--delimiter', ';'], ['--kind', 'Flowables']])
      await fails(
        folder,
        ['lookup', 'a.json', 'a', ...flag],
        2,
        new RegExp(`${flag[0]} does not apply to a.json`),
      );
  });
});

describe('files that are read together', () => {
  const TOGETHER = [{ files: ['lists/*.json'], together: true }];
  const files = {
    'lists/a.json': jsonOf([['sofa', 'couch']], { kind: 'SynList' }),
    'lists/b.json': jsonOf([['settee', 'couch'], ['bed']], { kind: 'SynList' }),
  };
  const SHARED = ['lists/a.json shared-term', 'lists/b.json shared-term'];

  it('share their terms, whichever of them is named', async () => {
    const folder = declaring(TOGETHER, files);
    for (const args of [['.'], ['lists/b.json'], ['lists/a.json', 'lists/b.json']])
      assert.deepEqual(await rulesIn(folder, ...args), SHARED);
  });

  it('can be joined by a flag', async () => {
    const folder = folderWith(files);
    assert.deepEqual(await rulesIn(folder, 'lists'), []);
    for (const args of [['lists'], ['lists/*.json'], ['lists/a.json', 'lists/b.json']])
      assert.deepEqual(await rulesIn(folder, ...args, '--together'), SHARED);
    assert.match((await succeeds(folder, 'lookup', 'lists/*.json', 'bed', '--together')).out, /^bed/);
  });

  it('merge across files, and take a new item in the one that is named', async () => {
    const folder = declaring(TOGETHER, files);
    await succeeds(folder, 'merge', 'lists/b.json', 'couch');
    await succeeds(folder, 'add', 'lists/b.json', 'desk');
    assert.deepEqual(folder.tree('lists'), {
      'a.json': jsonOf([['sofa', 'couch', 'settee']], { kind: 'SynList' }),
      'b.json': jsonOf([['bed'], ['desk']], { kind: 'SynList' }),
    });
  });

  it('are all fixed at once', async () => {
    const folder = declaring(TOGETHER, {
      'lists/a.json': jsonOf([['a ']]),
      'lists/b.json': jsonOf([['b ']]),
    });
    await succeeds(folder, 'fix', 'lists/a.json');
    assert.deepEqual(folder.tree('lists'), { 'a.json': jsonOf([['a']]), 'b.json': jsonOf([['b']]) });
  });

  it('load as one list, and save each item where it came from', async () => {
    const folder = declaring(TOGETHER, { ...files, 'lists/b.json': jsonOf([['bed']], { kind: 'SynList' }) });
    const list = await load(folder.path('lists/a.json'));
    list.addSynonym('bed', 'cot');
    await save(list, folder.path('lists/a.json'));
    assert.deepEqual(folder.tree('lists'), {
      'a.json': files['lists/a.json'],
      'b.json': jsonOf([['bed', 'cot']], { kind: 'SynList' }),
    });
  });

  it('report one that holds no list', async () => {
    const folder = declaring(TOGETHER, {
      'lists/a.json': files['lists/a.json'],
      'lists/b.json': '{"version": 1}',
    });
    const { code, out } = await synlist(folder, 'check', '.');
    assert.deepEqual([code, /^lists\/b\.json:1/m.test(out)], [1, true]);
  });
});
