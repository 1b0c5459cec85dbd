// A release wrote the files of each format version, and read their items.json from them. Neither is ever written again.
import assert from 'node:assert/strict';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { load } from '../../src';
import { jsonFrom, succeeds } from '../support/cli';
import { folderWith } from '../support/folders';
import first from './format-1/items.json';
import second from './format-2/items.json';

function contentsOf(list) {
  const items = Array.from(list, ({ name }) => ({
    terms: list.synonyms(name),
    attributes: list.attributes(name),
    ...(list.path && { path: list.path(name) }),
  }));
  return { kind: list.kind, ignoreCase: list.ignoreCase, items };
}

function copyOfStored(version, below = '') {
  const folder = folderWith();
  cpSync(join(__dirname, version, 'files', below), folder.root, { recursive: true });
  return folder;
}

for (const [version, released] of Object.entries({ 'format-1': first, 'format-2': second }))
  describe(`datasets stored in ${version}`, () => {
    for (const [path, contents] of Object.entries(released)) {
      it(`${path} opens whole in the library`, async () => {
        assert.deepEqual(contentsOf(await load(copyOfStored(version).path(path))), contents);
      });

      it(`${path} opens whole on the command line`, async () => {
        const folder = copyOfStored(version);
        const { out } = await succeeds(folder, 'check', path, '--format', 'json');
        assert.deepEqual(
          JSON.parse(out).datasets.map(({ items }) => items),
          [contents.items.length],
        );
        for (const { terms } of contents.items) {
          const found = await succeeds(folder, 'lookup', '--format', 'json', '--', path, terms.at(-1));
          const { name, synonyms } = JSON.parse(found.out);
          assert.deepEqual([...new Set([name, ...synonyms])], terms);
        }
      });
    }

    it('are found by a search, tables apart', async () => {
      const { datasets } = await jsonFrom(copyOfStored(version), 'check', '.');
      const found = datasets.map(({ path }) => path.replaceAll('\\', '/'));
      const missed = Object.keys(released).filter((path) => !/\.[ct]sv$/.test(path) && !found.includes(path));
      assert.deepEqual(missed, []);
    });
  });

describe('a configuration with every released key', () => {
  it('decides what is checked, and what is reported', async () => {
    const { datasets, problems } = await jsonFrom(copyOfStored('format-1', 'configured'), 'check', '.');
    assert.deepEqual(datasets.map(({ path }) => path).sort(), ['pigments.json', 'words.txt']);
    assert.deepEqual(
      problems
        .filter(({ file }) => file === 'pigments.json')
        .map(({ severity, rule, term }) => [severity, rule, term]),
      [['info', 'cas-check-digit', '1309-37-2']],
    );
  });

  it('accepts a bare term in every item and dataset, new ones too', async () => {
    const folder = copyOfStored('format-1', 'configured');
    const Flowables = ['a', 'b', 'c'].map((title) => ({ title, synonyms: ['cocl2'] }));
    writeFileSync(folder.path('new.json'), JSON.stringify({ Flowables }));
    const { problems } = await jsonFrom(folder, 'check', '.');
    assert.deepEqual(
      problems.filter(({ term }) => term?.toLowerCase() === 'cocl2'),
      [],
    );
    assert.equal((await load(folder.path('new.json'))).size, 3);
  });

  it('keeps distinct items out of the duplicates', async () => {
    const pairs = await jsonFrom(copyOfStored('format-1', 'configured'), 'duplicates', 'pigments.json');
    assert.deepEqual(
      pairs.map(({ names }) => names),
      [['lamp black', 'lamp-black']],
    );
  });

  it('decides how an edit names an item', async () => {
    const folder = copyOfStored('format-1', 'configured');
    await succeeds(folder, 'add', 'pigments.json', 'lamp black', '1333-86-4');
    const { Flowables } = JSON.parse(folder.read('pigments.json'));
    assert.deepEqual(Flowables.find(({ title }) => title === 'lamp black').synonyms, ['1333-86-4']);
  });
});
