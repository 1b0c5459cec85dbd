import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import {
  Compartments,
  FileError,
  Flowables,
  InconsistencyError,
  load,
  save,
  SynList,
  SynonymDict,
} from '../../src';
import { jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';

const loadText = (text, options, config = {}) =>
  load(folderWith({ 'a.json': text, '.synlistrc.json': JSON.stringify(config) }).path('a.json'), options);

describe('load', () => {
  it('gives the class of the kind', async () => {
    const classes = { SynList, Flowables, Compartments, SynonymSets: SynonymDict };
    for (const [kind, type] of Object.entries(classes))
      assert.equal((await loadText(jsonOf([['a']], { kind }))).constructor, type);
    assert.deepEqual((await loadText(jsonOf([['a']], { kind: 'Roles' }))).toJSON(), {
      Roles: [{ name: 'a', synonyms: [] }],
      ignoreCase: false,
    });
  });

  it('rejects a path that is no string, as saving does', async () => {
    const url = new URL('file:///synonyms.json');
    await assert.rejects(load(url), { name: 'UsageError' });
    await assert.rejects(save(new Flowables(), url), { name: 'UsageError' });
  });

  it('never renames', async () => {
    assert.equal((await loadText(jsonOf([['methane', '74-82-8']]))).name('74828'), 'methane');
  });

  it('rejects a dataset with errors, naming the place, even if the rule for unread text is off', async () => {
    await assert.rejects(
      loadText(
        jsonOf([
          ['a', 'x'],
          ['b', 'x'],
        ]),
      ),
      (error) => error instanceof InconsistencyError && /a\.json:3:30: "x" also refers/.test(error.message),
    );
    await assert.rejects(
      loadText('{"SynList": [{"name": 4}]}', {}, { rules: { shape: 'off' } }),
      /mend line 1/,
    );
    await assert.rejects(load('/no/such/list.json'), FileError);
    await assert.rejects(loadText(jsonOf([['a']]), { as: Compartments }), /would compare differently/);
  });

  it('honours what a team has accepted', async () => {
    const text = jsonOf([
      ['CoCl2', 'cobalt chloride'],
      ['COCl2', 'phosgene'],
      ['7085-19-0', '93-65-2'],
    ]);
    const list = await loadText(
      text,
      {},
      { accept: { 'shared-term': ['CoCl2'], 'second-cas': ['93-65-2'] } },
    );
    assert.deepEqual(
      ['CoCl2', 'COCl2', 'PHOSGENE', '93-65-2'].map((term) => list.index(term)),
      [0, 1, 1, 2],
    );
  });

  it('picks one of two lists', async () => {
    const text = '{"Flowables": [{"name": "a"}], "Compartments": [{"name": "b"}]}';
    await assert.rejects(loadText(text), /"Flowables" and "Compartments"/);
    assert.ok((await loadText(text, { list: 'Compartments' })).has('b'));
    assert.ok((await loadText(text, { as: Flowables })).has('a'));
  });
});

describe('save', () => {
  it('edits in place, again and again, touching only what changed', async () => {
    const text = (entries) =>
      `{"Flowables":[\r\n\t// keep\r\n\t{"name":"odd ","synonyms":["odd "]},\r\n\t${entries}\r\n],"ignore_case":false}`;
    const folder = folderWith({
      'a.json': text('{"name":"a","synonyms":["a"]},\r\n\t{"name":"b","synonyms":["b"],"n":1.0}'),
    });
    const list = await load(folder.path('a.json'));
    list.merge('a', 'b');
    await save(list, folder.path('a.json'));
    assert.equal(folder.read('a.json'), text('{"name":"a","synonyms":["a","b"],"n":1.0}'));
    list.removeTerm('b');
    list.addTerm('c');
    await save(list, folder.path('a.json'));
    assert.equal(
      folder.read('a.json'),
      text('{"name":"a","synonyms":["a"],"n":1.0},\r\n\t{"name":"c","synonyms":["c"]}'),
    );
  });

  for (const name of ['list.json', 'list']) {
    it(`writes a subclass to ${name}, and needs leave to overwrite`, async () => {
      class Roles extends SynList {
        static kind = 'Roles';
        static nameKey = 'title';
      }
      const [path, list] = [folderWith().path(name), new Roles({ ignoreCase: true })];
      list.addSynonym('chef', 'cook');
      await save(list, path);
      list.setAttribute('chef', 'level', 2);
      list.detach('cook');
      await save(list, path);
      assert.deepEqual((await load(path, { as: Roles })).toJSON(), list.toJSON());

      await assert.rejects(save(new Roles(), path), /overwrite: true/);
      await save(new Roles(), path, { overwrite: true });
      assert.equal((await load(path, { as: Roles })).size, 0);
    });
  }

  for (const name of ['a.json', 'a.csv', 'items']) {
    it(`writes each item to ${name} once, when saves overlap`, async () => {
      const path = folderWith({}).path(name);
      const list = new SynList();
      for (const terms of [
        ['sofa', 'couch'],
        ['rug', 'mat'],
      ]) {
        list.add(...terms);
        await Promise.all([save(list, path), save(list, path)]);
      }
      assert.deepEqual(Array.from(await load(path), ({ name }) => name).sort(), ['rug', 'sofa']);
    });
  }

  it('keeps the digits and comments of an item that was merged into a new one', async () => {
    const folder = folderWith({
      'a.json': '{"SynList": [{"name": "a", "v": 1.10}, /* why */ {"name": "b", "w": 2.0}]}',
    });
    const list = await load(folder.path('a.json'));
    list.addTerm('new');
    list.merge('new', 'a', 'b');
    for (const name of ['b.json', 'a.json']) {
      await save(list, folder.path(name));
      assert.match(folder.read(name), /why[^]*"new"[^]*1\.10[^]*2\.0/);
    }
  });

  it('writes a file again that was deleted, under the configured name key, and reads an empty custom kind', async () => {
    const folder = folderWith({
      '.synlistrc.json': '{"nameKey": "title"}',
      'a.json': '{"Roles": [], "ignoreCase": true}',
    });
    const [roles, plain] = [await load(folder.path('a.json')), new SynList()];
    rmSync(folder.path('a.json'));
    await save(roles, folder.path('a.json'));
    plain.addTerm('chef');
    await save(plain, folder.path('b.json'));
    assert.deepEqual(JSON.parse(folder.read('a.json')), { Roles: [], ignoreCase: true });
    assert.deepEqual(JSON.parse(folder.read('b.json')).SynList, [{ title: 'chef', synonyms: [] }]);
  });

  it('says what a copy lacks, and refuses a folder with an item that it cannot read', async () => {
    const folder = folderWith({
      'a.txt': '# mine\na, b\n',
      'list/ignoreCase': '',
      'list/q/q.json': '{"name": 1}',
    });
    const list = await load(folder.path('a.txt'));
    assert.match((await save(list, folder.path('a.json'))).leftOut.join(), /1 comment line/);
    await assert.rejects(save(list, folder.path('list'), { overwrite: true }), /q\.json/);
    assert.deepEqual(Object.keys(folder.tree('list')), ['ignoreCase', 'q/q.json']);
  });

  it('keeps comments and other keys in a copy', async () => {
    const folder = folderWith({ 'a.json': '{"version": 2, "SynList": [/* why */ {"name": "a"}]}' });
    await save(await load(folder.path('a.json')), folder.path('b.json'));
    assert.match(folder.read('b.json'), /why[^]*"version": 2/);
  });
});

describe('saving a list from which an item was removed', () => {
  it('says which comments went with it, even one that another begins with', async () => {
    const folder = folderWith({
      'a.json':
        '{"SynList": [\n  {"name": "a", "synonyms": []}, // rare earth\n  {"name": "b", "synonyms": []} // rare\n]}',
    });
    const list = await load(folder.path('a.json'));
    list.removeItem('b');
    assert.deepEqual(await save(list, folder.path('a.json')), { leftOut: ['the comment "rare"'] });
  });
});

describe('a copy of plain JSON whose items overlap', () => {
  it('keeps its shape and the edits, so that it can be loaded again', async () => {
    const folder = folderWith({ 'synonyms.json': '{"sofa": ["couch"], "bed": ["couch", "cot"]}' });
    const list = await load(`${folder.root}/synonyms.json`);
    list.addSynonym('bed', 'bunk');
    await save(list, `${folder.root}/copy.json`);
    assert.equal(folder.tree()['copy.json'], '{"sofa": ["couch"], "bed": ["couch", "cot", "bunk"]}');
    assert.equal((await load(`${folder.root}/copy.json`)).size, 2);
  });
});
