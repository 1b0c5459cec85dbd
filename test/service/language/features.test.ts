import assert from 'node:assert/strict';
import { applyEdits } from '../../../src/base/text-edit';
import { mends } from '../../../src/service/language/code-actions';
import { describeLeftOut, questionToForce } from '../../../src/service/language/plan';
import { jsonOf } from '../../support/datasets';
import { MemoryWorkspace } from '../memory-workspace';

const SHARED = jsonOf([
  ['benzene', 'benzol'],
  ['naphtha', 'benzol'],
]);
const TREE = jsonOf(
  [
    ['air', 'sky'],
    ['urban', { parent: 'sky' }],
  ],
  { kind: 'Compartments' },
);
const MERGE = 'Merge "naphtha" into "benzene"';
const TABLE = 'name,synonyms\nParis,"Paris, France"\nRome,"Roma, Italia"\n';

/** A service with `a.json` open. Every argument and result passes through JSON, as it would between processes. */
function serviceOn(text, others = {}) {
  const workspace = new MemoryWorkspace({ 'a.json': text, ...others });
  const service = workspace.serve();
  const document = workspace.open('a.json');
  const uri = document.uri.toString();
  const sent = (value) => value && JSON.parse(JSON.stringify(value));
  const rangeOf = (part) => {
    const start = document.getText().indexOf(part);
    return { start: document.positionAt(start), end: document.positionAt(start + part.length) };
  };
  const call = async (feature, ...args) => sent(await workspace.settle(service[feature](...sent(args))));
  return {
    workspace,
    service,
    uri,
    rangeOf,
    call,
    at: (feature, part, ...rest) => call(feature, uri, rangeOf(part).start, ...rest),
    actionsAt: (part, options = {}) => call('codeActions', uri, rangeOf(part), options),
    after: ({ steps }) => steps.reduce((edited, { edits }) => applyEdits(edited, edits), document.getText()),
  };
}

const titlesOf = (actions) => actions.map(({ id }) => id.title);
const named = (actions, title) => actions.find(({ id }) => id.title === title).id;

