import assert from 'node:assert/strict';
import * as vscode from 'vscode';

describe('the manifest', () => {
  const extension = vscode.extensions.getExtension('synlist.synlist');
  const { contributes } = extension.packageJSON;
  const mentions = (pattern) =>
    Array.from(JSON.stringify(contributes).matchAll(pattern), ([, found]) => found);

  it('names only commands that exist, in its menus and its walkthrough too', async () => {
    await extension.activate();
    const registered = new Set(await vscode.commands.getCommands());
    const named = mentions(/(?:"command":"|\(command:|onCommand:)([\w.]+)/g);
    assert.ok(named.includes('synlist.merge'));
    assert.deepEqual(
      named.filter((command) => !registered.has(command)),
      [],
    );
  });

  it('names only files that exist', async () => {
    const paths = mentions(/"(?:\.\/)?((?:media|syntaxes)\/[^"]+)"/g);
    assert.ok(paths.includes('media/view.svg'));
    for (const path of paths)
      await assert.doesNotReject(vscode.workspace.fs.stat(vscode.Uri.joinPath(extension.extensionUri, path)));
  });
});
