import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { answering, applyActionAt, openText, positionOf, run } from './support';

const TEXT = 'couch, sofa\nmad => angry\n';

describe('one-way rules', () => {
  it('are added from the light bulb, and taken back by one undo', async () => {
    const document = await openText(TEXT, 'synonyms.txt');
    await answering(['laptop', 'notebook', 'Only'], () =>
      applyActionAt(document, 'couch', 'Add a one-way rule for "couch"…'),
    );
    assert.equal(document.getText(), `${TEXT}laptop => notebook\n`);
    await vscode.commands.executeCommand('undo');
    assert.equal(document.getText(), TEXT);
  });

  it('are made two-way from the light bulb', async () => {
    const document = await openText(TEXT, 'synonyms.txt');
    await applyActionAt(document, 'mad', 'Make this rule two-way');
    assert.equal(document.getText(), 'couch, sofa\nangry, mad\n');
  });

  it('are added and made two-way by a script, which must force a reversal', async () => {
    const document = await openText(TEXT, 'synonyms.txt');
    await run('addOneWayRule', document.uri, ['tv', 'telly']);
    assert.equal(document.getText(), `${TEXT}tv => tv, telly\n`);
    await run('makeTwoWay', document.uri, ['tv']);
    await assert.rejects(run('setName', document.uri, ['mad']), /would no longer find "angry"/);
    await run('setName', document.uri, ['mad'], { force: true });
    assert.equal(document.getText(), 'couch, sofa\nangry => mad\ntv, telly\n');
  });

  it('are reversed only once the user has agreed', async () => {
    const document = await openText(TEXT, 'synonyms.txt');
    const position = positionOf(document, 'mad');
    vscode.window.activeTextEditor.selection = new vscode.Selection(position, position);
    const { showWarningMessage } = vscode.window;
    try {
      for (const [agrees, expected] of [
        [false, TEXT],
        [true, 'couch, sofa\nangry => mad\n'],
      ]) {
        vscode.window.showWarningMessage = async (_message, _options, answer) =>
          agrees && answer === 'Edit Anyway' ? answer : undefined;
        await vscode.commands.executeCommand('synlist.setName');
        assert.equal(document.getText(), expected);
      }
    } finally {
      Object.assign(vscode.window, { showWarningMessage });
    }
  });
});
