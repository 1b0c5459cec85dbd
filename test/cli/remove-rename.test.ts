import assert from 'node:assert/strict';
import { load, save, SynList } from '../../src';
import { fails, succeeds } from '../support/cli';
import { folderWith } from '../support/folders';

const json = JSON.stringify;
const TREE = json({
  Compartments: [
    { name: 'air', synonyms: ['sky'] },
    { name: 'urban', synonyms: [], parent: 'air' },
  ],
});
const SHARED = '{"sofa": ["couch", "seat"], "chair": ["stool", "seat"]}';
const MAPPING = 'SourceName,TargetName\nsofa,sofa\ncouch,sofa\n';

/** The file after a command on it, and what was said. */
async function edited(path, text, command, ...args) {
  const folder = folderWith({ [path]: text });
  const { err } = await succeeds(folder, command, path, ...args);
  return [folder.tree()[path], err];
}

const refused = (path, text, [command, ...args], pattern) =>
  fails(folderWith({ [path]: text }), [command, path, ...args], 1, pattern);

describe('synlist remove', () => {
  it('removes a term, and says which term names its item then', async () => {
    assert.deepEqual(await edited('synonyms.txt', 'sofa, couch, divan\n', 'remove', 'sofa'), [
      'couch, divan\n',
      'Changed "sofa". The item that "sofa" left is now named "couch".\n',
    ]);
  });

  it('takes a rule away that would be left with one term, as renaming does', async () => {
    for (const rule of ['mad, angry', 'mad => angry', 'angry => mad'])
      for (const [command, ...terms] of [
        ['remove', 'mad'],
        ['rename', 'mad', 'angry'],
      ])
        assert.equal((await edited('synonyms.txt', `${rule}\na, b\n`, command, ...terms))[0], 'a, b\n');
  });

  it('removes the whole item with --item', async () => {
    assert.deepEqual(await edited('synonyms.json', SHARED, 'remove', 'couch', '--item'), [
      '{"chair": ["stool", "seat"]}',
      'Removed "sofa".\n',
    ]);
  });

  it('has to be told which item gives up a shared term', async () => {
    await refused('synonyms.json', SHARED, ['remove', 'seat'], /"sofa" and "chair".*--from/);
    await refused('synonyms.json', SHARED, ['remove', 'couch', '--from', 'stool'], /No item has both/);
    assert.deepEqual(await edited('synonyms.json', SHARED, 'remove', 'seat', '--from', 'stool'), [
      '{"sofa": ["couch", "seat"], "chair": ["stool"]}',
      'Changed "chair".\n"seat" is still a term of "sofa".\n',
    ]);
  });

  it('points to --item where a rule would be left with nothing on one side', async () => {
    const advice = /nothing on one side\. Remove the whole rule.*--item/;
    for (const [path, text] of [
      ['synonyms.txt', 'mad, cross => angry\n'],
      ['synonyms.txt', 'angry => mad, cross\n'],
      ['synonyms.json', '[{"root": "angry", "synonyms": ["mad", "cross"]}]'],
      ['synonyms.json', '{"managedMap": {"angry": ["mad", "cross"]}}'],
    ]) {
      await refused(path, text, ['remove', 'angry'], advice);
      assert.doesNotMatch((await edited(path, text, 'remove', 'angry', '--item'))[0], /angry|mad/);
      assert.match((await edited(path, text, 'remove', 'mad'))[0], /angry.*cross|cross.*angry/);
    }
  });

  it('refuses a parent and an unknown term', async () => {
    await refused('list.json', TREE, ['remove', 'air', '--item'], /it is the parent of "urban"/);
    await refused('synonyms.json', SHARED, ['remove', 'coutch'], /Did you mean "couch"/);
  });
});

describe('synlist rename', () => {
  it('respells a term in every rule, and on either side', async () => {
    const [text] = await edited('synonyms.txt', 'tv, telly\nbox => tv\n', 'rename', 'tv', 'television');
    assert.equal(text, 'television, telly\nbox => television\n');
  });

  it('refuses a shared term, a spelling that another item has, and a blank one', async () => {
    await refused('synonyms.json', SHARED, ['rename', 'seat', 'bench'], /ambiguous/);
    await refused('synonyms.json', SHARED, ['rename', 'couch', 'stool'], /merge the items/);
    await refused('synonyms.json', SHARED, ['rename', 'couch', ' '], /blank|empty/);
  });

  it('says so when two terms become one', async () => {
    assert.match(
      (await edited('synonyms.json', SHARED, 'rename', 'couch', 'sofa'))[1],
      /leaves one term of the two/,
    );
  });

  for (const [title, path, text, term, expected] of [
    ['has children follow their parent', 'list.json', TREE, 'air', TREE.replaceAll('"air"', '"novel"')],
    ['keeps the source of a mapping', 'list.csv', MAPPING, 'sofa', MAPPING.replaceAll(',sofa', ',novel')],
  ])
    it(`${title}, as the library does`, async () => {
      assert.equal((await edited(path, text, 'rename', term, 'novel'))[0], expected);
      const folder = folderWith({ [path]: text });
      const list = await load(folder.path(path));
      list.rename(term, 'novel');
      await save(list, folder.path(path));
      assert.equal(folder.tree()[path], expected);
    });

  it('joins two terms of a rule, which the library refuses since it knows no sides', async () => {
    const text = 'bed => bunk, cot\n';
    assert.equal((await edited('synonyms.txt', text, 'rename', 'bunk', 'bed'))[0], 'bed => bed, cot\n');
    const list = await load(folderWith({ 'synonyms.txt': text }).path('synonyms.txt'));
    assert.throws(() => list.rename('bunk', 'bed'), /One rule has both/);
  });

  it('keeps the index and the value of an item in the library', () => {
    const list = new SynList();
    const index = list.addSynonym('sofa', 'couch');
    list.set('sofa', 3).rename('sofa', 'settee');
    assert.deepEqual([list.index('settee'), list.get('couch'), list.has('sofa')], [index, 3, false]);
  });
});

describe('what an edit says of directions', () => {
  const meilisearch = (synonyms) => json({ rankingRules: [], synonyms });

  it('names a new rule that is one-way because the others are', async () => {
    const [text, said] = await edited('synonyms.txt', 'mad => angry\n', 'add', 'sofa', 'couch');
    assert.equal(text, 'mad => angry\ncouch => sofa\n');
    assert.match(said, /The new rule is "couch => sofa", since/);
    assert.equal(
      (await edited('synonyms.txt', 'mad, angry\n', 'add', 'sofa', 'couch'))[1],
      'Added "sofa".\n',
    );
  });

  it('names an item once, however many of its keys change', async () => {
    const text = meilisearch({ bunk: ['bed', 'cot'], bed: ['divan'], cot: ['crib'] });
    const [, said] = await edited('settings.json', text, 'two-way', 'bunk');
    assert.equal(said, 'Changed "bed" and "cot".\n');
    const mirrored = meilisearch({ bunk: ['bed'], bed: ['bunk'], cot: ['bunk', 'bed'] });
    assert.equal((await edited('settings.json', mirrored, 'two-way', 'cot'))[1], 'Changed "bunk".\n');
  });

  it('does not call a target shared', async () => {
    for (const [path, text] of [
      ['settings.json', meilisearch({ tablet: ['ipad'] })],
      ['synonyms.txt', 'tablet => tablet, ipad\n'],
    ])
      assert.equal((await edited(path, text, 'add', '--one-way', 'apple', 'ipad'))[1], 'Added "apple".\n');
  });
});
