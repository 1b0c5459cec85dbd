import assert from 'node:assert/strict';
import { jsonOf } from '../support/datasets';
import { MemoryWorkspace } from './memory-workspace';

// VS Code keeps such a document for minutes, even if no editor shows it.
describe('the document of a file that was deleted', () => {
  for (const [path, text] of [
    ['list.json', jsonOf([['sofa ', 'couch']])],
    ['list.csv', 'name,synonyms\nsofa ,couch\n'],
  ]) {
    it(`is no dataset, even to a later search, until it is typed in: ${path}`, async () => {
      const workspace = new MemoryWorkspace({ [path]: text });
      const { shown, registry } = workspace.serve();
      const { uri } = workspace.open(path);
      const expectFollowed = async (paths) => {
        await workspace.settle();
        assert.deepEqual([[...shown.keys()], registry.all().length], [paths, paths.length]);
      };
      await expectFollowed([path]);

      workspace.disk.texts.delete(uri.path);
      workspace.report(path);
      await expectFollowed([]);
      workspace.write('.synlistrc.json', '{}');
      await expectFollowed([]);

      workspace.type(path, { start: text.length, end: text.length, text: '\n' });
      await expectFollowed([path]);
    });
  }
});
