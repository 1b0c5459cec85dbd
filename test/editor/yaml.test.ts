import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { expectUnderlined, openText, provided, run } from './support';

describe('A list in YAML', () => {
  it('is checked, navigated, edited and undone', async () => {
    const before = 'sofa:\n  - couch # common\ndivan:\n  - settee\ntv: [telly, no]\n';
    const document = await openText(before, 'synonyms.yml');
    await expectUnderlined(document.uri, ['bare-term no']);
    const [hover] = await provided('Hover', document, 'couch');
    assert.match(hover.contents[0].value, /sofa/);
    await run('merge', document.uri, ['sofa', 'divan']);
    assert.equal(document.getText(), 'sofa:\n  - couch # common\n  - divan\n  - settee\ntv: [telly, no]\n');
    await vscode.commands.executeCommand('undo');
    assert.equal(document.getText(), before);
  });
});
