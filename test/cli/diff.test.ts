import assert from 'node:assert/strict';
import { existsSync, rmSync, symlinkSync } from 'node:fs';
import { fails, jsonFrom, succeeds, synlist } from '../support/cli';
import { jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';
import { repositoryWith } from '../support/repositories';

const between = (old, fresh, options) =>
  folderWith({ 'old.json': jsonOf(old, options), 'new.json': jsonOf(fresh, options) });
const diffOf = (old, fresh) => jsonFrom(between(old, fresh), 'diff', 'old.json', 'new.json');
const items = (text) => text.split(' | ').map((item) => item.split(' '));
const brief = ({ changes }) => changes.map(({ type, name, terms }) => `${type} ${name}: ${terms.join(' ')}`);

describe('synlist diff', () => {
  it('follows the lists of an array to their new places', async () => {
    const entities = (...all) =>
      JSON.stringify(all.map((value) => ({ values: [{ value, synonyms: [`${value}2`] }] })));
    const folder = folderWith({ 'old.json': entities('a', 'b'), 'new.json': entities('c', 'b', 'a') });
    assert.deepEqual(brief(await jsonFrom(folder, 'diff', 'old.json', 'new.json')), ['added c: c c2']);
  });

  it("tells a change to the other cells of a mapping's row, and not those of a new row", async () => {
    const mapping = (rows) => `SourceName,TargetName,Factor\n${rows}`;
    const folder = folderWith({
      'old.csv': mapping('a,x,1\nb,y,1\n'),
      'new.csv': mapping('a,x,1000\nb,y,1\nc,y,2\n'),
    });
    const { changes } = await jsonFrom(folder, 'diff', 'old.csv', 'new.csv');
    assert.deepEqual(
      changes.map(({ added, records }) => records ?? added),
      [['c'], { from: ['a,x,1'], to: ['a,x,1000'] }],
    );
  });

  it('finds no difference in a number that a table holds as text', async () => {
    const folder = folderWith({ 'a.json': jsonOf([['a', '50-00-0', { factor: 1 }]]) });
    await succeeds(folder, 'convert', 'a.json', 'a.csv');
    assert.deepEqual((await jsonFrom(folder, 'diff', 'a.json', 'a.csv')).changes, []);
  });

  for (const [title, old, fresh, changes, redirected] of [
    ['another order', 'a x y | b', 'b | a y x', [], []],
    ['a new item', 'a', 'a | b y', ['added b: b y'], []],
    ['a removed item', 'a | b y', 'a', ['removed b: b y'], []],
    ['new and removed terms', 'a x', 'a y', ['edited a: x y'], []],
    ['a merge', 'a x | b y', 'a x b y', ['merged a: b y'], ['b b a', 'y b a']],
    [
      'a merge that brings a CAS number',
      'a | b 71-43-2',
      'a b 71-43-2',
      ['merged a: b 71-43-2'],
      ['b b a', '71-43-2 b a'],
    ],
    ['a merge of a repeated item', 'a b | b', 'a b', ['merged a: b'], ['b b a']],
    [
      'a merge of items that spelt one term in two ways',
      'a benzol | b Benzol',
      'a benzol b Benzol',
      ['merged a: b Benzol'],
      ['b b a', 'Benzol b a'],
    ],
    ['a split', 'a x y', 'a x | y', ['split y: y'], ['y a y']],
    ['a move', 'a x | b', 'a | b x', ['moved b: x'], ['x a b']],
    ['another of its terms as the name', 'a x', 'x a', ['renamed x: a x'], ['a a x', 'x a x']],
    [
      'a new name, by the CAS number',
      'a p q 71-43-2',
      'b 71-43-2',
      ['renamed b: a b', 'edited b: a p q b'],
      ['71-43-2 a b'],
    ],
    ['another CAS number', 'a 71-43-2', 'a 74-82-8', ['edited a: 71-43-2 74-82-8'], []],
    [
      'a CAS number that moves',
      'a 71-43-2 | b',
      'a | b 71-43-2',
      ['moved b: 71-43-2', 'edited a: ', 'edited b: '],
      ['71-43-2 a b'],
    ],
    [
      'one term in common',
      'a p q x',
      'b r s x',
      ['added b: b r s x', 'moved b: x', 'removed a: a p q'],
      ['x a b'],
    ],
  ]) {
    it(`tells ${title}`, async () => {
      const found = await diffOf(items(old), items(fresh));
      assert.deepEqual(brief(found), changes);
      assert.deepEqual(
        found.redirected.map(({ term, from, to }) => `${term} ${from} ${to}`),
        redirected,
      );
    });
  }

  it('puts the dangerous first, and counts many additions', async () => {
    const many = Array.from({ length: 25 }, (_, at) => [`new ${at}`]);
    const folder = between(
      [['f', { unit: 'kg' }], ...items('e 71-43-2 | d z | c x | a | b')],
      [...many, ['f', 'g', { unit: 't' }], ...items('e 74-82-8 | d | c | a b x')],
    );
    const { out } = await succeeds(folder, 'diff', 'old.json', 'new.json');
    assert.deepEqual(
      out.split('\n').filter((line) => line && !line.includes('"new ')),
      [
        'Terms that no longer answer (2)',
        '  "71-43-2" was "e"',
        '  "z" was "d"',
        'Terms that answer with another name (2)',
        '  "x" was "c", and is now "a"',
        '  "b" was "b", and is now "a"',
        'Merged items (1)',
        '  "b" into "a"',
        'Moved terms (1)',
        '  "x" from "c" to "a"',
        'Removed terms (1)',
        '  "z" from "d"',
        'Changed CAS numbers (1)',
        '  "e": from "71-43-2" to "74-82-8"',
        'Changed attributes (1)',
        '  "f": "unit" from "kg" to "t"',
        'Added terms (1)',
        '  "g" to "f"',
        'Added items (25)',
        '  and 5 more',
        '30 changes. 2 terms no longer answer. 2 terms now answer with another name.',
      ],
    );
  });

  it('begins with the terms that are now ambiguous, and those that no longer answer', async () => {
    const folder = between(
      items('zinc Zn | tin | lead Pb | p x | q x'),
      items('zinc Zn | tin Zn | p x y | q x'),
    );
    const { ambiguous, lost, redirected } = await jsonFrom(folder, 'diff', 'old.json', 'new.json');
    assert.deepEqual(ambiguous, [{ term: 'Zn', names: ['zinc', 'tin'] }]);
    assert.deepEqual(lost, [
      { term: 'lead', from: 'lead' },
      { term: 'Pb', from: 'lead' },
    ]);
    assert.deepEqual(redirected, []);
    const { out } = await succeeds(folder, 'diff', 'old.json', 'new.json');
    assert.match(
      out,
      /^Terms that are now ambiguous \(1\)\n {2}"Zn" refers to "zinc", "tin"\n\nTerms that no/,
    );
    assert.match(out, /3 changes\. 1 term is now ambiguous\. 2 terms no longer answer\.\n$/);
  });

  it('tells the terms that a new case flag makes ambiguous', async () => {
    const list = (flag) => jsonOf(items('a x | b X'), { kind: 'SynList', flag });
    const folder = folderWith({ 'a.json': list(), 'b.json': list('"ignoreCase": true') });
    const { ambiguous } = await jsonFrom(folder, 'diff', 'a.json', 'b.json');
    assert.deepEqual(ambiguous, [{ term: 'x', names: ['a', 'b'] }]);
  });

  it('lists in Markdown each term that answers with another name', async () => {
    const folder = between(items('a x'), items('x a'));
    const { out } = await succeeds(folder, 'diff', 'old.json', 'new.json', '--format', 'markdown');
    assert.ok(out.includes('- `a` was `a`, and is now `x`\n- `x` was `a`, and is now `x`\n'), out);
  });

  it('tells once of a synonym that 50,000 items share', async () => {
    const list = (...synonyms) => Array.from({ length: 50_000 }, (_, at) => [`item ${at}`, ...synonyms]);
    const folder = between(list('shared'), list('shared', 'also'));
    const { out } = await succeeds(folder, 'diff', 'old.json', 'new.json');
    assert.match(
      out,
      /^Terms that are now ambiguous \(1\)\n {2}"also" refers to .* and 49,995 more\n\nAdded/,
    );
  });

  it('finds no difference where a rule that repeats another is removed', async () => {
    const folder = folderWith({
      'old.txt': 'LRG,red galaxy\na => b\nLRG, red galaxy, red galaxy\na => b\n',
      'new.txt': 'LRG,red galaxy\na => b\n',
    });
    assert.equal(
      (await succeeds(folder, 'diff', 'old.txt', 'new.txt', '--exit-code')).out,
      'No differences.\n',
    );
  });

  it("tells a change to a mapping's row whose sides are only alike, but not to its quotes", async () => {
    const mapping = (rows) => `SourceFlowName,MatchCondition,TargetFlowName\ncouch,=,sofa\n${rows}`;
    const folder = folderWith({
      'old.csv': mapping('stool,~,chair\ncot,~,bed\n'),
      'new.csv': mapping('"cot",~,"bed"\r\nstool,~,bench\n'),
    });
    const { changes } = await jsonFrom(folder, 'diff', 'old.csv', 'new.csv');
    assert.deepEqual(
      changes.map(({ name, records }) => [name, records]),
      [['stool', { from: ['stool,~,chair'], to: ['stool,~,bench'] }]],
    );
  });

  it('finds no difference between a list and its copies', async () => {
    const folder = folderWith({ 'a.json': jsonOf(items('b y | a x z'), { kind: 'SynList' }) });
    for (const copy of ['folder', 'copy.csv', 'synonyms.txt']) {
      await succeeds(folder, 'convert', 'a.json', copy);
      assert.equal((await succeeds(folder, 'diff', 'a.json', copy, '--exit-code')).out, 'No differences.\n');
    }
  });

  it("tells a rule's new direction, and an item's new row", async () => {
    const table = 'Name,Synonyms,Context\nwater,aqua,air\nwater,aqua,soil\nlead,plumbum,air\n';
    const folder = folderWith({
      'old.txt': 'a, b\nc => d, e\n',
      'new.txt': 'b => a\nc,x=>d,e\n',
      'old.csv': table,
      'new.csv': `${table}lead,plumbum,soil\n`,
    });
    const linesOf = async (ending) =>
      (await succeeds(folder, 'diff', `old.${ending}`, `new.${ending}`)).out.match(/(?<=^ {2}).*/gm);
    assert.deepEqual(await linesOf('txt'), [
      '"a" no longer finds "b"',
      '"b" is now replaced by "a"',
      '"x" is now replaced by "d", "e"',
      '"a": from "a, b" to "b => a"',
      '"x" to "d"',
    ]);
    assert.deepEqual(await linesOf('csv'), ['"lead": from none to "lead,plumbum,soil"']);
  });

  it('exits with 1 only where asked, and tells a changed case flag', async () => {
    const folder = folderWith({
      'a.json': jsonOf([['a']]),
      'b.json': jsonOf([['a']], { flag: '"ignoreCase": true' }),
    });
    assert.match(
      (await succeeds(folder, 'diff', 'a.json', 'b.json')).out,
      /"ignoreCase" from "false" to "true"/,
    );
    assert.equal((await synlist(folder, 'diff', 'a.json', 'b.json', '--exit-code')).code, 1);
  });

  it('keeps terms text in Markdown, and fits a comment', async () => {
    const awkward = ['<img src=x>', '`a`', '@all', 'line\n# break'];
    const many = Array.from({ length: 9000 }, (_, at) => [`old ${at}`]);
    const { out } = await succeeds(
      between(many, [awkward]),
      'diff',
      'old.json',
      'new.json',
      '--format',
      'markdown',
    );
    assert.ok(out.includes('- `<img src=x>`, with `` `a` ``, `@all`, `line<U+000A># break`\n'), out);
    assert.ok(out.length < 65_536 && out.includes('### Removed items (9,000)'));
  });

  it('refuses a version that it cannot read whole, and arguments that do not fit', async () => {
    const folder = folderWith({
      'a.json': jsonOf([['a']]),
      'b.json': jsonOf([['a'], ['b']]).replace('},', ''),
    });
    await fails(folder, ['diff', 'a.json', 'b.json'], 2, /b\.json: line \d cannot be read/);
    await fails(folder, ['diff', 'a.json'], 2, /Name two datasets/);
    await fails(folder, ['diff', 'a.json', '--against', 'HEAD'], 2, /not in a Git repository/);
  });

  describe('--against', () => {
    const against = async (folder, path, revision = 'HEAD') =>
      brief(await jsonFrom(folder, 'diff', path, '--against', revision));

    it('reads a file and a directory from the revision, from any folder and through a link', async () => {
      const repository = repositoryWith({ 'lists/-a [1].json': jsonOf(items('a | b')) });
      await succeeds(repository, 'convert', 'lists/-a [1].json', 'lists/folder');
      repository.commit();
      symlinkSync(repository.path('lists'), repository.path('link'), 'junction');
      for (const path of ['./-a [1].json', 'folder', '../link/folder']) {
        const below = { root: repository.path('lists') };
        if (!path.includes('link')) await succeeds(below, 'merge', path, 'a', 'b');
        assert.deepEqual(await against(below, path), ['merged a: b']);
      }
    });

    it('takes all the datasets of a folder, the new and the deleted too', async () => {
      const repository = repositoryWith({
        'gone.json': jsonOf([['a']]),
        'same.json': jsonOf([['b']]),
        'other.json': '{}',
      });
      rmSync(repository.path('gone.json'));
      repository.write('new.json', jsonOf([['c']]));
      const { changes } = await jsonFrom(repository, 'diff', '.', '--against', 'HEAD');
      assert.deepEqual(
        changes.map(({ type, file }) => `${type} ${file}`),
        ['added new.json', 'removed gone.json'],
      );
      assert.deepEqual(await against(repository, 'gone.json'), ['removed a: a']);
    });

    it('follows an item from one file of a list to another', async () => {
      const repository = repositoryWith({
        '.synlistrc.json': JSON.stringify({ datasets: [{ files: ['part*.json'], together: true }] }),
        'part1.json': jsonOf([['a']]),
        'part2.json': jsonOf([['b']]),
      });
      rmSync(repository.path('part2.json'));
      repository.write('part3.json', jsonOf([['b', 'x']]));
      assert.deepEqual(await against(repository, 'part1.json'), ['edited b: x']);
    });

    it('never reads a revision as an option', async () => {
      const repository = repositoryWith({ 'a.json': jsonOf([['a']]) });
      for (const revision of ['--output=made', '--all', 'nowhere', 'HEAD:a.json'])
        await fails(repository, ['diff', 'a.json', `--against=${revision}`], 2, /has no revision/);
      assert.ok(!existsSync(repository.path('made')));
    });
  });
});
