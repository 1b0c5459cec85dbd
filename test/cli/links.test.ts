import assert from 'node:assert/strict';
import { existsSync, mkdirSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { load, save } from '../../src';
import { onceEach } from '../../src/engine/project/identity';
import { fails, jsonFrom, succeeds, synlist } from '../support/cli';
import { jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';

const item = (name, ...synonyms) => JSON.stringify({ name, synonyms });
const DIRECTORY = { 'd/synlist.json': '{}', 'd/o/one.json': item('one', 'uno'), 'd/t/ten.json': item('ten') };

function withLinks(files, links) {
  const folder = folderWith(files);
  for (const [path, target] of Object.entries(links)) {
    mkdirSync(dirname(folder.path(path)), { recursive: true });
    symlinkSync(target, folder.path(path));
  }
  return folder;
}

async function checked(folder, ...paths) {
  const { datasets, problems } = await jsonFrom(folder, 'check', ...paths);
  return [
    ...datasets.map(({ path, items }) => `${path} ${items}`),
    ...problems.map(({ file, rule }) => `${file} ${rule}`),
  ];
}

describe('an item with a second name', () => {
  for (const [kind, links] of Object.entries({
    'a link that sorts before it': { 'd/a/link.json': '../o/one.json' },
    'a link that sorts after it': { 'd/o/two.json': 'one.json' },
    'a chain of links': { 'd/o/a.json': 'b.json', 'd/o/b.json': 'one.json' },
    'a link to its folder': { 'd/a': 'o' },
  })) {
    it(`is one item, edited in its real file, with ${kind}`, async () => {
      const folder = withLinks(DIRECTORY, links);
      assert.deepEqual(await checked(folder, 'd'), ['d 2']);
      await synlist(folder, 'merge', 'd', 'one');
      await succeeds(folder, 'merge', 'd', 'one', 'ten');
      assert.deepEqual(JSON.parse(folder.read('d/o/one.json')).synonyms, ['uno', 'ten']);
      assert.deepEqual(await checked(folder, 'd'), ['d 1']);
    });

    it(`is neither deleted nor moved from under ${kind}`, async () => {
      const folder = withLinks({ ...DIRECTORY, 'other.json': jsonOf([['x']]) }, links);
      const refusal = /one\.json: .* leads to it through a link/;
      await fails(folder, ['merge', 'd', 'ten', 'one'], 1, refusal);
      await fails(folder, ['set-name', 'd', 'uno'], 1, refusal);
      await fails(folder, ['convert', 'other.json', 'd', '--force'], 1, refusal);
      const list = await load(folder.path('d'));
      list.removeItem('one');
      await assert.rejects(save(list, folder.path('d')), refusal);
    });
  }

  it('keeps a new item off the path of the link', async () => {
    const folder = withLinks(DIRECTORY, { 'd/t/two.json': '../o/one.json' });
    await succeeds(folder, 'add', 'd', 'two', 'due');
    assert.deepEqual(await checked(folder, 'd'), ['d 3']);
  });

  it('loses only its link in a merge, when its file lies elsewhere', async () => {
    const folder = withLinks({ ...DIRECTORY, 'six.data': item('six') }, { 'd/s/six.json': '../../six.data' });
    await succeeds(folder, 'merge', 'd', 'ten', 'six');
    assert.deepEqual(
      [existsSync(folder.path('d/s/six.json')), folder.read('six.data')],
      [false, item('six')],
    );
  });
});

describe('a link that leads nowhere', () => {
  for (const [path, target] of [
    ['d/t/two.json', 'gone.json'],
    ['d/t/two.json', 'two.json'],
    ['d/x', 'gone'],
    ['d/ignoreCase', 'gone'],
  ]) {
    it(`is reported at ${path} → ${target}, and the rest is checked`, async () => {
      const folder = withLinks(DIRECTORY, { [path]: target });
      assert.deepEqual(await checked(folder, '.'), ['d 2', `${path} encoding`]);
      const { code, out } = await synlist(folder, 'check', 'd');
      assert.equal(code, 1);
      assert.ok(out.includes(`it is a link to "${target}", which leads to no file`), out);
    });
  }

  it('is reported by a search if it has the name of a dataset', async () => {
    const names = ['flowables.json', 'synonyms.txt', 'other.json', '.#synonyms.txt'];
    const folder = withLinks({}, Object.fromEntries(names.map((name) => [name, 'gone'])));
    const { problems } = await jsonFrom(folder, 'check', '.');
    assert.deepEqual(
      problems.map(({ file }) => file),
      ['flowables.json', 'synonyms.txt'],
    );
  });

  it('is called one when it is named', async () => {
    const { code, err } = await synlist(withLinks({}, { 'list.json': 'gone.json' }), 'check', 'list.json');
    assert.equal(code, 2);
    assert.match(err, /list\.json: it is a link to "gone\.json"/);
  });
});

describe('a dataset with two names', () => {
  it('is checked once, under its real one', async () => {
    const folder = withLinks(
      { ...DIRECTORY, 'real.json': jsonOf([['x ']]) },
      { 'link.json': 'real.json', e: 'd' },
    );
    const once = ['d 2', 'real.json 1', 'real.json untrimmed-term'];
    assert.deepEqual(await checked(folder, '.'), once);
    assert.deepEqual(await checked(folder, 'e', 'd', 'link.json', 'real.json'), once);
  });

  it('is taken once where the file system ignores case', async () => {
    const files = { realPathOf: async (path) => path.toLowerCase() };
    const named = ['C:/List.json', 'c:/list.json', 'c:/other.json'].map((path) => ({ path }));
    assert.deepEqual(await onceEach(files, named), named.slice(1));
  });
});

describe('a configuration that is a dangling link', () => {
  it('stops the check, since its settings would be missed unseen', async () => {
    const folder = folderWith({ 'synonyms.txt': 'a, b\n' });
    symlinkSync('gone.json', folder.path('.synlistrc.json'));
    const { code, err } = await synlist(folder, 'check', '.');
    assert.deepEqual([code, err.includes('.synlistrc.json')], [2, true]);
  });
});
