import assert from 'node:assert/strict';
import { MemoryWorkspace } from './memory-workspace';

describe('a closed table that the user chooses', () => {
  for (const written of ['ours.csv', '.synlistrc.json']) {
    it(`is read and followed, at whichever moment the writing of ${written} is reported`, async () => {
      for (let delay = 0; delay < 100; delay += 3) {
        const workspace = new MemoryWorkspace({
          '.synlistrc.json': '{}',
          'ours.csv': 'name,synonyms\nsofa,couch\n',
        });
        // An editor's answer takes a while.
        const { sizeOf } = workspace;
        workspace.sizeOf = (uri) => workspace.scheduler.sleep(30).then(() => sizeOf(uri));
        const { registry } = workspace.serve();
        await workspace.settle();
        const uri = workspace.uriOf('ours.csv');

        workspace.report(written);
        const reading = (async () => {
          await workspace.scheduler.sleep(delay);
          return (await registry.find(uri, true)).ready();
        })();
        const source = await workspace.settle(reading);
        assert.equal(source.datasets.length, 1);
        assert.ok(registry.owning(uri)?.current === source, `chosen after ${delay} ms`);
      }
    });
  }
});
