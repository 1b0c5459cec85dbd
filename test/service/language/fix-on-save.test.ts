import assert from 'node:assert/strict';
import { jsonOf } from '../../support/datasets';
import { MemoryWorkspace } from '../memory-workspace';

describe('the fixes on saving', () => {
  it('are given although the configuration changes while they are worked out', async () => {
    const items = Array.from({ length: 3000 }, (_, at) => [`item ${at} `]);
    const workspace = new MemoryWorkspace({ 'list.json': jsonOf(items) });
    const service = workspace.serve();
    const { uri } = workspace.open('list.json');
    await workspace.settle();

    const start = { line: 0, character: 0 };
    const request = service.codeActions(uri.toString(), { start, end: start }, { only: ['source.fixAll'] });
    await workspace.clock.run(1);
    workspace.write('.synlistrc.json', '{"rules": {"double-space": "off"}}');
    const [{ edits }] = await workspace.settle(request);
    assert.equal(edits.length, items.length);
  });
});
