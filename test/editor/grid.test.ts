import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { workbookOf } from '../support/workbooks';
import {
  answering,
  eventually,
  itemFile,
  jsonOf,
  replaceText,
  run,
  show,
  treeOf,
  writeFiles,
} from './support';

const LIST = jsonOf([['red', 'crimson '], ['blue']]);
const DIRECTORY = {
  'synlist.json': '{}',
  'a/a.json': itemFile('a', 'a1'),
  'b/b.json': itemFile('b', 'b1'),
  'c/c.json': itemFile('c'),
};

const execute = (command, ...args) => vscode.commands.executeCommand(command, ...args);
const activeTab = () => vscode.window.tabGroups.activeTabGroup.activeTab;
const allTabs = () => vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs);

function expectInFront(viewType, uri) {
  return eventually(() => {
    const { input } = activeTab();
    assert.deepEqual([input.viewType, input.uri.path], [viewType, uri.path]);
  });
}

async function openGrid(uri, viewType = 'synlist.grid') {
  await execute('synlist.openGrid', { uri });
  await expectInFront(viewType, uri);
}

async function rename(from, to) {
  const edit = new vscode.WorkspaceEdit();
  edit.renameFile(from, to);
  assert.ok(await vscode.workspace.applyEdit(edit));
}

describe('opening the grid', () => {
  it('leaves the text editor the default, and opens beside it from the palette', async () => {
    const uri = writeFiles({ 'list.json': LIST })('list.json');
    await execute('vscode.open', uri, { preview: false });
    await expectInFront(undefined, uri);
    await execute('synlist.openGrid');
    await expectInFront('synlist.grid', uri);
    await execute('synlist.openAsText');
    await expectInFront(undefined, uri);
    await execute('synlist.openGrid', uri);
    await expectInFront('synlist.grid', uri);
    assert.equal(allTabs().length, 2);
  });

  it('opens a declared file of any name, from a URI in a string', async () => {
    const uri = writeFiles({
      '.synlistrc.json': JSON.stringify({ datasets: [{ files: ['words'], format: 'solr' }] }),
      words: 'sofa, couch\n',
    })('words');
    await execute('synlist.openGrid', { uri: uri.toString() });
    await expectInFront('synlist.grid', uri);
  });

  it('opens a whole directory from its folder, and from one of its files', async () => {
    const uriOf = writeFiles(DIRECTORY);
    await openGrid(uriOf(), 'synlist.grid.stored');
    await show(uriOf('a/a.json'));
    await execute('synlist.openGrid');
    await expectInFront('synlist.grid.stored', uriOf());
  });

  it('opens a workbook', async () => {
    const sheet = [
      ['name', 'synonyms'],
      ['sofa', 'couch'],
    ];
    await openGrid(writeFiles({ 'a.xlsx': workbookOf({ sheet }) })('a.xlsx'), 'synlist.grid.stored');
  });

  it('refuses a file that is not there, and a folder that is no dataset', async () => {
    const uriOf = writeFiles({ 'notes/a.md': '' });
    await assert.rejects(run('openGrid', uriOf('absent.json')), /no such file or folder/);
    await assert.rejects(run('openGrid', uriOf('notes')), /not a directory dataset/);
    assert.deepEqual(allTabs(), []);
  });

  it('follows a file that is renamed', async () => {
    const uriOf = writeFiles({ 'list.json': LIST });
    await openGrid(uriOf('list.json'));
    await rename(uriOf('list.json'), uriOf('other.json'));
    await expectInFront('synlist.grid', uriOf('other.json'));
    await eventually(() => assert.equal(allTabs().length, 1));
  });

  it('follows a directory when a folder above it is renamed', async () => {
    const uriOf = writeFiles({ 'old/set/synlist.json': '{}', 'old/set/a/a.json': itemFile('a') });
    await openGrid(uriOf('old/set'), 'synlist.grid.stored');
    await rename(uriOf('old'), uriOf('new'));
    await expectInFront('synlist.grid.stored', uriOf('new/set'));
    await eventually(() => assert.equal(allTabs().length, 1));
  });
});

describe('the grid of a text file', () => {
  it('is the dataset of the palette, and stays in front to undo, redo and save its change', async () => {
    const uriOf = writeFiles({ 'list.json': LIST, 'other.json': LIST });
    const uri = uriOf('list.json');
    const fixed = LIST.replace('crimson ', 'crimson');
    await openGrid(uri);
    const document = await vscode.workspace.openTextDocument(uri);
    const expectState = (text, isDirty) =>
      eventually(() => assert.deepEqual([document.getText(), activeTab().isDirty], [text, isDirty]));

    await answering([], () => execute('synlist.fixAll'));
    await expectState(fixed, true);
    await execute('undo');
    await expectState(LIST, false);
    await execute('redo');
    await expectState(fixed, true);
    await execute('workbench.action.files.save');
    await expectState(fixed, false);
    assert.deepEqual(treeOf(uriOf()), { 'list.json': fixed, 'other.json': LIST });
    assert.equal(allTabs().length, 1);
  });
});