describe("the service's", () => {
  describe('hover', () => {
    it('shows the item of a term, and nothing elsewhere', async () => {
      const { at, rangeOf } = serviceOn(SHARED);
      const { markdown, range } = await at('hover', 'benzol');
      assert.match(markdown, /^\*\*benzene\*\*/);
      assert.deepEqual(range, rangeOf('"benzol"'));
      assert.equal(await at('hover', 'Flowables'), undefined);
    });

    it('answers for the text as it has just been typed', async () => {
      const { at, workspace } = serviceOn(SHARED);
      await workspace.settle();
      const start = SHARED.indexOf('benzene');
      workspace.type('a.json', { start, end: start, text: 'pure ' });
      assert.match((await at('hover', 'benzol')).markdown, /pure benzene/);
    });

    it('is silent about a file that is not open', async () => {
      const { call, workspace } = serviceOn(SHARED, { 'b.json': SHARED });
      assert.equal(
        await call('hover', workspace.uriOf('b.json').toString(), { line: 2, character: 14 }),
        undefined,
      );
    });
  });

  describe('navigation', () => {
    it('leads from a parent to the name of its item, and back', async () => {
      const { at, uri, rangeOf } = serviceOn(TREE);
      const { name, item } = await at('definition', 'sky"}');
      assert.deepEqual([name, item.start.line], [{ uri, range: rangeOf('"air"') }, 2]);
      assert.deepEqual(
        (await at('references', 'air')).map(({ range }) => range.start.line),
        [2, 2, 3],
      );
    });
  });

  describe('symbols', () => {
    it('outline a document', async () => {
      const { call, uri, rangeOf } = serviceOn(SHARED);
      const [first, second] = await call('documentSymbols', uri);
      assert.deepEqual([first.name, first.detail, second.name], ['benzene', 'benzol', 'naphtha']);
      assert.deepEqual(second.selectionRange, rangeOf('"naphtha"'));
    });

    it('are found in closed files, by any term, but not by an empty query', async () => {
      const { call } = serviceOn(SHARED, { 'b.json': TREE });
      const [{ name, containerName, location }] = await call('workspaceSymbols', 'SKY');
      assert.deepEqual([name, containerName, location.uri], ['sky', 'air', 'file:///data/b.json']);
      assert.deepEqual(await call('workspaceSymbols', ' '), []);
    });
  });

  describe('completion', () => {
    it('offers parents, and a new item unless only a quote was typed', async () => {
      const { at } = serviceOn(TREE);
      assert.deepEqual(
        (await at('completions', '"}')).items.map(({ text }) => text),
        ['"sky"'],
      );
      const { items } = await at('completions', '\n]');
      assert.deepEqual(
        items.map(({ kind }) => kind),
        ['item'],
      );
      assert.equal(await at('completions', '\n]', true), undefined);
    });
  });

  describe('rename', () => {
    it('respells a term together with the parents that use it', async () => {
      const { at, after } = serviceOn(TREE);
      assert.equal((await at('prepareRename', 'sky')).placeholder, 'sky');
      assert.equal(after(await at('rename', 'sky', 'heaven')), TREE.replaceAll('sky', 'heaven'));
    });

    it('says when two terms become one, and refuses what is no term', async () => {
      const { at } = serviceOn(TREE);
      assert.match((await at('rename', 'sky', 'air')).remark, /leaves one term of the two/);
      await assert.rejects(at('prepareRename', 'Compartments'), /Only a term/);
    });
  });

  describe('code actions', () => {
    it('are planned once they are chosen, on the revision that offered them', async () => {
      const { actionsAt, call, after } = serviceOn(SHARED);
      const id = named(await actionsAt('benzol'), MERGE);
      const plan = await call('resolveCodeAction', id);
      assert.equal(after(plan), jsonOf([['benzene', 'benzol', 'naphtha']]));
      assert.deepEqual(plan.revision, id.revision);
    });

    it('are refused after an edit, and after the source has been read again', async () => {
      for (const change of [
        (workspace) => workspace.type('a.json', { start: 0, end: 0, text: ' ' }),
        (workspace) => workspace.write('.synlistrc.json', '{}'),
      ]) {
        const { actionsAt, call, workspace } = serviceOn(SHARED);
        const id = named(await actionsAt('benzol'), MERGE);
        await workspace.settle(change(workspace));
        await assert.rejects(call('resolveCodeAction', id), /a\.json has changed meanwhile/);
      }
    });

    it('outlast a save', async () => {
      const { actionsAt, call, workspace } = serviceOn(SHARED);
      const id = named(await actionsAt('benzol'), MERGE);
      await workspace.settle(workspace.save('a.json'));
      assert.equal((await call('resolveCodeAction', id)).steps.length, 1);
    });

    it('drop a value only when forced, and name it', async () => {
      const { actionsAt, call } = serviceOn(
        jsonOf([
          ['benzene', 'benzol', { unit: 'kg' }],
          ['naphtha', 'benzol', { unit: 'g' }],
        ]),
      );
      const id = named(await actionsAt('benzol'), MERGE);
      await assert.rejects(
        call('resolveCodeAction', id),
        (error) => questionToForce(error).answer === 'Merge Anyway',
      );
      assert.match(
        describeLeftOut((await call('resolveCodeAction', id, { force: true })).steps),
        /"g" under "unit"/,
      );
    });

    it('leave out dialogs and other files for a host that cannot have them', async () => {
      const { actionsAt } = serviceOn(SHARED);
      const within = titlesOf(await actionsAt('benzol', { withinFile: true }));
      assert.deepEqual(
        titlesOf(await actionsAt('benzol')).filter((title) => !within.includes(title)),
        [
          'Accept "benzol" for shared-term in .synlistrc.json',
          'Review this and the other problems…',
          'Merge this item with…',
          'Move "benzol" to…',
        ],
      );
    });

    it('leave out a declaration too', async () => {
      const { workspace, call } = serviceOn(SHARED, { 'synonyms.csv': TABLE });
      const uri = workspace.open('synonyms.csv').uri.toString();
      const range = { start: { line: 0, character: 0 }, end: { line: 9, character: 0 } };
      const declaring = async (withinFile) =>
        titlesOf(await call('codeActions', uri, range, { withinFile })).filter((title) =>
          /^(?:Keep reading|Read) it as/.test(title),
        );
      assert.notDeepEqual(await declaring(false), []);
      assert.deepEqual(await declaring(true), []);
    });

    it('are chosen by kind, and know the diagnostic that they mend', async () => {
      const { actionsAt, service, after } = serviceOn(jsonOf([['a '], ['b ']]));
      const [fix, all] = await actionsAt('"a "', { only: ['quickfix'] });
      const shown = service.shown.get('a.json').map((diagnostic) => ({ ...diagnostic, source: 'synlist' }));
      assert.deepEqual(
        shown.map((diagnostic) => mends(fix, diagnostic)),
        [true, false],
      );
      assert.match(all.id.title, /all 2/);
      const [onSaving, another] = await actionsAt('"a "', { only: ['source'] });
      assert.deepEqual([after({ steps: [onSaving] }), another], [jsonOf([['a'], ['b']]), undefined]);
      assert.deepEqual(await actionsAt('Flowables', { isAutomatic: true }), []);
    });
  });
});
