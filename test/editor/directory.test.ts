import assert from 'node:assert/strict';
import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import * as vscode from 'vscode';
import {
  applyActionAt,
  discardEditors,
  expectUnderlined,
  itemFile,
  replaceText,
  run,
  show,
  treeOf,
  writeFiles,
  writeNewer,
} from './support';

const SHARED = { 'a/a.json': itemFile('a', 'both'), 'b/b.json': itemFile('b', 'both') };

/** Resolves once a save has begun that takes its time, as one with a formatter does. The tests hold for any delay. */
function startSlowSave(document) {
  return new Promise((resolve) => {
    const listener = vscode.workspace.onWillSaveTextDocument((event) => {
      listener.dispose();
      event.waitUntil(pause(1000));
      resolve();
    });
    void document.save();
  });
}

describe('a directory dataset in the editor', () => {
  it('shows problems for files that are not open, with no manifest', async () => {
    const uriOf = writeFiles(SHARED);
    await expectUnderlined(uriOf('a/a.json'), ['shared-term "both"']);
    await expectUnderlined(uriOf('b/b.json'), ['shared-term "both"']);
  });

  it('follows an unsaved edit in another file, and its being discarded', async () => {
    const uriOf = writeFiles(SHARED);
    await replaceText(await show(uriOf('b/b.json')), 'both', 'A ');
    await expectUnderlined(uriOf('b/b.json'), ['untrimmed-term "A "']);
    await expectUnderlined(uriOf('a/a.json'), []);
    await discardEditors();
    await expectUnderlined(uriOf('a/a.json'), ['shared-term "both"']);
  });

  it('follows folders that are deleted, created and moved, and the case flag', async () => {
    const uriOf = writeFiles({
      'set/synlist.json': '{}',
      'set/a/a.json': SHARED['a/a.json'],
      'set/b/b.json': SHARED['b/b.json'],
    });
    await expectUnderlined(uriOf('set/a/a.json'), ['shared-term "both"']);
    rmSync(uriOf('set/b').fsPath, { recursive: true });
    await expectUnderlined(uriOf('set/a/a.json'), []);
    await expectUnderlined(uriOf('set/b/b.json'), []);

    mkdirSync(uriOf('set/c').fsPath);
    writeFileSync(uriOf('set/c/c.json').fsPath, itemFile('c', 'BOTH'));
    writeFileSync(uriOf('set/ignoreCase').fsPath, '');
    await expectUnderlined(uriOf('set/c/c.json'), ['shared-term "BOTH"']);

    renameSync(uriOf('set').fsPath, uriOf('moved').fsPath);
    await expectUnderlined(uriOf('moved/c/c.json'), ['shared-term "BOTH"']);
    await expectUnderlined(uriOf('set/c/c.json'), []);
  });

  it('loses no term when every editor is closed unsaved after a merge', async () => {
    const uriOf = writeFiles(SHARED);
    const document = await show(uriOf('b/b.json'));
    await replaceText(document, '"both"', '"both", "just typed"');
    await applyActionAt(document, '"both"', 'Merge "b" into "a"');
    await discardEditors();
    assert.deepEqual(treeOf(uriOf()), { 'a/a.json': itemFile('a', 'both', 'b', 'just typed') });
  });

  it('saves the file that keeps a term before another gives it up', async () => {
    const uriOf = writeFiles({ ...SHARED, 'b/b.json': itemFile('b', 'x') });
    const document = await show(uriOf('b/b.json'));
    await replaceText(document, '"x"', '"both"');
    await applyActionAt(document, '"both"', 'Keep "both" only here');
    await discardEditors();
    assert.deepEqual(treeOf(uriOf()), { 'a/a.json': itemFile('a'), 'b/b.json': itemFile('b', 'both') });
  });

  it('deletes nothing when the file that gains cannot be saved', async () => {
    const uriOf = writeFiles(SHARED);
    const document = await show(uriOf('a/a.json'));
    await replaceText(document, '"both"', '"both", "mine"');
    writeNewer(uriOf('a/a.json'), itemFile('a', 'both', 'from a checkout'));
    await assert.rejects(run('merge', uriOf(), ['a', 'b']), /could not be saved/);
    assert.equal(treeOf(uriOf())['b/b.json'], SHARED['b/b.json']);
    await vscode.commands.executeCommand('notifications.clearAll');
  });

  for (const [role, path] of Object.entries({ gains: 'a/a.json', goes: 'b/b.json' })) {
    it(`finishes a merge while the user is saving the file that ${role}`, async () => {
      const uriOf = writeFiles(SHARED);
      const document = await show(uriOf(path));
      await replaceText(document, '"both"', '"both", "just typed"');
      await startSlowSave(document);
      await run('merge', uriOf(), ['a', 'b']);
      const { 'a/a.json': merged, ...others } = treeOf(uriOf());
      assert.deepEqual(JSON.parse(merged).synonyms.sort(), ['b', 'both', 'just typed']);
      assert.deepEqual(others, {});
    });
  }

  it('can merge, detach and merge again through the same file name', async () => {
    const uriOf = writeFiles({ 'a/a.json': itemFile('a'), 'b/b.json': itemFile('b', 'old') });
    await run('merge', uriOf(), ['a', 'b']);
    await run('detach', uriOf(), ['b']);
    await run('addSynonym', uriOf(), ['b', 'new']);
    assert.deepEqual(treeOf(uriOf()), { 'a/a.json': itemFile('a', 'old'), 'b/b.json': itemFile('b', 'new') });
  });

  it('moves a misplaced file', async () => {
    const uriOf = writeFiles({ 'x/water.json': itemFile('water') });
    await applyActionAt(await show(uriOf('x/water.json')), '"water"', 'Move the file to the folder "w"');
    assert.deepEqual(treeOf(uriOf()), { 'w/water.json': itemFile('water') });
    await expectUnderlined(uriOf('x/water.json'), []);
  });
});
