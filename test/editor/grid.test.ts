import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { workbookOf } from '../support/workbooks';
import {
  answering,
  discardEditors,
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
  before(discardEditors);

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
  before(discardEditors);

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

describe('the grid of a directory', () => {
  async function openDirectory() {
    const uriOf = writeFiles(DIRECTORY);
    await openGrid(uriOf(), 'synlist.grid.stored');
    return uriOf;
  }

  it('undoes and redoes operations in their order, however fast it is asked', async () => {
    const uriOf = await openDirectory();
    await run('merge', uriOf(), ['a', 'b']);
    const merged = treeOf(uriOf());
    await run('detach', uriOf(), ['a1']);
    const detached = treeOf(uriOf());
    assert.deepEqual(
      [merged, detached].map((tree) => Object.keys(tree).length),
      [3, 4],
    );

    await execute('synlist.grid.undo');
    assert.deepEqual(treeOf(uriOf()), merged);
    await Promise.all([execute('synlist.grid.undo'), execute('synlist.grid.undo')]);
    assert.deepEqual(treeOf(uriOf()), DIRECTORY);
    await Promise.all([1, 2, 3].map(() => execute('synlist.grid.redo')));
    assert.deepEqual(treeOf(uriOf()), detached);
    await expectInFront('synlist.grid.stored', uriOf());
  });

  it('has nothing to redo after a new operation', async () => {
    const uriOf = await openDirectory();
    await run('merge', uriOf(), ['a', 'b']);
    await execute('synlist.grid.undo');
    await run('addSynonym', uriOf(), ['c', 'c1']);
    await execute('synlist.grid.redo');
    assert.deepEqual(treeOf(uriOf()), { ...DIRECTORY, 'c/c.json': itemFile('c', 'c1') });
  });

  it('undoes nothing of another directory', async () => {
    const other = writeFiles(DIRECTORY);
    await openDirectory();
    await run('merge', other(), ['a', 'b']);
    const merged = treeOf(other());
    await execute('synlist.grid.undo');
    assert.deepEqual(treeOf(other()), merged);
  });

  it('changes no file if one of them has been edited since', async () => {
    const uriOf = await openDirectory();
    await run('merge', uriOf(), ['a', 'b']);
    const document = await vscode.workspace.openTextDocument(uriOf('a/a.json'));
    await replaceText(document, 'a1', 'typed');
    await document.save();
    const typed = treeOf(uriOf());
    await execute('synlist.grid.undo');
    assert.deepEqual(treeOf(uriOf()), typed);
  });
});
