import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import fc from 'fast-check';
import { absolutePath, diskFiles } from '../../src/node/disk-files';
import { Search } from '../../src/service/search';
import { folderWith } from '../support/folders';
import { MemoryFiles } from '../support/memory-files';

const SETTINGS = { exclude: [], usesIgnoreFiles: true, followsLinks: true };
const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, '']));

async function walk(files, root, settings) {
  const found = [];
  for await (const paths of new Search(files, root, { ...SETTINGS, ...settings }).filesBelow(root))
    found.push(...paths.map((path) => path.slice(root.length + 1)));
  return found;
}

/** What a walk finds, which must also be what is taken when each file is asked about alone. */
async function search(texts, settings) {
  const files = new MemoryFiles(
    Object.fromEntries(Object.entries(texts).map(([path, text]) => [`/w/${path}`, text])),
  );
  const found = (await walk(files, '/w', settings)).sort();
  for (const path of Object.keys(texts)) {
    const scope = new Search(files, '/w', { ...SETTINGS, ...settings });
    assert.equal(await scope.takes(`/w/${path}`), found.includes(path), path);
  }
  return found.filter((path) => !path.endsWith('.synlistrc.json'));
}

describe('the scope of a search that nobody asked for', () => {
  it('leaves out what ignore files and settings name', async () => {
    const texts = {
      '.gitignore': '# built\r\nout/\r\n*.gen.json\r\n[\r\n(\\\r\n',
      'a/.ignore': '!kept.gen.json',
      ...empty(
        'x.json',
        'x.png',
        'out/x.json',
        'a/x.gen.json',
        'a/kept.gen.json',
        'a/old/x.json',
        '.../x.json',
      ),
    };
    assert.deepEqual(await search(texts, { exclude: ['**/old'] }), [
      '.../x.json',
      'a/kept.gen.json',
      'x.json',
    ]);
    assert.deepEqual(await search(texts, { exclude: ['a/**', '*.json', '.*'], usesIgnoreFiles: false }), [
      'out/x.json',
    ]);
  });

  it('takes what the configuration includes or declares, whatever its ending, though it is ignored', async () => {
    const config = { include: ['out/lists'], datasets: [{ files: ['data/*/*.words'], format: 'solr' }] };
    const texts = {
      '.gitignore': 'out\ndata\n',
      '.synlistrc.json': JSON.stringify(config),
      ...empty('out/x.json', 'out/lists/deep/x.json', 'data/en/x.words', 'data/en/x.json'),
    };
    assert.deepEqual(await search(texts), ['data/en/x.words', 'out/lists/deep/x.json']);
  });

  it('asks nothing about what is in an ignored folder', async () => {
    const files = new MemoryFiles({
      '/w/.gitignore': '.venv',
      '/w/.synlistrc.json': '{"include": ["*.words", "lists/**"]}',
      ...empty('/w/.venv/.gitignore', '/w/.venv/lib/x.json', '/w/node_modules/x.json'),
    });
    const asked = [];
    const spy = new Proxy(files, {
      get: (_, method) => (path) => (asked.push(path), files[method](path)),
    });
    await walk(spy, '/w');
    assert.equal(await new Search(spy, '/w', SETTINGS).takes('/w/.venv/lib/x.json'), false);
    assert.ok(asked.includes('/w/.gitignore'));
    assert.deepEqual(
      asked.filter((path) => /\.venv|node_modules/.test(path)),
      [],
    );
  });

  it('follows links last, and a loop of them only once', async () => {
    const outside = folderWith({ 'far.json': '' });
    const folder = folderWith(empty('z/near.json'));
    symlinkSync(folder.path('z'), folder.path('a'), 'junction');
    symlinkSync(folder.root, folder.path('z/loop'), 'junction');
    symlinkSync(outside.root, folder.path('b'), 'junction');
    const root = absolutePath(folder.root);
    assert.deepEqual(await walk(diskFiles, root), ['z/near.json', 'b/far.json']);
    assert.deepEqual(await walk(diskFiles, root, { followsLinks: false }), ['z/near.json']);
  });

  it('agrees with Git on nested ignore files', async () => {
    const folders = ['', 'a/', 'b/', 'a/a/', 'a/b/', 'a/b/[c]/'];
    const paths = folders.flatMap((folder) => [`${folder}x.json`, `${folder}y.json`]);
    const globs = ['a', 'b/', '/b', 'a/b', 'x.json', '/y.json', '*.json', '**/b/x.json', 'a/*', 'B'];
    const line = fc
      .tuple(fc.constantFrom('', '', '!'), fc.constantFrom(...globs))
      .map((parts) => parts.join(''));
    const text = fc.array(line, { maxLength: 3 }).map((lines) => lines.join('\n'));
    const folder = folderWith(empty(...paths));
    const git = (...args) =>
      execFileSync('git', ['-c', 'core.ignoreCase=false', ...args], { cwd: folder.root, encoding: 'utf8' });
    git('init', '--quiet');
    for (const texts of fc.sample(fc.tuple(text, text, text), { seed: 1, numRuns: 150 })) {
      for (const [at, place] of ['', 'a/', 'a/b/'].entries()) folder.write(`${place}.gitignore`, texts[at]);
      const kept = git('ls-files', '--others', '--exclude-per-directory=.gitignore', '*.json').split('\n');
      const found = await walk(diskFiles, absolutePath(folder.root));
      assert.deepEqual(found.sort(), kept.filter(Boolean).sort(), JSON.stringify(texts));
    }
  });
});
