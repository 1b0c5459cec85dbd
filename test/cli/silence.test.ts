import assert from 'node:assert/strict';
import { jsonFrom, fails, succeeds, synlist } from '../support/cli';
import { Fixture, jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';

const CLEAN = jsonOf([['water', 'aqua']]);
const item = (name, ...synonyms) => JSON.stringify({ name, synonyms });

async function search(files, path = '.') {
  const { datasets, problems } = await jsonFrom(folderWith(files), 'check', path);
  return {
    paths: datasets.map((found) => found.path),
    rules: problems.map(({ rule }) => rule),
    datasets,
    problems,
  };
}

describe('a search reports what nearly looks like a dataset', () => {
  for (const [name, text, rules] of [
    ['a.json', '{"Flowables" [{"name": "a"}]}', ['syntax']],
    ['a.json', '{Flowables: [{"name": "a"}]}', ['syntax']],
    ['a.json', "{'SynList': []}", ['syntax']],
    ['a.json', '{"Flowables" [', ['syntax', 'syntax']],
    ['a.json', '{"flowables": [', ['misspelt-key', 'syntax']],
    [
      'a.json',
      '{"flowables": [{"name": "a"}, {"name": "a"}]}',
      ['misspelt-key', 'shared-term', 'shared-term'],
    ],
    ['a.json', `{"compartments": [${item('air')}]}`, ['misspelt-key']],
    [
      'a.json',
      '{"Roles": [{"name": "a", "Synonyms": ["b"]}], "IgnoreCase": true}',
      ['misspelt-key', 'misspelt-key'],
    ],
    ['flowables.json', '', ['syntax']],
    ['synonyms.json', '\n', ['syntax']],
    ['a.json', '', []],
    ['model.json', '{"compartments": [{"id": "c", "name": "cytosol"}]}', []],
  ]) {
    it(`${name} holding ${text.trim() || 'nothing'}`, async () => {
      assert.deepEqual((await search({ [name]: text })).rules, rules);
    });
  }

  it('a directory with no manifest, in which an item is incomplete or broken', async () => {
    const files = { 'x/a/a.json': item('a', 'b'), 'x/b/b.json': '{"name": "b"}' };
    for (const path of ['.', 'x'])
      assert.deepEqual((await search(files, path)).rules, ['shared-term', 'shared-term']);
    assert.deepEqual((await search({ ...files, 'x/b/b.json': '' })).rules, ['syntax']);
  });

  it("a JSON dataset beside a directory's manifest, or below it", async () => {
    const files = {
      'list/synlist.json': '{}',
      'list/a/a.json': item('a'),
      'list/more.json': CLEAN,
      'list/old/b.json': CLEAN,
    };
    for (const path of ['.', 'list'])
      assert.deepEqual((await search(files, path)).paths, ['list', 'list/more.json', 'list/old/b.json']);
  });
});

describe('include and exclude', () => {
  it('take in tables, and any ending that is asked for', async () => {
    const { paths } = await search({
      '.synlistrc.json': '{"include": ["*.csv", "*.dic", "lists"]}',
      'a.csv': 'name,synonyms\na,b\n',
      'b.dic': 'a, b\n',
      'lists/README.md': 'Our lists.',
      'other/c.csv': 'name,synonyms\na,b\n',
    });
    assert.deepEqual(paths, ['a.csv', 'b.dic']);
  });

  it('let a later pattern with "!" take a path out again', async () => {
    const files = { 'a.json': CLEAN, 'old/b.json': CLEAN, 'old/keep.json': CLEAN };
    const found = async (...exclude) =>
      (await search({ ...files, '.synlistrc.json': JSON.stringify({ exclude }) })).paths;
    assert.deepEqual(await found('old/**', '!old/keep.json'), ['a.json', 'old/keep.json']);
    assert.deepEqual(await found('!old/keep.json', '/old/'), ['a.json']);
    assert.deepEqual(await found('!old/keep.json'), Object.keys(files));
  });
});

describe('misspelt-key', () => {
  const SYNONYMS = 'Change the key to "synonyms"';

  for (const member of ['"Synonyms": ["b"]', '"synonym": "b"', '"synonyms": [], "synonmys": ["b"]']) {
    it(`brings the terms under ${member} to light`, async () => {
      const before = await Fixture.json(`{"SynList": [{"name": "a", ${member}}, {"name": "b"}]}`);
      assert.deepEqual(
        before.problems.map(({ rule, severity }) => `${rule} ${severity}`),
        ['misspelt-key warning'],
      );
      const after = await before.fix('misspelt-key', SYNONYMS);
      assert.deepEqual(JSON.parse(after.text).SynList[0], { name: 'a', synonyms: ['b'] });
      assert.deepEqual(after.underlined, ['shared-term "b"', 'shared-term "b"']);
    });
  }

  it('leaves other attributes alone', async () => {
    const attributes = { antonyms: ['b'], synonym_count: 2, synonym: true, synonymOf: 'c' };
    assert.deepEqual((await Fixture.json(jsonOf([['a', attributes]]))).underlined, []);
  });

  it('mends the case flag and the kind', async () => {
    const flag = await Fixture.json('{"SynList": [{"name": "a"}, {"name": "A"}], "ignorecase": true}');
    assert.deepEqual(flag.underlined, ['misspelt-key "ignorecase"']);
    assert.equal(
      (await flag.fix('misspelt-key', 'Change the key to "ignoreCase"')).problems[0].rule,
      'shared-term',
    );
    const kind = await Fixture.json('{"flowables": [{"name": "a"}]}');
    assert.equal(
      (await kind.fix('misspelt-key', 'Change the key to "Flowables"')).dataset.family,
      'flowables',
    );
  });

  it("reports what a directory's manifest only seems to say", async () => {
    for (const [manifest, underlined] of [
      ['{"Kind": "Flowables"}', '"Kind"'],
      ['{"kind": "flowables"}', '"flowables"'],
      ['{"ignoreCase": true}', '"ignoreCase"'],
    ])
      assert.deepEqual((await Fixture.directory({ 'synlist.json': manifest })).underlined, [
        `misspelt-key ${underlined}`,
      ]);
  });
});

describe('for the Python packages', () => {
  const items = [
    ['cobalt', 'Co'],
    ['carbon monoxide', 'CO'],
    ['nitric oxide', 'NO', 'no'],
  ];
  const toPython = (dialect) => ['convert', 'a.json', 'b.json', '--dialect', dialect];

  it('terms that differ only in case are a warning in their dialects', async () => {
    for (const flag of ['', '"ignore_case": false'])
      assert.deepEqual((await Fixture.json(jsonOf(items, { flag }))).underlined, [
        'case-clash "Co"',
        'case-clash "CO"',
      ]);
    assert.deepEqual((await Fixture.json(jsonOf(items))).underlined, []);
  });

  for (const dialect of ['python-synlist', 'python-synonym-dict']) {
    it(`a copy in ${dialect} is strict JSON, and says what is lost`, async () => {
      const text = jsonOf(items, { flag: '"tags": [1 /* one */,], "ignoreCase": false' }).replace(
        '"Co"',
        '"Co", /* metal */',
      );
      const folder = folderWith({ 'a.json': `// Ours\n${text}` });
      const { err } = await succeeds(folder, ...toPython(dialect));
      assert.deepEqual(JSON.parse(folder.read('b.json')).tags, [1]);
      assert.match(
        err,
        /Left out: 2 comments, which Python cannot read.\nLeft out: the difference of case in "Co\/CO",/,
      );
    });
  }

  it('compartments lose the keys that synonym_dict rejects, and parents come first', async () => {
    const tree = [
      ['urban', { parent: 'air', uuid: 'u' }],
      ['air', { sense: 'sink' }],
    ];
    const folder = folderWith({ 'a.json': jsonOf(tree, { kind: 'Compartments' }) });
    assert.match(
      (await succeeds(folder, ...toPython('python-synonym-dict'))).err,
      /Left out: 2 attributes .*"uuid" and "sense"/,
    );
    assert.deepEqual(JSON.parse(folder.read('b.json')).Compartments, [
      { name: 'air', synonyms: [] },
      { name: 'urban', synonyms: [], parent: 'air' },
    ]);
  });

  it('two terms in the shape of CAS numbers are refused for SynList', async () => {
    const folder = folderWith({ 'a.json': jsonOf([['butanol', '71-36-3', '71-63-3']]) });
    await fails(folder, toPython('python-synlist'), 1, /cannot load "butanol".*"71-36-3" and "71-63-3"/);
  });
});

describe('text that is not Solr', () => {
  for (const [kind, text] of [
    ["WordNet's Prolog", "s(100,1,'go',v,1,0).\ns(100,2,'move',v,1,1).\n"],
    ['a list with "|"', 'big|large,huge,huge\n'],
    ['prose', 'Permission is hereby granted to any person who obtains a copy, a copy, a copy\n'],
  ]) {
    it(`is never fixed, passed over by a search, and gets one message when named: ${kind}`, async () => {
      const folder = folderWith({ 'my_synonyms.txt': text });
      await fails(folder, ['fix', 'my_synonyms.txt'], 1, new RegExp(`This is ${kind.replace('|', '.')}`));
      assert.deepEqual(await jsonFrom(folder, 'check', '.'), { datasets: [], problems: [] });
      assert.equal((await jsonFrom(folder, 'check', 'my_synonyms.txt')).problems.length, 1);
    });
  }
});

describe('check --strict', () => {
  it('also fails on warnings and when nothing was checked, but not on notes', async () => {
    for (const [files, codes] of [
      [{ 'a.json': CLEAN }, [0, 0]],
      [{ 'a.json': jsonOf([['a  b']]) }, [0, 0]],
      [{ 'a.json': jsonOf([['a ']]) }, [0, 1]],
      [{ 'package.json': '{}' }, [0, 1]],
    ]) {
      const run = async (...flags) => (await synlist(folderWith(files), 'check', '.', ...flags)).code;
      assert.deepEqual([await run(), await run('--strict')], codes);
    }
  });
});

describe('bare digits', () => {
  it('are no CAS number to an edit', async () => {
    const folder = folderWith({ 'a.json': jsonOf([['50-00-0', 'formaldehyde'], ['Gadget']]) });
    await fails(folder, ['merge', 'a.json', 'Gadget', '50000'], 1, /No item has the term "50000"/);
    await succeeds(folder, 'add', 'a.json', 'Widget', '50000');
    assert.deepEqual((await jsonFrom(folder, 'lookup', 'a.json', 'Widget')).synonyms, ['50000']);
    assert.deepEqual((await jsonFrom(folder, 'lookup', 'a.json', '50-00-0')).synonyms, ['formaldehyde']);
  });
});
