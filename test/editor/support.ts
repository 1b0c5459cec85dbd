import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as vscode from 'vscode';
import { retryingFor } from '../../scripts/test/eventually.mjs';
import { pathsBelow } from '../support/paths';

let folders = 0;
const foldersOfTest = [];

/** Writes files into a new folder of the workspace, behind the editor's back, and returns their URIs by path. */
export function writeFiles(files) {
  const root = vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, `case-${++folders}`);
  foldersOfTest.push(root);
  const uriOf = (path = '') => vscode.Uri.joinPath(root, path);
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(uriOf(path).fsPath), { recursive: true });
    writeFileSync(uriOf(path).fsPath, content);
  }
  return uriOf;
}

/** VS Code refuses to save over a file that has become newer, which a write in the same tick of the clock is not. */
export function writeNewer({ fsPath }, text) {
  const later = new Date(Date.now() + 2000);
  writeFileSync(fsPath, text);
  utimesSync(fsPath, later, later);
}

export async function show(uri) {
  return (await vscode.window.showTextDocument(uri)).document;
}

export function openText(text, name = 'list.json') {
  return show(writeFiles({ [name]: text })(name));
}

export const eventually = retryingFor(30);

export function diagnosticsOf(uri) {
  return vscode.languages.getDiagnostics(uri).filter(({ source }) => source === 'synlist');
}

/** Each problem of a file as its rule and the text that it underlines. */
export function underlined(uri) {
  const document = vscode.workspace.textDocuments.find((open) => open.uri.path === uri.path);
  return diagnosticsOf(uri).map(({ code, range: { start, end } }) => {
    const line = (document?.getText() ?? readFileSync(uri.fsPath, 'utf8')).split(/\r?\n/)[start.line];
    return `${code?.value} ${line?.slice(start.character, end.character)}`;
  });
}

export function expectUnderlined(uri, expected) {
  return eventually(() => assert.deepEqual(underlined(uri), expected));
}

/** The position just inside the first occurrence of `text`. */
export function positionOf(document, text) {
  const offset = document.getText().indexOf(text);
  assert.ok(offset >= 0, `${text} is not in the document`);
  return document.positionAt(offset + 1);
}

export async function replaceText(document, before, after) {
  const start = positionOf(document, before).translate(0, -1);
  const edit = new vscode.WorkspaceEdit();
  edit.replace(
    document.uri,
    new vscode.Range(start, document.positionAt(document.offsetAt(start) + before.length)),
    after,
  );
  assert.ok(await vscode.workspace.applyEdit(edit));
}

export async function actionsAt(document, text, kind) {
  const position = positionOf(document, text);
  const range = new vscode.Range(position, position);
  return vscode.commands.executeCommand('vscode.executeCodeActionProvider', document.uri, range, kind);
}

/** What the providers of a feature, such as `Hover`, answer at the first occurrence of `text`. */
export function provided(feature, document, text) {
  return vscode.commands.executeCommand(
    `vscode.execute${feature}Provider`,
    document.uri,
    positionOf(document, text),
  );
}

export async function textAt({ uri, range }) {
  return (await vscode.workspace.openTextDocument(uri)).getText(range);
}

export async function applyAction(action) {
  if (action.edit) assert.ok(await vscode.workspace.applyEdit(action.edit));
  if (action.command)
    await vscode.commands.executeCommand(action.command.command, ...action.command.arguments);
}

export async function applyActionAt(document, text, title) {
  const action = await eventually(async () => {
    const actions = await actionsAt(document, text);
    return (
      actions.find((candidate) => candidate.title === title) ??
      assert.fail(actions.map((other) => other.title).join('; '))
    );
  });
  await applyAction(action);
}

export async function rename(document, text, spelling) {
  const position = positionOf(document, text);
  await vscode.commands.executeCommand('vscode.prepareRename', document.uri, position);
  const edit = await vscode.commands.executeCommand(
    'vscode.executeDocumentRenameProvider',
    document.uri,
    position,
    spelling,
  );
  assert.ok(await vscode.workspace.applyEdit(edit));
}

