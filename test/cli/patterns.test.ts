import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fails, jsonFrom, succeeds, synlist } from '../support/cli';
import { jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';

describe('a pattern that the shell has not expanded', () => {
  const PATHS = [
    'lists/a.json',
    'lists/b.json',
    'lists/.hidden.json',
    'lists/deep/c.json',
    'lists/node_modules/d.json',
    'old (1)/[ab].json',
    'old (1)/a.json',
    'old (1)/a (copy).json',
    'year [2024]/e.json',
  ];
  const folder = folderWith(Object.fromEntries(PATHS.map((path) => [path, jsonOf([['water', 'a*']])])));
  before(() => symlinkSync(folder.root, folder.path('lists/deep/loop')));

  for (const [pattern, expected] of [
    ['lists/*.json', ['lists/a.json', 'lists/b.json']],
    [join('lists', '?.json'), ['lists/a.json', 'lists/b.json']],
    ['lists/**/*.json', ['lists/a.json', 'lists/b.json', 'lists/deep/c.json']],
    ['./lists/deep/../{a,z}.json', ['lists/a.json']],
    ['*/[b-d].json', ['lists/b.json']],
    ['lists/[!a].json', ['lists/b.json']],
    ['y*/../lists/a.*', ['lists/a.json']],
    ['lists/d*/', ['lists/deep/c.json']],
    ['old (1)/* (copy).json', ['old (1)/a (copy).json']],
    ['old (1)/[ab].json', ['old (1)/[ab].json']],
    ['year [2024]/*.json', ['year [2024]/e.json']],
  ]) {
    it(`${pattern} is ${expected.join(', ')}`, async () => {
      for (const argument of [pattern, `${folder.root}/${pattern}`]) {
        assert.deepEqual(
          (await jsonFrom(folder, 'check', argument)).datasets.map(({ path }) => path),
          expected,
        );
      }
    });
  }

  const twoLists = () => folderWith({ 'lists/a.json': jsonOf([['a']]), 'lists/b.json': jsonOf([['b']]) });

  it('is an error when nothing matches', () =>
    fails(
      twoLists(),
      ['check', 'lists/a.json', 'lists/*.txt'],
      2,
      /No file or folder matches "lists\/\*\.txt"/,
    ));

  it('takes a link to a file or a folder, and reports one that leads nowhere', async () => {
    const linked = twoLists();
    symlinkSync('lists', linked.path('shortcut'));
    symlinkSync('gone.json', linked.path('lists/c.json'));
    const { code, err } = await synlist(linked, 'check', 'short*/*.json');
    assert.match(err, /c\.json: it is a link to "gone\.json"/);
    assert.equal(code, 2);
  });

  it('must match one path where a command takes one', () =>
    fails(twoLists(), ['add', 'lists/*.json', 'ice'], 2, /matches 2 paths, and this command takes one/));

  it('is left as it is where it is a term', async () => {
    assert.match((await succeeds(folder, 'lookup', 'lists/a.*', 'a*')).out, /^water\n/);
  });
});
