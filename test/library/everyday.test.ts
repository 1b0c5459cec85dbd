import assert from 'node:assert/strict';
import {
  AmbiguousTermError,
  Compartments,
  Flowables,
  InconsistencyError,
  load,
  save,
  SynList,
  SynListError,
  SynonymDict,
} from '../../src';
import { FORMATS } from '../../src/formats';
import { synlist } from '../support/cli';
import { folderWith } from '../support/folders';

const termsOf = (list) => Array.from(list, ({ terms }) => terms);

describe('find, add and rename', () => {
  for (const Class of [SynList, SynonymDict, Flowables, Compartments]) {
    it(`work on ${Class.name}`, () => {
      const list = new Class();
      list.add('sofa', 'couch');
      list.add('couch', 'settee');
      list.add('daybed');
      list.rename('couch', 'lounge');
      assert.deepEqual(list.find('settee').terms, ['sofa', 'lounge', 'settee']);
      assert.equal(list.find('couch'), undefined);
      assert.throws(() => list.add('divan', 'sofa', 'daybed'), InconsistencyError);
      assert.throws(() => list.add('sofa', 'divan', ' '), SynListError);
      assert.throws(() => list.add(), /at least 1 term/);
      assert.deepEqual(termsOf(list), [['sofa', 'lounge', 'settee'], ['daybed']]);
    });
  }

  const FILES = {
    'dialect.json':
      '{"SynList": [{"name": "sofa", "synonyms": ["couch", "divan"]}, {"name": "tv", "synonyms": ["telly"]}]}',
    'names.json': '{"sofa": ["couch", "divan"], "tv": ["telly"]}',
    'table.csv': 'name,synonyms\nsofa,couch;divan\ntv,telly\n',
    'synonyms.txt': 'sofa, couch, divan\ntv => telly\n',
    'one-way.txt': 'couch, divan => sofa\ntv => telly\n',
    'algolia.json': JSON.stringify([
      { objectID: 'a', type: 'synonym', synonyms: ['sofa', 'couch', 'divan'] },
      { objectID: 'b', type: 'oneWaySynonym', input: 'tv', synonyms: ['telly'] },
    ]),
    'dialogflow.json': JSON.stringify({
      displayName: 'thing',
      kind: 'KIND_MAP',
      entities: [
        { value: 'sofa', synonyms: ['couch', 'divan'] },
        { value: 'tv', synonyms: ['tv', 'telly'] },
      ],
    }),
  };
  const EDITS = [
    ['add', 'couch', 'settee'],
    ['add', 'settee', 'lounge', 'sofa'],
    ['add', 'lamp', 'light'],
    ['add', 'telly', 'box'],
    ['add', 'tv', 'box'],
    ['add', 'telly', 'couch'],
    ['add', 'tv', 'sofa'],
    ['add', 'a => b', 'c'],
    ['rename', 'couch', 'lounge'],
    ['rename', 'sofa', 'Sofa'],
    ['rename', 'tv', 'television'],
    ['rename', 'couch', 'divan'],
    ['rename', 'telly', 'tv'],
    ['rename', 'couch', 'telly'],
    ['rename', 'lamp', 'light'],
  ];
  for (const [name, text] of Object.entries(FILES)) {
    it(`edit ${name} as the command line does, and refuse what it refuses`, async () => {
      const [ours, theirs] = [{}, {}];
      for (const [method, ...terms] of EDITS) {
        const folder = folderWith({ [name]: text });
        const edit = [method, ...terms].join(' ');
        const { code } = await synlist(folder, method, name, ...terms);
        theirs[edit] = code === 0 ? folder.read(name) : 'refused';
        folder.write(name, text);
        const list = await load(folder.path(name));
        try {
          list[method](...terms);
          await save(list, folder.path(name));
          ours[edit] = folder.read(name);
        } catch (error) {
          if (!(error instanceof SynListError)) throw error;
          ours[edit] = 'refused';
        }
      }
      assert.deepEqual(ours, theirs);
    });
  }
});

