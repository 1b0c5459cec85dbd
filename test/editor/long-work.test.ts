import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import * as vscode from 'vscode';
import { LiveSource } from '../../src/extension/workspace/live-source';
import { formatNamed } from '../../src/formats';
import { jsonOf, writeFiles } from './support';

/** Runs work on a file that is read again, slowly, in the middle of it. */
async function workWhileStored(items) {
  const uri = writeFiles({ 'list.json': jsonOf([['water']]) })('list.json');
  const listener = { changed() {}, configured() {}, failed: assert.ifError };
  const live = new LiveSource(uri, { path: uri.path, format: formatNamed('json') }, listener);
  await live.ready();
  function* work() {
    writeFileSync(uri.fsPath, jsonOf(items));
    live.update((updater) => pause(50).then(() => updater.reread([uri.path])));
    while (live.isBusy) yield;
    return 'finished';
  }
  return live.read(work());
}

describe('long work on a dataset', () => {
  it('goes on after its file was saved with no change', async () => {
    assert.equal(await workWhileStored([['water']]), 'finished');
  });

  it('is dropped when its file changes', async () => {
    await assert.rejects(workWhileStored([['ice']]), vscode.CancellationError);
  });
});
