import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { actionsAt, eventually, jsonOf, openText } from './support';

const execute = (command) => vscode.commands.executeCommand(command);
const untitled = () => vscode.workspace.textDocuments.filter(({ isUntitled }) => isUntitled);

describe("the walkthrough's sample", () => {
  afterEach(async () => {
    for (const document of untitled()) {
      await vscode.window.showTextDocument(document);
      await execute('workbench.action.revertAndCloseActiveEditor');
    }
    await eventually(() => assert.deepEqual(untitled(), []));
  });

  it("gets the safe fixes, and not the user's file that is in front", async () => {
    await execute('synlist.openSample');
    const text = jsonOf([['water', 'aqua ']]);
    const own = await openText(text);
    await execute('synlist.sample.fixAll');
    assert.equal(own.getText(), text);
    assert.equal(untitled().length, 1);
    assert.match(untitled()[0].getText(), /"coal naphtha"/);
  });

  it('is opened by a later step if the first was skipped', async () => {
    await execute('synlist.sample.fixAll');
    assert.match(vscode.window.activeTextEditor.document.getText(), /"coal naphtha"/);
  });

  it('offers to mend a problem, but not to accept it, since it has no folder for a configuration', async () => {
    await execute('synlist.openSample');
    const titles = await eventually(async () => {
      const found = (await actionsAt(untitled()[0], '"Benzene"')).map(({ title }) => title);
      assert.ok(found.includes('Merge "cyclohexatriene" into "71-43-2"'));
      return found;
    });
    assert.deepEqual(
      titles.filter((title) => title.startsWith('Accept')),
      [],
    );
  });
});
