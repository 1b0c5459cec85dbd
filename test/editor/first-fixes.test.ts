import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import * as vscode from 'vscode';
import { actionsAt, expectUnderlined, openText } from './support';

// VS Code answers a request for code actions with none if a provider is registered while it waits. A table's providers
// are registered for its path, and so have to come before its problems.
describe("a table's quick fixes", () => {
  it('are there at the first request once its problems show', async () => {
    const document = await openText('Name,Synonyms\nsofa,couch; couch\n', 'lists [2024]/a.csv');
    await expectUnderlined(document.uri, ['duplicate-term couch']);
    const titles = (await actionsAt(document, 'couch\n')).map(({ title }) => title);
    assert.match(titles.join('; '), /^Remove/);
  });
});

describe('a table that is deleted', () => {
  it("does not cancel another file's request for code actions", async () => {
    const table = await openText('Name,Synonyms\nsofa,couch; couch\n', 'a.csv');
    await expectUnderlined(table.uri, ['duplicate-term couch']);
    const document = await openText('notes', 'notes.log');
    const kind = vscode.CodeActionKind.SourceFixAll.append('slow');
    const provider = vscode.languages.registerCodeActionsProvider('log', {
      async provideCodeActions(_document, _range, { only }) {
        if (only?.value !== kind.value) return [];
        rmSync(table.uri.fsPath);
        await expectUnderlined(table.uri, []);
        return [new vscode.CodeAction('Slow', kind)];
      },
    });
    try {
      const titles = (await actionsAt(document, 'notes', kind.value)).map(({ title }) => title);
      assert.deepEqual(titles, ['Slow']);
    } finally {
      provider.dispose();
    }
  });
});