export function run(command, uri, terms, options) {
  return vscode.commands.executeCommand(`synlist.${command}`, { uri, terms, ...options });
}

/**
 * Runs a task, and answers each question with the next answer: the start of a row's label and description, or a text.
 * With no answer left, it takes the text that is proposed.
 */
export async function answering(answers, task) {
  const { showQuickPick, showInputBox, showWarningMessage } = vscode.window;
  const left = [...answers];
  // A command that refuses only warns, and then asks no more.
  const warnings = [];
  vscode.window.showWarningMessage = (message, ...rest) => {
    warnings.push(message);
    return showWarningMessage(message, ...rest);
  };
  vscode.window.showInputBox = async ({ value }) => left.shift() ?? value;
  vscode.window.showQuickPick = async (offered) => {
    const rows = (await offered).filter(({ kind }) => kind !== vscode.QuickPickItemKind.Separator);
    const answer = left.shift();
    const lines = rows.map(({ label, description = '' }) => `${label} ${description}`);
    return (
      rows[lines.findIndex((line) => line.startsWith(answer))] ??
      assert.fail(`${answer}: ${lines.join('; ')}`)
    );
  };
  try {
    await task();
  } finally {
    Object.assign(vscode.window, { showQuickPick, showInputBox, showWarningMessage });
  }
  assert.deepEqual(left, [], `Not asked for: ${left.join(', ')}. Warnings: ${warnings.join(' ') || 'none'}`);
}

/** The files below a folder as they are on disk. */
export function treeOf({ fsPath }) {
  const paths = pathsBelow(fsPath).filter((path) => statSync(join(fsPath, path)).isFile());
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(fsPath, path), 'utf8')]));
}

/** `workspace.saveAll` misses a document that was edited a moment ago and has no tab yet. */
export function saveDocuments() {
  const edited = vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty);
  return Promise.all(edited.map((document) => document.save()));
}

/** Closes every editor without saving. */
export async function discardEditors() {
  for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await vscode.window.showTextDocument(document);
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  }
  await vscode.commands.executeCommand('workbench.action.closeAllEditors');
}

export { jsonOf } from '../support/datasets';

export const itemFile = (name, ...synonyms) => `${JSON.stringify({ name, synonyms }, null, 2)}\n`;

let cleanList;

before(async function () {
  this.timeout(120_000);
  cleanList = vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, 'clean.json');
  writeFileSync(cleanList.fsPath, '{"SynList": [{"name": "clean", "synonyms": []}]}');
  // The Explorer would draw every file that a test writes.
  await vscode.commands.executeCommand('workbench.action.closeSidebar');
  await untilProvidersAreRegistered();
});

/** VS Code cancels every pending request for code actions when a provider registers, as several do while it starts. */
async function untilProvidersAreRegistered() {
  const untilOffered = async (text, name, kind) => {
    const { uri } = await openText(text, name);
    const start = new vscode.Range(0, 0, 0, 0);
    await eventually(async () => {
      const actions = await vscode.commands.executeCommand(
        'vscode.executeCodeActionProvider',
        uri,
        start,
        kind,
      );
      assert.ok(actions.length > 0, `No ${kind} is offered in ${name}.`);
    });
  };
  await untilOffered('{"a": 1}', 'other.json', 'source.sort');
  // The workbench adds its snippets when it is idle, seconds after tests can run, and after what takes part in saving.
  await untilOffered('', 'empty.txt', 'refactor.surround');
  // Ours for navigating and renaming come with the first dataset.
  const list = await show(cleanList);
  await eventually(async () => assert.equal((await provided('Reference', list, '"clean"')).length, 1));
  await discardEditors();
}

afterEach(async () => {
  // A command waits for an undo that is under way, which would otherwise bring back a file that is removed below.
  await run('fixAll', cleanList);
  await discardEditors();
  // Each change of a setting searches the whole workspace again, so it is kept small.
  for (const { fsPath } of foldersOfTest.splice(0))
    rmSync(fsPath, { recursive: true, force: true, maxRetries: 3 });
});
