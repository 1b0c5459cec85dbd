import assert from 'node:assert/strict';
import { CancellationError } from '../../../src/base/work';
import { MemoryWorkspace } from '../memory-workspace';

const CHILDREN = 3;
const ROOT = { line: 1, character: 11 };
const items = Array.from({ length: CHILDREN }, (_, at) => `{"name": "place ${at}", "parent": "root"}`);
const TEXT = `{"Compartments": [\n{"name": "root"},\n${items.join(',\n')}\n]}`;

/** Has something happen at the first pause of a request. */
async function interrupt(request, happen) {
  const workspace = new MemoryWorkspace({ 'list.json': TEXT });
  const service = workspace.serve();
  const { uri } = workspace.open('list.json');
  await workspace.settle();
  const [live] = service.registry.all();
  live.readOnce = (_, token) => {
    delete live.readOnce;
    function* interrupted() {
      happen(workspace, service);
      for (;;) yield;
    }
    return live.readOnce(interrupted(), token);
  };
  return workspace.settle(request(service, uri.toString()));
}

const configure = (workspace) => workspace.write('.synlistrc.json', '{"rules": {"double-space": "off"}}');
const replace = (_, { registry }) => registry.drop(registry.all()[0]);

describe('a request that is interrupted', () => {
  const requests = {
    references: async (service, uri) => (await service.references(uri, ROOT)).length === CHILDREN + 1,
    'a rename': async (service, uri) => (await service.rename(uri, ROOT, 'top')).steps.length === 1,
    'the outline': async (service, uri) => (await service.documentSymbols(uri)).length === CHILDREN + 1,
    completions: async (service, uri) =>
      (await service.completions(uri, { line: 2, character: 32 })).items[0].label === 'root',
    'code actions': async (service, uri) =>
      (await service.codeActions(uri, { start: ROOT, end: ROOT })).length > 0,
  };
  for (const [name, isAnswered] of Object.entries(requests)) {
    it(`for ${name} is answered although the source is reread or replaced`, async () => {
      assert.ok(await interrupt(isAnswered, configure));
      assert.ok(await interrupt(isAnswered, replace));
    });
  }

  it("for the workspace's symbols is answered although a source is reread", async () => {
    const [{ name }] = await interrupt((service) => service.workspaceSymbols('root'), configure);
    assert.equal(name, 'root');
  });

  it('is dropped if its own document is edited, since its position no longer holds', async () => {
    const edit = (workspace) => workspace.type('list.json', { start: 0, end: 0, text: '\n' });
    await assert.rejects(interrupt(requests.references, edit), CancellationError);
  });
});
