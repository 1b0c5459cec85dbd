import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import * as vscode from 'vscode';
import { jsonOf, replaceText, run, show, writeFiles } from './support';

describe('Compare with Last Commit', () => {
  const LIST = jsonOf([['sofa', 'couch'], ['bed', 'cot'], ['lamp', 'light'], ['desk']]);

  function committed(files) {
    const uriOf = writeFiles(files);
    const settings = ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid'];
    const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('GIT_')));
    const git = (...args) => execFileSync('git', [...settings, ...args], { cwd: uriOf().fsPath, env });
    git('init', '--quiet');
    git('add', '--all');
    git('commit', '--quiet', '--no-gpg-sign', '--message', 'Begin');
    return { uriOf, git };
  }

  async function pageFor(uri) {
    await run('compareWithLastCommit', uri);
    const page = vscode.Uri.from({ scheme: 'synlist-changes', path: `${uri.path} changes.md` });
    return (await vscode.workspace.openTextDocument(page)).getText();
  }

  it('lists each term whose answer has changed, also in a file that was moved', async () => {
    const { uriOf, git } = committed({ 'old.json': LIST });
    git('mv', 'old.json', 'new.json');
    const document = await show(uriOf('new.json'));
    await replaceText(document, '"sofa"', '"divan"');
    await replaceText(document, '"light"', '"light", "cot"');
    assert.deepEqual((await pageFor(document.uri)).match(/^(?:###|-) .*/gm).slice(0, 6), [
      '### Terms that are now ambiguous (1)',
      '- `cot` refers to `bed`, `lamp`',
      '### Terms that no longer answer (1)',
      '- `sofa` was `sofa`',
      '### Terms that answer with another name (1)',
      '- `couch` was `sofa`, and is now `divan`',
    ]);
  });

  it('lists each term whose effect has changed, and the direction of a new rule', async () => {
    const { uriOf } = committed({ 'synonyms.txt': 'tv, television\n' });
    const document = await show(uriOf('synonyms.txt'));
    await replaceText(document, 'television', 'television\nyork => yorkshire');
    assert.deepEqual((await pageFor(document.uri)).match(/^- .*/gm), [
      '- `york` is now replaced by `yorkshire`',
      '- `york` => `yorkshire`',
    ]);
  });

  it('runs the Git that git.path names', async function () {
    const script = '#!/bin/sh\necho "$1" >> "$0.log"\nexec git "$@"\n';
    const { uriOf } = committed({ 'list.json': LIST, 'own-git': script });
    if (process.platform === 'win32') this.skip();
    const program = uriOf('own-git').fsPath;
    chmodSync(program, 0o755);
    const setPath = (value) =>
      vscode.workspace.getConfiguration('git').update('path', value, vscode.ConfigurationTarget.Global);
    await setPath([uriOf('missing').fsPath, program]);
    try {
      assert.match(await pageFor(uriOf('list.json')), /has the items of the last commit/);
      assert.match(readFileSync(`${program}.log`, 'utf8'), /^ls-tree$/m);
    } finally {
      await setPath(undefined);
    }
  });
});
