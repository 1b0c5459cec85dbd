import assert from 'node:assert/strict';
import { load, loadMapping, save } from '../../src';
import { jsonOf } from '../support/datasets';
import { folderWith } from '../support/folders';

const FILES = {
  'a.json': jsonOf([['sofa', 'couch']]),
  'mapping.csv': 'SourceFlowName,TargetFlowName\ncouch,sofa\n',
};

describe('loading and saving', () => {
  function abortingAtProgress() {
    const controller = new AbortController();
    return { signal: controller.signal, onProgress: () => controller.abort() };
  }

  it('report what they are doing', async () => {
    const [folder, activities] = [folderWith(FILES), new Set()];
    const options = { onProgress: ({ activity }) => activities.add(activity) };
    await save(await load(folder.path('a.json'), options), folder.path('copy'), options);
    assert.deepEqual([...activities], ['Reading', 'Checking', 'Converting', 'Writing']);
  });

  it('stop at a signal, and write nothing', async () => {
    const folder = folderWith(FILES);
    const list = await load(folder.path('a.json'));
    list.add('sofa', 'settee');
    const calls = [
      () => load(folder.path('a.json'), abortingAtProgress()),
      () => loadMapping(folder.path('mapping.csv'), abortingAtProgress()),
      () => save(list, folder.path('copy.csv'), abortingAtProgress()),
      () => save(list, folder.path('a.json'), { signal: AbortSignal.abort() }),
    ];
    for (const call of calls) await assert.rejects(call, { name: 'AbortError' });
    assert.deepEqual(folder.tree(), FILES);
  });

  it('keep an edit that is made during one save for the next', async () => {
    const folder = folderWith(FILES);
    const [list, copy] = [await load(folder.path('a.json')), folder.path('copy.json')];
    await save(list, copy, { onProgress: () => list.add('sofa', 'settee') });
    await save(list, copy);
    assert.equal((await load(copy)).name('settee'), 'sofa');
  });
});
