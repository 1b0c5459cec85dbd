import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import * as vscode from 'vscode';
import { eventually, jsonOf, replaceText, show, writeFiles } from './support';

describe('Show Only New Problems', () => {
  const LIST = jsonOf([
    ['sofa', 'couch '],
    ['bed', 'cot'],
  ]);
  const turn = (command) => vscode.commands.executeCommand(`synlist.${command}`);
  const expectTerms = (uri, terms) =>
    eventually(() =>
      assert.deepEqual(
        vscode.languages
          .getDiagnostics(uri)
          .flatMap(({ source, message }) => (source === 'synlist' ? /"(.*?)"/.exec(message)[1].trim() : [])),
        terms,
      ),
    );
  afterEach(() => turn('showAllProblems'));

  it('follows typing, commits, a reset and a moved file', async () => {
    const uriOf = writeFiles({ 'list.json': LIST });
    const settings = [
      '-c',
      'user.name=Test',
      '-c',
      'user.email=test@example.invalid',
      '-c',
      'commit.gpgSign=false',
    ];
    const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('GIT_')));
    const git = (...args) => execFileSync('git', [...settings, ...args], { cwd: uriOf().fsPath, env });
    git('init', '--quiet');
    git('add', '--all');
    git('commit', '--message', 'Begin');
    const document = await show(uriOf('list.json'));
    const { uri } = document;
    await expectTerms(uri, ['couch']);
    await turn('showOnlyNewProblems');
    await replaceText(document, '"cot"', '"cot "');
    await expectTerms(uri, ['cot']);
    await document.save();
    git('commit', '--all', '--message', 'Edit');
    await expectTerms(uri, []);
    git('reset', '--soft', 'HEAD^');
    await expectTerms(uri, ['cot']);
    git('mv', 'list.json', 'moved.json');
    await show(uriOf('moved.json'));
    await expectTerms(uriOf('moved.json'), ['cot']);
    await turn('showAllProblems');
    await expectTerms(uriOf('moved.json'), ['couch', 'cot']);
  });

  it('hides nothing where there is no Git', async () => {
    const document = await show(writeFiles({ 'list.json': LIST })('list.json'));
    await expectTerms(document.uri, ['couch']);
    await turn('showOnlyNewProblems');
    await replaceText(document, '"cot"', '"cot "');
    await expectTerms(document.uri, ['couch', 'cot']);
  });
});