describe('fromJSON', () => {
  for (const [shape, json] of Object.entries({
    names: { sofa: ['couch'], rug: ['mat'] },
    aliases: { couch: 'sofa', mat: 'rug' },
    records: [
      { name: 'sofa', synonyms: ['couch'] },
      { name: 'rug', synonyms: ['mat'] },
    ],
    groups: [
      ['sofa', 'couch'],
      ['rug', 'mat'],
    ],
    rules: ['sofa, couch', 'mat => rug'],
    'a nested list': { version: 1, synonyms: { sofa: ['couch'], rug: ['mat'] } },
    'a text with comments': '// mine\n{"sofa": ["couch"], "rug": ["mat"],}',
  })) {
    it(`reads ${shape}`, () => {
      // A search engine compares terms in its own way, and so its rules are no list of substances.
      for (const Class of [SynList, SynonymDict, ...(shape === 'rules' ? [] : [Flowables])]) {
        const list = Class.fromJSON(json);
        assert.ok(list instanceof Class);
        assert.deepEqual(termsOf(list), [
          ['sofa', 'couch'],
          ['rug', 'mat'],
        ]);
      }
    });
  }

  it('keeps the overlap of a plain shape, as load does', () => {
    const list = SynList.fromJSON({ sofa: ['couch', 'settee'], daybed: ['divan', 'couch'] });
    assert.equal(list.find('settee').name, 'sofa');
    assert.throws(() => list.find('couch'), AmbiguousTermError);
  });

  it('gives the class of the kind, and chooses among several lists', () => {
    const json = { Flowables: [{ name: 'water', synonyms: ['7732-18-5'] }], Compartments: [{ name: 'air' }] };
    assert.equal(SynList.fromJSON(json, { list: 'Flowables' }).cas('WATER'), '7732-18-5');
    assert.deepEqual(termsOf(Compartments.fromJSON(json)), [['air']]);
    assert.throws(() => SynList.fromJSON(json), /"list" option/);
  });

  it('refuses what is no list', () => {
    for (const json of [
      undefined,
      null,
      7,
      '{"sofa": ',
      { sofa: ['couch', {}] },
      { SynList: [{}] },
      { SynList: [{ name: ' ' }] },
    ])
      assert.throws(
        () => SynList.fromJSON(json),
        /^SynListError: The JSON cannot be read/,
        JSON.stringify(json),
      );
  });
});

describe('save, by the ending of the path', () => {
  for (const {
    endings: [ending = ''],
    unpack,
  } of FORMATS.filter(({ exportStyles }) => exportStyles.length > 0)) {
    it(`writes ${ending || 'a directory'}, and spares another's change`, async () => {
      const [folder, list] = [folderWith(), new SynList()];
      const path = folder.path(`synonyms${ending}`);
      list.add('sofa', 'couch');
      await save(list, path);
      assert.deepEqual(termsOf(await load(path)), [['sofa', 'couch']]);
      list.add('couch', 'settee');
      if (unpack) return assert.rejects(save(list, path), /never replaced/);
      await save(list, path);
      const other = await load(path);
      assert.deepEqual(termsOf(other), [['sofa', 'couch', 'settee']]);

      other.add('sofa', 'divan');
      await save(other, path);
      const before = folder.tree();
      list.add('sofa', 'lounge');
      await assert.rejects(save(list, path), /has changed/);
      assert.deepEqual(folder.tree(), before);
    });
  }

  it('names what the format has no place for', async () => {
    const list = SynList.fromJSON([{ name: 'sofa', synonyms: ['couch'], legs: 4 }]);
    assert.match((await save(list, folderWith().path('synonyms.txt'))).leftOut.join(), /legs/);
  });

  it('copies a table and rules as convert does', async () => {
    for (const [from, text, to] of [
      ['a.csv', 'name,synonyms,note\nsofa,couch,soft\n', 'b.csv'],
      ['a.json', '["sofa, couch", "telly => tv"]', 'b.txt'],
      ['a.txt', 'sofa, couch\ntelly => tv\n', 'b.csv'],
    ]) {
      const [ours, theirs] = [folderWith({ [from]: text }), folderWith({ [from]: text })];
      await save(await load(ours.path(from)), ours.path(to));
      await synlist(theirs, 'convert', from, to);
      assert.deepEqual(ours.tree(), theirs.tree());
    }
  });
});
