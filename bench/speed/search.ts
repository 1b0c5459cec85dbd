// What a workspace full of unrelated JSON costs. Runs inside the extension host of a real VS Code.
import fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import * as vscode from 'vscode';
import { makeItems, textOf } from './data.mjs';
import { inWorkspace, readsDuring, takePrecedence, untilProblems } from './in-editor';
import { median, ms, report, thousands } from './report.mjs';

const FILES = 20_000;
const FILES_IN_A_FOLDER = 50;
const ROUNDS = 7;
const LIST = textOf(makeItems(2000).map((item, at) => (at ? item : { ...item, name: `${item.name} ` })));

const vendor = inWorkspace('vendor').fsPath;
const gitignore = inWorkspace('.gitignore').fsPath;
let lists = 0;

function moveInUnrelatedFiles() {
  const staged = join(process.env.SYNLIST_BENCH_DATA, 'vendor');
  for (let at = 0; at < FILES; at++) {
    const folder = join(staged, `package-${Math.floor(at / FILES_IN_A_FOLDER)}`);
    fs.mkdirSync(folder, { recursive: true });
    const paths = Array.from({ length: 50 }, (_, step) => `/v1/things/${at}/${step}`);
    fs.writeFileSync(join(folder, `${at}.json`), JSON.stringify({ id: at, paths }, null, 2));
  }
  fs.renameSync(staged, vendor);
}

/** Has the whole workspace searched, as at the start of a window, and resolves when that has ended. */
async function search(ignored, meanwhile = async () => {}) {
  fs.writeFileSync(gitignore, `lists/\n${ignored}\n`);
  fs.writeFileSync(inWorkspace('.synlistrc.json').fsPath, '{}');
  await meanwhile();
  await pause(2000);
  // This waits for the search.
  await vscode.commands.executeCommand('vscode.executeWorkspaceSymbolProvider', 'nothing of the kind');
}

/** From the host's learning of a document, and then of an edit, to its announcing the problems. */
async function openAndType() {
  const uri = inWorkspace(`lists/${++lists}.json`);
  fs.writeFileSync(uri.fsPath, LIST);
  const timed = async (event, action, problems) => {
    let start;
    const listener = event(() => (start ??= performance.now()));
    const [end] = await Promise.all([untilProblems(uri, (count) => count === problems), action()]);
    listener.dispose();
    return end - start;
  };
  const { workspace } = vscode;
  const opening = await timed(workspace.onDidOpenTextDocument, () => workspace.openTextDocument(uri), 1);
  const document = await workspace.openTextDocument(uri);
  const space = document.positionAt(LIST.indexOf(' ",'));
  const edit = new vscode.WorkspaceEdit();
  edit.delete(uri, new vscode.Range(space, space.translate(0, 1)));
  const typing = await timed(workspace.onDidChangeTextDocument, () => workspace.applyEdit(edit), 0);
  return { opening, typing };
}

export async function run() {
  takePrecedence();
  await vscode.extensions.getExtension('synlist.synlist').activate();
  fs.mkdirSync(inWorkspace('lists').fsPath);
  await search('vendor/');

  const ignored = await readsDuring(vendor, async () => {
    moveInUnrelatedFiles();
    await pause(3000);
    await search('vendor/');
  });
  report(`Files read of ${thousands(FILES)} that are ignored`, ignored.files, 0, '');

  const [idle, busy, counts] = [[], [], []];
  for (let round = 0; round < ROUNDS; round++) {
    idle.push(await openAndType());
    const { files } = await readsDuring(vendor, (read) =>
      search('', async () => {
        while (read.size === 0) await pause(5);
        const times = await openAndType();
        // A round counts only if the search outlasted it.
        if (read.size < FILES) busy.push(times);
      }),
    );
    counts.push(files);
  }
  console.log(
    `         Files read of ${thousands(FILES)} that are not ignored: ${thousands(median(counts))}`,
  );
  for (const [kind, title] of Object.entries({ opening: 'Opening a list', typing: 'A keystroke' })) {
    const [during, alone] = [busy, idle].map((rounds) => median(rounds.map((times) => times[kind])));
    const detail = `${ms(during)} and ${ms(alone)}; ${busy.length} rounds`;
    report(`${title} to its problems: during a search, to alone`, during / alone, 1.5, '×', detail);
  }
}
