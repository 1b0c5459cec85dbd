import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import * as vscode from 'vscode';
import { discardEditors, eventually, run, saveDocuments, show, treeOf, writeFiles } from './support';

const COMMANDS = { add: 'addSynonym', 'set-name': 'setName', 'remove --item': 'removeItem' };

function seededCases() {
  const options = {
    cwd: vscode.extensions.getExtension('synlist.synlist').extensionPath,
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1' },
  };
  return new Promise((resolve, reject) =>
    execFile(
      process.execPath,
      ['--require', 'tsx/cjs', 'test/laws/print-cases.ts'],
      options,
      (error, printed) => (error ? reject(error) : resolve(JSON.parse(printed))),
    ),
  );
}

describe('an edit in any format and layout', () => {
  it('writes what the command line writes, or is refused like it, and one undo takes it back', async function () {
    this.timeout(600_000);
    for (const { title, given, expected } of await seededCases()) {
      // VS Code has no line end of a carriage return alone, and changes those as it opens the file.
      if (Object.values(given.files).some((text) => /\r(?!\n)/.test(text))) continue;
      const [name, ...terms] = given.operation;
      const about = `${title}: ${JSON.stringify(given)}`;
      // The command line is pointed at the file. A table with no header is a dataset in the editor only if included.
      const isFile = given.path in given.files;
      const config = isFile ? { '.synlistrc.json': JSON.stringify({ include: [given.path] }) } : {};
      const uriOf = writeFiles({ ...config, ...given.files });
      const expectSaved = async (files) => {
        await saveDocuments();
        await eventually(() => assert.deepEqual(treeOf(uriOf()), { ...config, ...files }, about));
      };
      if (isFile) await show(uriOf(given.path));
      const failure = await run(COMMANDS[name] ?? name, uriOf(given.path), terms).then(
        () => undefined,
        String,
      );
      assert.equal(failure !== undefined, expected.isRefused, `${failure} ${about}`);
      await expectSaved(expected.files);
      // Where a file is only deleted, no document is left to undo it in.
      const edited = Object.keys(expected.files).filter((path) => expected.files[path] !== given.files[path]);
      if (edited.length > 0) {
        // Of files that are read together, another than the one in front may have been edited.
        if (isFile && !edited.includes(given.path)) await show(uriOf(edited[0]));
        await vscode.commands.executeCommand('undo');
        await expectSaved(given.files);
      }
      await discardEditors();
    }
  });
});
