// Version 0.1.0 wrote the datasets in stored/, and read released/items.json from them. Neither is ever written again.
import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { load } from '../../src';
import { jsonFrom, succeeds } from '../support/cli';
import { folderWith } from '../support/folders';
import released from './released/items.json';

function contentsOf(list) {
  const items = Array.from(list, ({ name }) => ({
    terms: list.synonyms(name),
    attributes: list.attributes(name),
    ...(list.path && { path: list.path(name) }),
  }));
  return { kind: list.kind, ignoreCase: list.ignoreCase, items };
}

function copyOfStored(below = '') {
  const folder = folderWith();
  cpSync(join(__dirname, 'stored', below), folder.root, { recursive: true });
  return folder;
}

describe('datasets that a release stored', () => {
  for (const [path, contents] of Object.entries(released)) {
    it(`${path} opens whole in the library`, async () => {
      assert.deepEqual(contentsOf(await load(copyOfStored().path(path))), contents);
    });

    it(`${path} opens whole on the command line`, async () => {
      const folder = copyOfStored();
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
    const { datasets } = await jsonFrom(copyOfStored(), 'check', '.');
    const found = datasets.map(({ path }) => path.replaceAll('\\', '/'));
    const missed = Object.keys(released).filter((path) => !/\.[ct]sv$/.test(path) && !found.includes(path));
    assert.deepEqual(missed, []);
  });
});

describe('a configuration with every released key', () => {
  it('decides what is checked, and what is reported', async () => {
    const { datasets, problems } = await jsonFrom(copyOfStored('configured'), 'check', '.');
    assert.deepEqual(datasets.map(({ path }) => path).sort(), ['pigments.json', 'words.txt']);
    assert.deepEqual(
      problems
        .filter(({ file }) => file === 'pigments.json')
        .map(({ severity, rule, term }) => [severity, rule, term]),
      [['info', 'cas-check-digit', '1309-37-2']],
    );
  });

  it('keeps distinct items out of the duplicates', async () => {
    const pairs = await jsonFrom(copyOfStored('configured'), 'duplicates', 'pigments.json');
    assert.deepEqual(
      pairs.map(({ names }) => names),
      [['lamp black', 'lamp-black']],
    );
  });

  it('decides how an edit names an item', async () => {
    const folder = copyOfStored('configured');
    await succeeds(folder, 'add', 'pigments.json', 'lamp black', '1333-86-4');
    const { Flowables } = JSON.parse(folder.read('pigments.json'));
    assert.deepEqual(Flowables.find(({ title }) => title === 'lamp black').synonyms, ['1333-86-4']);
  });
});
