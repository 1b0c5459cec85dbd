import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { codeServerVersion, OLDEST_NODE, OLDEST_VSCODE } from '../../scripts/editor/releases.mjs';
import { fileNamesOf, spawnArguments } from '../../scripts/support/commands.mjs';
import { projectPath, readJson } from '../../scripts/support/project.mjs';
import { parseTotal } from '../../scripts/test/totals.mjs';
import { folderWith } from '../support/folders';

describe('a command on Windows', () => {
  const onWindows = (command, ...args) => spawnArguments(command, args, {}, 'win32');

  it('goes through a shell if it is a batch file, with each word kept whole', () => {
    assert.deepEqual(
      onWindows('C:\\VS Code\\code.cmd', '--new-window', '--path=C:\\a b\\', 'C:\\R&D', 'say "a"', ''),
      [
        '"C:\\VS Code\\code.cmd" --new-window "--path=C:\\a b\\\\" "C:\\R&D" "say ""a""" ""',
        [],
        { shell: true },
      ],
    );
    assert.deepEqual(onWindows('npm', 'ci'), ['npm ci', [], { shell: true }]);
  });

  it('needs no shell if it is a program', () => {
    const node = 'C:\\Program Files\\nodejs\\node.exe';
    assert.deepEqual(onWindows(node, 'a b'), [node, ['a b'], {}]);
  });

  it('is never the shell script of the same name', () => {
    assert.deepEqual(fileNamesOf('code', 'win32'), ['code.exe', 'code.cmd']);
  });
});

describe('the choice of an editor', () => {
  it('includes the oldest VS Code and Node that the manifest allows', () => {
    assert.deepEqual(readJson(projectPath('package.json')).engines, {
      vscode: `^${OLDEST_VSCODE.replace(/\d+$/, '0')}`,
      node: `>=${OLDEST_NODE}`,
    });
    assert.equal(codeServerVersion('linux', `${OLDEST_NODE}.0.0`), OLDEST_VSCODE.replace(/^1/, '4'));
  });

  it('says what is missing where code-server cannot run', () => {
    assert.throws(() => codeServerVersion('linux', '23.1.0'), /Node 20, 22 or 24, and this is Node 23\.1\.0/);
    assert.throws(() => codeServerVersion('win32', '24.0.0'), /Linux, macOS or WSL/);
  });

  it('fails a suite that cannot start, in one line', () => {
    const folder = folderWith();
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [projectPath('scripts/test.mjs'), 'browser'],
      {
        encoding: 'utf8',
        env: { ...process.env, SYNLIST_CACHE: folder.root, SYNLIST_CHROMIUM: folder.path('none') },
      },
    );
    assert.match(stdout, /\nFailed: The browser tests were not run: .+\.\n0 passed/);
    assert.deepEqual([status, stderr, parseTotal(stdout)], [1, '', { passed: 0, failed: 1, skipped: 0 }]);
  });
});
