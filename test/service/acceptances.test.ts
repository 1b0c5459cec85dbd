import assert from 'node:assert/strict';
import { MemoryWorkspace } from './memory-workspace';

const CONFIG = '.synlistrc.json';
const listOf = (...names) => JSON.stringify({ SynList: names.map((name) => ({ name, synonyms: ['seat'] })) });

describe('an acceptance in the editor', () => {
  it('follows the edits of its list, and gets a note while it matches nothing', async () => {
    const acceptance = { term: 'seat', items: ['sofa', 'chair'], file: 'a.json' };
    const workspace = new MemoryWorkspace({
      'a.json': listOf('sofa', 'chair'),
      [CONFIG]: JSON.stringify({ accept: { 'shared-term': [acceptance] } }),
    });
    const service = workspace.serve();
    const shownWith = async (...names) => {
      const { length } = workspace.open('a.json').getText();
      workspace.type('a.json', { start: 0, end: length, text: listOf(...names) });
      await workspace.settle();
      return [...service.shown].flatMap(([file, all]) => all.map(({ rule }) => `${file} ${rule}`));
    };
    await workspace.settle();
    assert.deepEqual(await shownWith('sofa', 'chair', 'stool'), ['a.json shared-term']);
    assert.deepEqual(await shownWith('sofa'), [`${CONFIG} unused-acceptance`]);
    assert.deepEqual(await shownWith('chair', 'sofa'), []);
    workspace.close('a.json');
    workspace.write('a.json', listOf('sofa'));
    await workspace.settle();
    assert.deepEqual([...service.shown.keys()], [CONFIG]);
    workspace.remove('a.json');
    await workspace.settle();
    assert.deepEqual([...service.shown.keys()], []);
  });
});
