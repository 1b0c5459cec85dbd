// Runs inside the extension host of a real VS Code.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import * as vscode from 'vscode';
import { profiled } from './blocking';
import { makeItems, PROBLEMS, SIZES, textOf } from './data.mjs';
import { inWorkspace, readsDuring, takePrecedence, turnOffMergeConflicts, untilProblems } from './in-editor';
import { median, ms, report, thousands } from './report.mjs';

const data = process.env.SYNLIST_BENCH_DATA;
const size = SIZES[1];
async function blocking(measure, action) {
  const profile = await profiled(action);
  const { longest, withCollection, culprit, control } = profile;
  report(
    `Longest block: ${measure}`,
    longest,
    100,
    ' ms',
    `mostly in ${culprit}; ${ms(withCollection)} with collection; control ${ms(control)}`,
  );
  return profile;
}

async function measureUnrelatedFile() {
  const uri = inWorkspace('unrelated.json');
  fs.copyFileSync(join(data, 'unrelated.json'), uri.fsPath);
  await pause(3000);
  const { total } = await profiled(async () => {
    await vscode.window.showTextDocument(uri);
    await pause(5000);
  });
  report('All of our time on opening an unrelated file of 35 MB', total, 100, ' ms');
  await vscode.commands.executeCommand('workbench.action.closeAllEditors');
}

async function measureTyping(document, items) {
  const { uri } = document;
  const start = document.positionAt(
    document.getText(new vscode.Range(0, 0, 200, 0)).indexOf(`"${items[8].synonyms[0]}"`),
  );
  const conflict = `"${items.at(-8).name}", `;
  /** From the host's learning of the edit to its announcing the new problems, which it delays by 50 ms. */
  const type = async (length, text, isExpected) => {
    let typedAt;
    const listener = vscode.workspace.onDidChangeTextDocument(() => (typedAt ??= performance.now()));
    const edit = new vscode.WorkspaceEdit();
    edit.replace(uri, new vscode.Range(start, start.translate(0, length)), text);
    const [, shownAt] = await Promise.all([vscode.workspace.applyEdit(edit), untilProblems(uri, isExpected)]);
    listener.dispose();
    await pause(500);
    return shownAt - typedAt;
  };
  const times = [];
  const round = async () => {
    times.push(
      await type(0, conflict, (count) => count > 1),
      await type(conflict.length, '', (count) => count === 1),
    );
    times.push(await type(1, '', (count) => count > 1), await type(0, '"', (count) => count === 1));
  };
  for (let rounds = 0; rounds < 3; rounds++) await round();
  console.log(`         Keystroke to problems: ${ms(median(times))}, at worst ${ms(Math.max(...times))}`);
  const { total } = await blocking('typing', round);
  console.log(`         All of our time for a keystroke, outline and highlights included: ${ms(total / 4)}`);
}

async function measureLargeFile() {
  const items = makeItems(size);
  const uri = inWorkspace('list.json');
  // The one problem shows when the check has ended.
  fs.writeFileSync(uri.fsPath, textOf(items.with(0, { ...items[0], name: `${items[0].name} ` })));
  await blocking(`opening ${thousands(size)} items`, () =>
    Promise.all([vscode.window.showTextDocument(uri), untilProblems(uri, (count) => count === 1)]),
  );
  const { document } = vscode.window.activeTextEditor;
  await pause(10_000);
  await measureTyping(document, items);

  const run = (command, ...terms) => vscode.commands.executeCommand(`synlist.${command}`, { uri, terms });
  await blocking('merge, detach and canonicalize', async () => {
    await run('merge', items[8].name, items.at(-8).name);
    await run('detach', items.at(-8).name);
    await run('canonicalizeCas');
  });
  await blocking('hover, outline and workspace symbols', async () => {
    const [hover] = await vscode.commands.executeCommand(
      'vscode.executeHoverProvider',
      uri,
      new vscode.Position(3, 17),
    );
    assert.ok(hover);
    await vscode.commands.executeCommand('vscode.executeDocumentSymbolProvider', uri);
    await vscode.commands.executeCommand('vscode.executeWorkspaceSymbolProvider', items.at(-1).name);
  });
  await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
}

async function measureFixAll() {
  const uri = inWorkspace('untidy.json');
  fs.writeFileSync(
    uri.fsPath,
    textOf(
      makeItems(size).map((item, at) => (at % (size / PROBLEMS) ? item : { ...item, name: `${item.name} ` })),
    ),
  );
  await blocking(`loading, and fixing ${thousands(PROBLEMS)} problems`, () =>
    vscode.commands.executeCommand('synlist.fixAll', { uri }),
  );
  await vscode.window.showTextDocument(uri);
  await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
}

async function measureDirectory() {
  const root = inWorkspace('directory');
  const file = vscode.Uri.joinPath(root, 'z/z.json');
  const staged = join(data, 'staged');
  fs.cpSync(join(data, 'directory'), staged, { recursive: true });
  fs.mkdirSync(join(staged, 'z'));
  fs.writeFileSync(join(staged, 'z/z.json'), '{"name": "z "}');
  await blocking('loading a directory', async () => {
    fs.renameSync(staged, root.fsPath);
    await untilProblems(file, (count) => count === 1);
  });
  await pause(10_000);
  const { files } = await readsDuring(root.fsPath, async () => {
    fs.writeFileSync(file.fsPath, '{"name": "z"}');
    await untilProblems(file, (count) => count === 0);
    await pause(2000);
  });
  report('Files read when one has changed: it and the manifest', files, 2, '');
}

export async function run() {
  takePrecedence();
  await turnOffMergeConflicts();
  await vscode.extensions.getExtension('synlist.synlist').activate();
  await pause(3000);
  await measureUnrelatedFile();
  await measureLargeFile();
  await measureFixAll();
  await measureDirectory();
}
