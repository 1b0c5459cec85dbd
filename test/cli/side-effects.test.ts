import assert from 'node:assert/strict';
import { succeeds, synlist } from '../support/cli';
import { jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';

const SOFA = jsonOf([['sofa', 'couch', 'settee', { sku: 'F1' }]]);

describe('detaching the name of an item with values', () => {
  it('is refused until the user says who keeps them', async () => {
    const folder = folderWith({ 'a.json': SOFA });
    const { err } = await synlist(folder, 'detach', 'a.json', 'sofa', '--force');
    assert.match(err, /"sku", which could go with it or stay with "couch".*--values-to term/);
    assert.equal(folder.read('a.json'), SOFA);
  });

  it('gives them to the term', async () => {
    const folder = folderWith({ 'a.json': SOFA, 'a.csv': 'Name,Synonyms,sku\nsofa,couch;settee,F1\n' });
    for (const file of ['a.json', 'a.csv'])
      await succeeds(folder, 'detach', file, 'sofa', '--values-to', 'term');
    assert.equal(
      folder.read('a.json'),
      jsonOf([
        ['sofa', { sku: 'F1' }],
        ['couch', 'settee'],
      ]),
    );
    assert.equal(folder.read('a.csv'), 'Name,Synonyms,sku\nsofa,,F1\ncouch,settee,\n');
  });

  it('leaves them with the rest, and says what that is called now', async () => {
    const folder = folderWith({ 'a.json': SOFA });
    const { err } = await succeeds(folder, 'detach', 'a.json', 'sofa', '--values-to', 'rest');
    assert.equal(folder.read('a.json'), jsonOf([['couch', 'settee', { sku: 'F1' }], ['sofa']]));
    assert.match(err, /The item that "sofa" left is now named "couch"\./);
  });
});

describe('a term that another item shares', () => {
  for (const args of [
    ['detach', 'Couch'],
    ['move', 'Couch', 'bench'],
  ]) {
    it(`is said to be still shared after ${args[0]}`, async () => {
      const folder = folderWith({ 'a.json': jsonOf([['sofa', 'couch'], ['daybed', 'Couch'], ['bench']]) });
      const { err } = await succeeds(folder, args[0], 'a.json', ...args.slice(1));
      assert.match(err, /"Couch" is still shared with "sofa"\./);
    });
  }

  it('does not become the name of both when it is a CAS number', async () => {
    const folder = folderWith({
      'a.json': jsonOf([
        ['chalk', '001317-65-3'],
        ['limestone', '1317-65-3'],
      ]),
    });
    await succeeds(folder, 'canonicalize', 'a.json', '--as-names');
    assert.equal(
      folder.read('a.json'),
      jsonOf([
        ['chalk', '1317-65-3'],
        ['limestone', '1317-65-3'],
      ]),
    );
  });
});

describe('adding the digits of a CAS number as a term', () => {
  const text = jsonOf([['carbon dioxide', '124-38-9'], ['dry ice']]);

  it('says which item a lookup no longer finds', async () => {
    const { err } = await succeeds(folderWith({ 'a.json': text }), 'add', 'a.json', '124389', 'dry ice');
    assert.match(err, /A lookup of "124389" no longer finds "carbon dioxide"/);
  });

  it('says nothing where they go to the item with that number', async () => {
    const { err } = await succeeds(
      folderWith({ 'a.json': text }),
      'add',
      'a.json',
      '124389',
      'carbon dioxide',
    );
    assert.doesNotMatch(err, /lookup/);
  });
});

describe('a merge of items whose values differ', () => {
  it('is refused with both values', async () => {
    const folder = folderWith({
      'a.json': jsonOf([
        ['radon', { unit: 'kg' }],
        ['Rn', { unit: 'kBq' }],
      ]),
    });
    const { err } = await synlist(folder, 'merge', 'a.json', 'radon', 'Rn');
    assert.match(err, /"unit" is "kg" for "radon", but "kBq" for "Rn"\./);
  });
});
