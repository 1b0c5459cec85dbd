import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { succeeds } from '../support/cli';
import { jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';

const CLI = join(__dirname, '../../dist/cli.js');
const UNTIDY = jsonOf([
  ['a', 'x '],
  ['b', 'y '],
  ['c', 'z '],
]);

/** Has the program send itself the signal at its first call of `fs[method]` for a hidden file of its own. */
const signalling = (method, signal) => `
  const fs = require('node:fs');
  const original = fs.${method};
  fs.${method} = (...args) => {
    const result = original(...args);
    if (String(args[0]).includes('.synlist-')) {
      fs.${method} = original;
      process.kill(process.pid, '${signal}');
    }
    return result;
  };`;

// On Windows, sending a signal ends a process outright.
(process.platform === 'win32' ? describe.skip : describe)('Ctrl+C on the command line', () => {
  /** Standard input stays open, as a terminal's would. */
  async function interrupt(folder, method, args, { signal = 'SIGINT', input = '' } = {}) {
    const preload = folderWith({ 'signal.cjs': signalling(method, signal) }).path('signal.cjs');
    const child = spawn(process.execPath, ['--require', preload, CLI, ...args], { cwd: folder.root });
    let errors = '';
    child.stderr.on('data', (text) => (errors += text));
    if (input) child.stdin.write(input);
    assert.deepEqual(await once(child, 'close'), [null, signal], errors);
    assert.doesNotMatch(errors, /synlist:/);
    const hidden = readdirSync(folder.root, { recursive: true }).filter((path) => path.includes('.synlist-'));
    assert.deepEqual(hidden, []);
  }

  for (const signal of ['SIGINT', 'SIGTERM']) {
    it(`leaves a file as it was when ${signal} comes after the lock is taken`, async () => {
      const folder = folderWith({ 'a.json': UNTIDY });
      await interrupt(folder, 'mkdirSync', ['fix', 'a.json'], { signal });
      assert.deepEqual(folder.tree(), { 'a.json': UNTIDY });
    });
  }

  it('leaves a directory with all of an edit or none of it', async () => {
    const [folder, finished] = [folderWith({ 'a.json': UNTIDY }), folderWith({ 'a.json': UNTIDY })];
    for (const one of [folder, finished]) await succeeds(one, 'convert', 'a.json', 'd');
    const before = folder.tree();
    await succeeds(finished, 'fix', 'd');
    assert.notDeepEqual(finished.tree(), before);
    await interrupt(folder, 'renameSync', ['fix', 'd']);
    const versions = [before, finished.tree()].map((tree) => JSON.stringify(tree));
    assert.ok(versions.includes(JSON.stringify(folder.tree())));
  });

  it('leaves nothing of a directory that it was making', async () => {
    const folder = folderWith({ 'a.json': UNTIDY });
    await interrupt(folder, 'mkdirSync', ['convert', 'a.json', 'd']);
    assert.deepEqual(readdirSync(folder.root), ['a.json']);
  });

  it('keeps the old output of a pipeline that is waiting for more rows', async () => {
    const files = { 'a.json': UNTIDY, 'out.txt': 'old\n' };
    const folder = folderWith(files);
    const args = ['normalize', 'a.json', '-', '--rows', 'lines', '--output', 'out.txt'];
    await interrupt(folder, 'mkdirSync', args, { input: 'a\nb\n' });
    assert.deepEqual(folder.tree(), files);
  });
});
