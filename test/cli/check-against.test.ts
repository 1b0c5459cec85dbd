import assert from 'node:assert/strict';
import { MOST_PROBLEMS_A_RULE } from '../../src/engine/check/problems';
import { fails, jsonFrom, synlist } from '../support/cli';
import { jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';
import { repositoryWith } from '../support/repositories';

const [SOFA, BED, LAMP] = [
  ['sofa', 'couch', 'seat'],
  ['bed', 'cot ', 'berth'],
  ['lamp', 'seat', 'light'],
];
const OLD = [SOFA, BED, LAMP];
const listOf = (items) => jsonOf(items, { kind: 'SynList' });
const itemFile = (name, ...synonyms) => JSON.stringify({ name, synonyms });

async function newIn(folder, against = 'HEAD', ...args) {
  const { problems } = await jsonFrom(
    folder,
    'check',
    ...(args.length > 0 ? args : ['.']),
    '--against',
    against,
  );
  return problems.map(({ file, line, rule, term }) => `${file}:${line} ${rule} ${term}`);
}

function newAfter(name, before, after) {
  const repository = repositoryWith({ [name]: before });
  repository.write(name, after);
  return newIn(repository, 'HEAD', name);
}

describe('synlist check --against', () => {
  it('passes on old problems, and counts them in one line', async () => {
    const repository = repositoryWith({ 'a.json': listOf(OLD) });
    assert.deepEqual(await synlist(repository, 'check', '.', '--strict', '--against', 'HEAD'), {
      code: 0,
      out: '',
      err: 'Not listed, since "HEAD" had them already: 2 errors, 1 warning.\nChecked 3 items in 1 dataset: no new problems.\n',
    });
  });

  it('fails on a new problem, and reports it alone in every format', async () => {
    const repository = repositoryWith({ 'a.json': listOf(OLD) });
    repository.write('a.json', listOf([['rug', 'mat '], ...OLD]));
    const args = ['check', '.', '--against', 'HEAD'];
    const { code, err } = await synlist(repository, ...args, '--strict');
    assert.deepEqual([code, (await synlist(repository, ...args)).code], [1, 0]);
    assert.match(err, /: 1 new warning\.\n$/);
    const old = { error: 2, warning: 1, info: 0 };
    const json = await jsonFrom(repository, ...args);
    assert.deepEqual([json.problems.map(({ term }) => term), json.old], [['mat '], old]);
    const [run] = JSON.parse((await synlist(repository, ...args, '--format', 'sarif')).out).runs;
    assert.deepEqual(
      [run.results.map(({ ruleId }) => ruleId), run.properties.old],
      [['untrimmed-term'], old],
    );
  });

  for (const [change, items, expected] of [
    ['sorting', [BED, LAMP, SOFA], []],
    ['an unrelated synonym', [[...SOFA, 'divan'], [...BED, 'bunk'], LAMP], []],
    ['a new name', [['divan', ...SOFA.slice(1)], ['bunk', ...BED], LAMP], []],
    ['a further owner', [['chair', 'seat'], ...OLD], ['a.json:3 shared-term seat']],
    ['another owner', [SOFA, BED, ['chair', 'seat']], ['a.json:5 shared-term seat']],
    [
      'a slip that has moved to another item',
      [[...SOFA, 'cot '], ['bed'], LAMP],
      ['a.json:3 untrimmed-term cot '],
    ],
    [
      'another slip in the same item',
      [SOFA, ['bed', 'cot', 'berth '], LAMP],
      ['a.json:4 untrimmed-term berth '],
    ],
  ]) {
    it(`finds ${expected.length > 0 ? 'a' : 'no'} new problem after ${change}`, async () => {
      assert.deepEqual(await newAfter('a.json', listOf(OLD), listOf(items)), expected);
    });
  }

  it('takes a second copy of an old slip for new', async () => {
    const found = await newAfter('a.json', listOf([['a', 'x', 'x']]), listOf([['a', 'x', 'x', 'x']]));
    assert.deepEqual(found, ['a.json:3 duplicate-term x']);
  });

  it('knows a problem that sorting has moved to its other term', async () => {
    const [before, after] = ['tv, telly\ntelly, tv\n', 'telly, tv\ntv, telly\n'];
    assert.match((await synlist(folderWith({ 'synonyms.txt': before }), 'check', '.')).out, /repeated-rule/);
    assert.deepEqual(await newAfter('synonyms.txt', before, after), []);
  });

  it('knows a note about several rows, whichever comes first', async () => {
    const tableOf = (...rows) => `SourceFlowName,MatchCondition,TargetFlowName\na,=,b\n${rows.join('\n')}\n`;
    const before = tableOf('c,<,d', 'e,<,f');
    assert.match((await synlist(folderWith({ 'a.csv': before }), 'check', 'a.csv')).out, /skipped-row/);
    assert.deepEqual(await newAfter('a.csv', before, tableOf('e,<,f', 'c,<,d')), []);
  });

  it('follows a file that was moved, and takes all of a new dataset for new', async () => {
    const repository = repositoryWith({ 'a.json': listOf(OLD) });
    repository.git('mv', 'a.json', 'b.json');
    repository.write('c.json', listOf([BED]));
    assert.deepEqual(await newIn(repository), ['c.json:3 untrimmed-term cot ']);
    assert.match((await synlist(repository, 'check', '.', '--against', 'HEAD')).err, /"HEAD" has no c\.json/);
  });

  it('follows an item into another file of a directory', async () => {
    const repository = repositoryWith({ 'a.json': listOf([SOFA]) });
    await synlist(repository, 'convert', 'a.json', 'list');
    repository.commit({ 'list/b/bed.json': itemFile(...BED) });
    repository.git('mv', 'list/b/bed.json', 'list/b/bunk.json');
    repository.write('list/b/bunk.json', itemFile('bunk', ...BED));
    const { problems, old } = await jsonFrom(repository, 'check', 'list', '--against', 'HEAD');
    assert.deepEqual([problems, old.warning], [[], 1]);
  });

  it('follows files that are read together as they are renamed, emptied and added', async () => {
    const config = (...files) => JSON.stringify({ datasets: [{ files, together: true }] });
    const repository = repositoryWith({
      '.synlistrc.json': config('a.json', 'b.json'),
      'a.json': listOf([SOFA, BED]),
      'b.json': listOf([LAMP]),
    });
    repository.git('mv', 'b.json', 'c.json');
    repository.write('.synlistrc.json', config('a.json', 'c.json', 'd.json'));
    repository.write('a.json', listOf([SOFA]));
    repository.write('d.json', listOf([BED, ['chair', 'seat']]));
    assert.deepEqual(await newIn(repository), ['d.json:4 shared-term seat']);
  });

  it("judges both versions by today's configuration", async () => {
    const repository = repositoryWith({
      '.synlistrc.json': '{"rules": {"untrimmed-term": "off"}, "accept": {"shared-term": ["seat"]}}',
      'a.json': listOf(OLD),
      'synonyms.txt': 'tv, telly\n',
    });
    repository.write('stop.txt', 'the\n');
    const datasets = [{ files: ['synonyms.txt'], stopWords: 'stop.txt' }];
    repository.write('.synlistrc.json', JSON.stringify({ rules: { 'untrimmed-term': 'error' }, datasets }));
    repository.write('a.json', listOf([...OLD, ['rug']]));
    const { problems, old } = await jsonFrom(repository, 'check', '.', '--against', 'HEAD');
    assert.deepEqual([problems, old.error], [[], 3]);
  });

  it('says so where the old version could not be read', async () => {
    const repository = repositoryWith({ 'a.json': listOf([SOFA, BED]).replace(/"cot [^]*/, '') });
    repository.write('a.json', listOf([SOFA, BED]));
    const { code, err } = await synlist(repository, 'check', '.', '--strict', '--against', 'HEAD');
    assert.equal(code, 1);
    assert.match(err, /Part of a\.json cannot be read in "HEAD"/);
  });

  it('finds a new problem behind more old ones than are listed', async () => {
    const flood = Array.from({ length: MOST_PROBLEMS_A_RULE + 1 }, (_, at) => [`item ${at}`, `a  ${at}`]);
    const names = flood.slice(0, 2).map(([name]) => [`other ${name}`]);
    const folder = folderWith({
      '.synlistrc.json': '{"rules": {"double-space": "error"}}',
      'old.json': listOf([...names, ...flood]),
      'a.json': listOf([...flood, ['rug', 'door  mat']]),
    });
    assert.deepEqual(await newIn(folder, 'old.json', 'a.json'), [
      `a.json:${flood.length + 3} double-space door  mat`,
    ]);
  });

  it('compares with another file, in any format, or with another folder', async () => {
    const folder = folderWith({
      'new/.synlistrc.json':
        '{"datasets": [{"files": ["a.csv"], "columns": {"name": "k", "synonyms": "v"}}]}',
      'new/a.csv': 'v,k\nseat,sofa\nseat,lamp\nseat,chair\n',
      'old/a.csv': 'v,k\nseat,lamp\nseat,sofa\n',
      'old.json': listOf(OLD),
    });
    const expected = ['new/a.csv:4 shared-term seat'];
    assert.deepEqual(await newIn(folder, 'old/a.csv', 'new/a.csv'), expected);
    assert.deepEqual(await newIn(folder, 'old', 'new'), expected);
    assert.deepEqual(await newIn(folder, 'old.json', 'new/a.csv'), expected);
  });

  it('takes every problem for new before the first commit', async () => {
    const repository = repositoryWith({ 'a.json': listOf([BED]) });
    repository.git('checkout', '--quiet', '--orphan', 'first');
    assert.deepEqual(await newIn(repository), ['a.json:3 untrimmed-term cot ']);
  });

  it('refuses what it cannot compare with', async () => {
    const repository = repositoryWith({ 'a.json': listOf(OLD), 'main/notes.md': '' });
    repository.commit();
    const refused = (folder, against, pattern) =>
      fails(folder, ['check', '.', '--against', against], 2, pattern);
    await refused(repository, 'trunk', /no revision "trunk"\.$/m);
    await refused(repository, '', /no revision ""/);
    await refused(repository, 'main', /both a path and a revision/);
    await refused(repository, '.', /is what is being checked/);
    await refused(folderWith({ 'a.json': listOf(OLD) }), 'HEAD', /not in a Git repository/);
    const clone = folderWith();
    repository.git('clone', '--quiet', '--no-local', '--depth', '1', '.', clone.root);
    await refused(clone, 'HEAD^', /This clone is shallow/);
  });
});
