import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { answering, show, treeOf, writeFiles } from './support';

describe('exporting for an engine', () => {
  const RULES = { 'synonyms.txt': 'sofa, couch\nauto => car\n' };
  const FORCED = { sofa: ['couch'], couch: ['sofa'], auto: ['car'] };

  it('asks before it loses an effect, and writes nothing if that is declined', async () => {
    const uriOf = writeFiles(RULES);
    const { showWarningMessage } = vscode.window;
    const questions = [];
    vscode.window.showWarningMessage = async (message, options, answer) =>
      options?.modal && questions.push(message) > 1 ? answer : undefined;
    const exportIt = () =>
      answering(['JSON for Meilisearch', 'meili.json'], () =>
        vscode.commands.executeCommand('synlist.export', uriOf('synonyms.txt')),
      );
    try {
      await show(uriOf('synonyms.txt'));
      await exportIt();
      assert.match(questions[0], /"auto => car"/);
      assert.deepEqual(treeOf(uriOf()), RULES);
      await exportIt();
      assert.deepEqual(JSON.parse(treeOf(uriOf())['meili.json']), FORCED);
    } finally {
      Object.assign(vscode.window, { showWarningMessage });
    }
  });

  it('takes the engine from a script, which has to force a loss', async () => {
    const uriOf = writeFiles(RULES);
    const request = { uri: uriOf('synonyms.txt'), to: uriOf('meili.json'), engine: 'meilisearch' };
    await assert.rejects(
      async () => vscode.commands.executeCommand('synlist.export', request),
      /auto => car/,
    );
    await vscode.commands.executeCommand('synlist.export', { ...request, force: true });
    assert.deepEqual(JSON.parse(treeOf(uriOf())['meili.json']), FORCED);
  });
});
