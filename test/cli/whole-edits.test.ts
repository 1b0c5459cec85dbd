import assert from 'node:assert/strict';
import { load, save } from '../../src';
import { fails, succeeds, synlist } from '../support/cli';
import { jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';

describe('an edit that would not be read back as planned', () => {
  it('is refused where a name would be taken for the key of a dialect', async () => {
    const folder = folderWith({ 'synonyms.json': '{"sofa": ["couch"], "bed": ["cot"]}' });
    await fails(
      folder,
      ['add', 'synonyms.json', 'Compartments'],
      1,
      /after this edit, .* so it was not made/,
    );
  });

  it('is refused where a synonym would be taken for the case flag', async () => {
    const folder = folderWith({ 'synonyms.json': '{"couch": "sofa", "cot": "bed"}' });
    const { code, err } = await synlist(folder, 'add', 'synonyms.json', 'sofa', 'ignoreCase');
    assert.equal(code, 1);
    assert.match(err, /after this edit, .* so it was not made/);
    assert.equal(folder.read('synonyms.json'), '{"couch": "sofa", "cot": "bed"}');
  });
});

describe('two writers that give one term to items in different files', () => {
  const together = () =>
    folderWith({
      'a.csv': 'Name,Synonyms\nsofa,couch\n',
      'b.csv': 'Name,Synonyms\nbed,cot\n',
      '.synlistrc.json': '{"datasets": [{"files": ["*.csv"], "together": true}]}',
    });
  async function directory() {
    const folder = folderWith({ 'f.json': jsonOf([['sofa'], ['bed']]) });
    await succeeds(folder, 'convert', 'f.json', 'd');
    return folder;
  }

  for (const [title, make, path] of [
    ['read together', together, 'a.csv'],
    ['of a directory', directory, 'd'],
  ]) {
    for (const theirs of [
      ['bed', 'divan'],
      ['daybed', 'divan'],
    ]) {
      it(`do not both succeed on files ${title}, where the first adds ${theirs.join(' and ')}`, async () => {
        const folder = await make();
        const list = await load(folder.path(path));
        list.addSynonym('sofa', 'divan');
        await succeeds(folder, 'add', path.replace('a.', 'b.'), ...theirs);
        const before = folder.tree();
        await assert.rejects(save(list, folder.path(path)), /"divan" was added here meanwhile/);
        assert.deepEqual(folder.tree(), before);
      });
    }

    it(`both succeed on files ${title} with different terms`, async () => {
      const folder = await make();
      const list = await load(folder.path(path));
      list.addSynonym('sofa', 'divan');
      await succeeds(folder, 'add', path.replace('a.', 'b.'), 'bed', 'bunk');
      await save(list, folder.path(path));
      const both = await load(folder.path(path));
      assert.deepEqual([both.name('divan'), both.name('bunk')], ['sofa', 'bed']);
    });
  }
});

describe('what an edit leaves out', () => {
  it('includes the comment of a term that moves to another file', async () => {
    const folder = folderWith({
      'a-aliases.jsonc': '{\n  "couch": "sofa",\n  "divan": "sofa", // a comment\n  "settee": "sofa"\n}\n',
      'b-aliases.jsonc': '{\n  "cot": "bed",\n  "bunk": "bed"\n}\n',
      '.synlistrc.json': '{"datasets": [{"files": ["*.jsonc"], "together": true}]}',
    });
    const { err } = await succeeds(folder, 'move', 'a-aliases.jsonc', 'divan', 'bed');
    assert.notEqual(
      err.includes('Left out: the comment "a comment".'),
      folder.read('b-aliases.jsonc').includes('a comment'),
    );
  });

  it('is not the remark of a term that the library splits off', async () => {
    const folder = folderWith({
      'a.csv': 'SourceName,TargetName,Remark\ncouch,sofa,ok\ndivan,sofa,see note 12\n',
    });
    const list = await load(folder.path('a.csv'));
    list.detach('divan');
    assert.deepEqual(await save(list, folder.path('a.csv')), { leftOut: [] });
    assert.equal(
      folder.read('a.csv'),
      'SourceName,TargetName,Remark\ncouch,sofa,ok\ndivan,divan,see note 12\n',
    );
  });
});

describe('a list that was loaded', () => {
  it("follows its file's convention for names, as the command line does", async () => {
    const withDigit = (start) =>
      `${start}-00-${[...String(start)].reverse().reduce((sum, digit, at) => sum + digit * (at + 3), 0) % 10}`;
    const items = Array.from({ length: 20 }, (_, at) => [`substance ${at}`, withDigit(100 + at)]);
    const folder = folderWith({ 'a.json': jsonOf([...items, ['ethanol']]) });
    const list = await load(folder.path('a.json'));
    list.addSynonym('ethanol', '64-17-5');
    assert.equal(list.name('64-17-5'), 'ethanol');
  });
});

describe('a conversion of no items', () => {
  it('replaces no dataset', async () => {
    const folder = folderWith({ 'f.json': jsonOf([['sofa']]), 'empty.csv': '' });
    await succeeds(folder, 'convert', 'f.json', 'd');
    const before = folder.tree();
    for (const to of ['d', 'f.json']) {
      const { code, err } = await synlist(folder, 'convert', 'empty.csv', to, '--force');
      assert.equal(code, 1);
      assert.match(err, /it would be emptied, since empty.csv holds no items/);
    }
    assert.deepEqual(folder.tree(), before);
  });
});

describe('a term that begins with a dash', () => {
  it('is not taken for the flag that prints the version', async () => {
    const folder = folderWith({ 'f.json': jsonOf([['-Val']]) });
    const { code, out, err } = await synlist(folder, 'lookup', 'f.json', '-Val');
    assert.deepEqual([code, out], [2, '']);
    assert.match(err, /unknown option '-Val'\nPut -- before a term/);
    assert.match((await succeeds(folder, 'lookup', 'f.json', '--', '-Val')).out, /-Val/);
  });
});
