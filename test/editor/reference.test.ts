import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import {
  applyActionAt,
  eventually,
  expectUnderlined,
  positionOf,
  replaceText,
  show,
  writeFiles,
  writeNewer,
} from './support';

describe('a mapping with a reference', () => {
  const HEADER = 'SourceFlowName,MatchCondition,TargetFlowName\n';
  const REFERENCE = 'name,synonyms\nMethane,Marsh gas\n"Water, fresh",\n';
  const project = (rows, more = { 'flows.csv': REFERENCE }) =>
    writeFiles({
      '.synlistrc.json': JSON.stringify({ datasets: [{ files: ['*.csv'], reference: 'flows.csv' }] }),
      'mapping.csv': HEADER + rows,
      ...more,
    });

  it('follows the reference as it comes, is typed in, and is reverted', async () => {
    const uriOf = project('CH4,=,Methane\nCO,=,Carbon monoxide\n', {});
    const { uri } = await show(uriOf('mapping.csv'));
    await expectUnderlined(uri, [`broken-reference ${HEADER.trim()}`]);
    writeNewer(uriOf('flows.csv'), REFERENCE);
    await expectUnderlined(uri, ['unknown-target Carbon monoxide']);
    await replaceText(await show(uriOf('flows.csv')), 'Methane,', 'Carbon monoxide,');
    await expectUnderlined(uri, ['unknown-target Methane']);
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
    await expectUnderlined(uri, ['unknown-target Carbon monoxide']);
  });

  it('offers the nearest name for an unknown target, as one undo', async () => {
    const document = await show(project('CH4,=,Methan\n')('mapping.csv'));
    await expectUnderlined(document.uri, ['unknown-target Methan']);
    await applyActionAt(document, 'Methan', 'Map to "Methane"');
    await expectUnderlined(document.uri, []);
    assert.equal(document.getText(), `${HEADER}CH4,=,Methane\n`);
    await vscode.commands.executeCommand('undo');
    await expectUnderlined(document.uri, ['unknown-target Methan']);
  });

  it("completes a target with the reference's names, quoted where they need it", async () => {
    const document = await show(project('CH4,=,marsh\nH2O,=,wat\nCO,,\n')('mapping.csv'));
    const offered = async (text) => {
      const position = positionOf(document, text).translate(0, text.length);
      const { items } = await vscode.commands.executeCommand(
        'vscode.executeCompletionItemProvider',
        document.uri,
        position,
      );
      return items
        .filter(({ kind }) => kind === vscode.CompletionItemKind.Value)
        .map(({ insertText }) => insertText);
    };
    await eventually(async () => assert.deepEqual(await offered('marsh'), ['Methane']));
    assert.deepEqual(await offered('CO,,'), ['Methane', '"Water, fresh"']);
    assert.deepEqual(await offered('H2O'), []);

    const end = positionOf(document, 'wat').translate(0, 3);
    const { items } = await vscode.commands.executeCommand(
      'vscode.executeCompletionItemProvider',
      document.uri,
      end,
    );
    const { range, insertText } = items.find(({ kind }) => kind === vscode.CompletionItemKind.Value);
    const edit = new vscode.WorkspaceEdit();
    edit.replace(document.uri, range.replacing ?? range, insertText);
    await vscode.workspace.applyEdit(edit);
    assert.match(document.getText(), /^H2O,=,"Water, fresh"$/m);
  });
});
