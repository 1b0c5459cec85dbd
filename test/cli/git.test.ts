import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { copyFileSync, readFileSync, rmSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { nodeBundleOptions } from '../../scripts/build/bundles.mjs';
import { fails, succeeds, synlist } from '../support/cli';
import { jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';
import { repositoryWith } from '../support/repositories';
import { choosing } from '../versions/support';

const FAR = 'f1 | f2 | f3 | f4';
const itemsOf = (text) =>
  text
    .split(' | ')
    .map((item) => item.split(' ').map((term) => (term.startsWith('{') ? JSON.parse(term) : term)));
const list = (text) => jsonOf(itemsOf(text));
const spread = (text) => `${JSON.stringify(JSON.parse(list(text)), null, 4)}\n`;

/** What the merge gives, or with a pattern, the reason for its conflict. */
const CASES = [
  ['an item each', list('a'), list('a | b'), list('a | c'), list('a | b | c')],
  ['a synonym each', list('a'), list('a x'), list('a y'), list('a x y')],
  ['the same additions', list('a | b'), list('a x | b | c'), list('c | a x | b y'), list('a x | b y | c')],
  ['a merge and a synonym', list('a | b'), list('a b'), list('a | b y'), list('a b y')],
  ['a new name and a synonym', list('b x'), list('c x'), list('b x y'), list('c x y')],
  ['sorting and an edit', list('c | b | a'), list('a | b | c'), list('c x | b | a'), list('a | b | c x')],
  [
    'reformatting and an edit',
    list('a p | b q'),
    spread('a p | b q'),
    list('a p x | b q'),
    spread('a p x | b q'),
  ],
  ['a removed term', list('a x | b'), list('a | b'), list('a x | b y'), list('a | b y')],
  [
    'one term for two items',
    list(`a | ${FAR} | b`),
    list(`a x | ${FAR} | b`),
    list(`a | ${FAR} | b x`),
    /"x" also refers/,
  ],
  ['two CAS numbers', list('a'), list('a 71-43-2'), list('a 74-82-8'), /second CAS number/],
  ['two names', list('a x y'), list('x a y'), list('y a x'), /the name of "a"/],
  ['two values', list('a'), list('a {"u":1}'), list('a {"u":2}'), /For "u" of "a"/],
  [
    'a removed item and a synonym',
    list('a | b'),
    list('a'),
    list('a | b y'),
    /removes "b", and \w+ adds "y"/,
  ],
];

describe('synlist with Git', () => {
  // Git runs the driver through a shell, so the awkward name is part of the test.
  const installed = folderWith();
  const program = installed.path("it's 100%A here/cli.js");
  before(() =>
    buildSync({ ...nodeBundleOptions, entryPoints: ['src/cli/main.ts'], outfile: program, sourcemap: false }),
  );

  function setUp({ root }, args = [], from = program) {
    const { status, stdout, stderr } = spawnSync(process.execPath, [from, 'git-setup', ...args], {
      cwd: root,
      encoding: 'utf8',
    });
    assert.equal(status, 0, stderr);
    return stdout + stderr;
  }

  function diverged(base, ours, theirs, from) {
    const repository = repositoryWith(base);
    setUp(repository, [], from);
    repository.commit();
    repository.git('checkout', '--quiet', '-b', 'theirs');
    repository.commit(theirs);
    repository.git('checkout', '--quiet', 'main');
    repository.commit(ours);
    return repository;
  }

  for (const [title, base, ours, theirs, expected] of CASES) {
    it(`merges, rebases and picks ${title}`, async () => {
      const repository = diverged(...[base, ours, theirs].map((text) => ({ 'a.json': text })));
      for (const command of ['merge', 'cherry-pick', 'rebase']) {
        repository.git('checkout', '--quiet', '--force', '--detach', 'main');
        const { status, stderr } = repository.tryGit(
          command,
          ...(command === 'merge' ? ['--no-edit'] : []),
          'theirs',
        );
        const text = repository.read('a.json');
        assert.equal(status, expected instanceof RegExp ? 1 : 0, stderr);
        if (expected instanceof RegExp) {
          assert.match(stderr, new RegExp(`synlist: a.json: conflict: .*${expected.source}`));
          const chosen = [choosing(text, () => true), choosing(text, () => false)];
          assert.deepEqual(chosen, command === 'rebase' ? [theirs, ours] : [ours, theirs]);
          repository.git(command, '--abort');
        } else if (command === 'rebase') {
          // A rebase exchanges the sides, and so the order of their additions.
          repository.write('expected.json', expected);
          await succeeds(repository, 'diff', 'a.json', 'expected.json', '--exit-code');
          assert.equal(text.length, expected.length);
        } else assert.equal(text, expected);
      }
    });
  }

  it("merges an item's file in a directory, also under its new name", async () => {
    const item = (name, ...synonyms) => `${JSON.stringify({ name, synonyms }, null, 2)}\n`;
    const shared = Array.from({ length: 9 }, (_, at) => `synonym number ${at}`);
    const repository = diverged(
      { 'list/synlist.json': '{"kind": "SynList"}', 'list/b/b.json': item('b', ...shared) },
      {},
      { 'list/b/b.json': item('b', ...shared, 'y'), 'list/n/n.json': item('n', 'p') },
    );
    await succeeds(repository, 'set-name', 'list', shared[0]);
    await succeeds(repository, 'add', 'list', 'b', 'x');
    repository.commit({ 'list/n/n.json': item('n', 'q') });
    repository.git('merge', '--no-edit', 'theirs');
    const found = Object.values(repository.tree('list')).map((text) => JSON.parse(text).synonyms);
    assert.deepEqual(found, [['q', 'p'], ['b', ...shared.slice(1), 'x', 'y'], undefined]);
  });

  it("leaves Git's own markers when the program has gone", () => {
    const copy = installed.path('copy.js');
    copyFileSync(program, copy);
    const repository = diverged(...['a', 'a x', 'a y'].map((text) => ({ 'a.json': list(text) })), copy);
    rmSync(copy);
    assert.equal(repository.tryGit('merge', 'theirs').status, 1);
    assert.equal(
      choosing(repository.read('a.json'), () => false),
      list('a y'),
    );
  });

  it('ends as Git alone would when the program is killed, whatever it has written by then', () => {
    const copy = installed.path('dying.js');
    const [base, ours, theirs] = [`a | ${FAR} | z`, `a x | ${FAR} | z`, `a | ${FAR} | z y`];
    copyFileSync(program, copy);
    const repository = diverged(...[base, ours, theirs].map((text) => ({ 'a.json': list(text) })), copy);
    installed.write(
      'dying.js',
      `require('fs').writeFileSync(process.argv[4], 'half'); process.kill(process.pid, 'SIGKILL');`,
    );
    repository.git('merge', '--no-edit', 'theirs');
    assert.equal(repository.read('a.json'), list(`a x | ${FAR} | z y`));
    assert.equal(repository.git('status', '--porcelain'), '');
  });

  describe('merge-driver', () => {
    const versions = (base, ours, theirs, more) => folderWith({ base, ours, theirs, ...more });
    const drive = (folder, path = 'a.json') =>
      synlist(folder, 'merge-driver', 'base', 'ours', 'theirs', path);
    const byGit = ({ root }) =>
      spawnSync('git', 'merge-file -p -L ours -L base -L theirs ours base theirs'.split(' '), {
        cwd: root,
        encoding: 'utf8',
      }).stdout;

    it("gives Git's result where a side or the configuration cannot be read", async () => {
      for (const [folder, code, reason] of [
        [
          versions(list(`a | ${FAR}`), list(`a x | ${FAR}`), `${list(`a | ${FAR}`)}]`),
          0,
          /theirs cannot be read/,
        ],
        [
          versions(list('a'), list('a x'), list('a y'), { '.synlistrc.json': '{' }),
          1,
          /synlistrc\.json: line 1/,
        ],
      ]) {
        const expected = byGit(folder);
        const result = await drive(folder);
        assert.deepEqual([result.code, folder.read('ours')], [code, expected]);
        assert.match(result.err, reason);
      }
    });

    it("has left Git's result by the time it is killed", () => {
      // The process ends itself at the last moment: as it is about to put its own result in place.
      const kill = `const fs = require('fs'), rename = fs.renameSync; let renames = 0;
        fs.renameSync = (...args) => (++renames > 1 ? process.kill(process.pid, 'SIGKILL') : rename(...args));`;
      const folder = versions(list('a'), list('a x'), list('a y'), { 'kill.cjs': kill });
      const expected = byGit(folder);
      const args = ['--require', './kill.cjs', program, 'merge-driver', 'base', 'ours', 'theirs', 'a.json'];
      assert.notEqual(spawnSync(process.execPath, args, { cwd: folder.root }).status, 0);
      assert.equal(folder.read('ours'), expected);
    });

    it("has left Git's result by the time it runs out of memory", () => {
      const items = Array.from({ length: 60_000 }, (_, at) => `item${at} term${at}`).join(' | ');
      const folder = versions(
        list(`a | ${items} | z`),
        list(`a x | ${items} | z`),
        list(`a | ${items} | z y`),
      );
      // The program needs about half of this to start, and must run out only once it reads the versions.
      const args = ['--max-old-space-size=32', program, 'merge-driver', 'base', 'ours', 'theirs', 'a.json'];
      const { stderr } = spawnSync(process.execPath, args, { cwd: folder.root, encoding: 'utf8' });
      assert.match(stderr, /out of memory/);
      // On a busy machine, one conflict of the whole files may stand in for it.
      for (const term of ['"x"', '"y"']) assert.ok(folder.read('ours').includes(term), term);
    });

    it('reads and writes the versions in the encoding that is declared', async () => {
      const latin = (text) => Buffer.from(list(text), 'latin1');
      const config = JSON.stringify({ datasets: [{ files: ['a.json'], encoding: 'windows-1252' }] });
      const folder = versions(latin('café'), latin('café é'), latin('café ü'), { '.synlistrc.json': config });
      const { code, err } = await drive(folder);
      assert.equal(code, 0, err);
      assert.deepEqual(readFileSync(folder.path('ours')), latin('café é ü'));
    });

    it('takes a path for a path, and keeps an encoding that Git cannot merge', async () => {
      const wide = (text) => Buffer.from(`\ufeff${list(text)}`, 'utf16le');
      const folder = versions(wide('a'), wide('a é'), wide('a y'));
      assert.equal((await drive(folder, '--help')).code, 0);
      assert.deepEqual(readFileSync(folder.path('ours')), wide('a é y'));
    });
  });

  describe('git-setup', () => {
    it('names each dataset once, whatever it is called, and spares what is there', () => {
      const names = ['a b.json', 'sub/[x].json', '#1.json', '!é.json'];
      const repository = repositoryWith({
        ...Object.fromEntries([...names, 'own.json'].map((name) => [name, list('a')])),
        'other.json': '{}',
        'sub/x.json': '{}',
        '.gitattributes': '* text=auto\r\nown.json merge=union',
      });
      assert.match(
        setUp({ root: repository.path('sub') }),
        /Added to .*\.gitattributes[^]*merge\.synlist\.driver[^]*own\.json keeps/,
      );
      const driverOf = (name) => repository.git('check-attr', '-z', 'merge', '--', name).split('\0')[2];
      assert.deepEqual(names.map(driverOf), Array(4).fill('synlist'));
      assert.deepEqual(['own.json', 'other.json', 'sub/x.json'].map(driverOf), [
        'union',
        'unspecified',
        'unspecified',
      ]);

      const before = repository.tree();
      assert.match(setUp(repository), /Nothing was changed/);
      assert.deepEqual(repository.tree(), before);
    });

    it('changes nothing outside a repository, or with no dataset', async () => {
      await fails(folderWith({ 'a.json': list('a') }), ['git-setup'], 2, /not in a Git repository/);
      await fails(repositoryWith({ 'a.json': '{}' }), ['git-setup'], 2, /No synonym dataset/);
    });
  });
});
