import assert from 'node:assert/strict';
import { CancellationError } from '../../src/base/work';
import { jsonOf } from '../support/datasets';
import { MemoryWorkspace } from './memory-workspace';

/** Runs work on a file that is stored again in the middle of it. */
async function workWhileStored(items) {
  const workspace = new MemoryWorkspace({ 'list.json': jsonOf([['water']]) });
  const { registry } = workspace.serve();
  await workspace.settle();
  const [live] = registry.all();
  let hasBeenBusy = false;
  registry.onDidChange(() => (hasBeenBusy = true));
  function* work() {
    workspace.write('list.json', jsonOf(items));
    while (!hasBeenBusy || live.isBusy) yield;
    return 'finished';
  }
  return workspace.settle(live.readOnce(work()));
}

describe('long work on a dataset', () => {
  it('goes on after its file was saved with no change', async () => {
    assert.equal(await workWhileStored([['water']]), 'finished');
  });

  it('is dropped when its file changes', async () => {
    await assert.rejects(workWhileStored([['ice']]), CancellationError);
  });
});
