// Runs inside the extension host. It reads the calls from a file, and writes them back with their results.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { commands, extensions, Uri, window, workspace } from 'vscode';
import { turnOffMergeConflicts } from '../in-editor';
import { attempt } from './rounds.mjs';

/** Changes with every edit of the list, in a document or on the disk. */
function fingerprintOf(path) {
  const files = statSync(path).isFile() ? [''] : readdirSync(path, { recursive: true });
  const edited = workspace.textDocuments.filter(
    ({ uri, version }) => uri.fsPath.startsWith(path) && version > 1,
  );
  return [
    ...files.map((file) => statSync(join(path, file)).mtimeMs),
    ...edited.map(({ version }) => version),
  ].join();
}

export async function run() {
  const file = process.env.SYNLIST_BENCH_DATA;
  const calls = JSON.parse(readFileSync(file, 'utf8'));
  await turnOffMergeConflicts();
  await extensions.getExtension('synlist.synlist').activate();
  let openPath;
  for (const call of calls) {
    const { name, path, terms, to, firstEdit } = call;
    const uri = Uri.file(path);
    call.result = await attempt(async () => {
      if (path !== openPath) {
        await workspace.saveAll();
        await commands.executeCommand('workbench.action.closeAllEditors');
        if (statSync(path).isFile()) await window.showTextDocument(uri);
        // It waits until the list has been read.
        await commands.executeCommand('synlist.addSynonym', { uri, terms: firstEdit });
        openPath = path;
      }
      const before = fingerprintOf(path);
      const start = performance.now();
      await commands.executeCommand(`synlist.${name}`, { uri, terms, to: to && Uri.file(to) });
      const time = performance.now() - start;
      assert.ok(to ? existsSync(to) : fingerprintOf(path) !== before, 'Nothing was written.');
      return { time };
    });
    writeFileSync(file, JSON.stringify(calls));
  }
}
