import assert from 'node:assert/strict';
import { applyEdits } from '../../src/base/text-edit';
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

describe('the quick fix for an acceptance that matches nothing', () => {
  const USED = '{ "term": "seat", "file": "a.json" }';
  const UNUSED = '{ "term": "cot", "file": "a.json" }';
  const inAccept = (array) => `{\n  "accept": { "shared-term": ${array} }\n}\n`;

  async function offeredFor(config, files = { 'a.json': listOf('sofa', 'chair') }) {
    const workspace = new MemoryWorkspace({ ...files, [CONFIG]: config });
    const service = workspace.serve();
    await workspace.settle();
    const document = workspace.open(CONFIG);
    const range = { start: document.positionAt(0), end: document.positionAt(config.length) };
    const actions = await workspace.settle(service.codeActions(document.uri.toString(), range));
    const resolve = () => workspace.settle(service.resolveCodeAction(actions[0].id));
    return { workspace, service, actions, resolve };
  }

  for (const [title, before, after, leftOut = []] of [
    ['the first', inAccept(`[${UNUSED}, ${USED}]`), inAccept(`[${USED}]`)],
    ['the only one', inAccept(`[\n    ${UNUSED}\n  ]`), inAccept('[]')],
    [
      'the last, and names its comment',
      inAccept(`[\n    ${USED}, // meant\n    // for now\n    ${UNUSED}\n  ]`),
      inAccept(`[\n    ${USED} // meant\n  ]`),
      ['the comment "for now"'],
    ],
    [
      'one in a declaration',
      ...[`${USED}, ${UNUSED}`, USED].map(
        (all) => `{"datasets": [{"files": ["a.json"], "accept": {"shared-term": [${all}]}}]}`,
      ),
    ],
  ])
    it(`removes ${title}`, async () => {
      const { service, actions, resolve } = await offeredFor(before);
      assert.deepEqual(
        actions.map(({ id }) => id.title),
        ['Remove the acceptance of "cot"'],
      );
      const [{ range, message }] = service.shown.get(CONFIG);
      assert.deepEqual(actions[0].problem, { range, message });
      const {
        steps: [step, ...more],
      } = await resolve();
      assert.deepEqual([applyEdits(before, step.edits), step.leftOut, more], [after, leftOut, []]);
    });

  it('is there for a directory too', async () => {
    const files = {
      'list/synlist.json': '{"kind": "SynList"}',
      'list/s/sofa.json': '{"name": "sofa", "synonyms": []}',
    };
    const config = inAccept('[{ "term": "cot", "file": "list" }]');
    const { steps } = await (await offeredFor(config, files)).resolve();
    assert.equal(applyEdits(config, steps[0].edits), inAccept('[]'));
  });

  it('is not there for one that another list may use', async () => {
    assert.deepEqual((await offeredFor(inAccept(`["cot", ${USED}]`))).actions, []);
  });

  for (const file of ['a.json', CONFIG])
    it(`is refused once ${file} has changed`, async () => {
      const { workspace, resolve } = await offeredFor(inAccept(`[${UNUSED}]`));
      workspace.open(file);
      workspace.type(file, { start: 0, end: 0, text: ' ' });
      await assert.rejects(resolve(), /changed/);
    });
});
