import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import {
  eventually,
  itemFile,
  jsonOf,
  openText,
  replaceText,
  run,
  show,
  treeOf,
  writeFiles,
} from './support';

const START = [['benzene', 'benzol'], ['methane', '000074-82-8', 'marsh gas '], ['water']];
const [BENZENE, METHANE, WATER] = START;

describe('commands called with an argument', () => {
  for (const [command, terms, expected] of [
    ['merge', ['water', 'benzol'], [METHANE, ['water', 'benzene', 'benzol']]],
    ['detach', ['benzol'], [['benzene'], ['benzol'], METHANE, WATER]],
    ['move', ['benzol', 'water'], [['benzene'], METHANE, ['water', 'benzol']]],
    ['setName', ['benzol'], [['benzol', 'benzene'], METHANE, WATER]],
    ['remove', ['benzol'], [['benzene'], METHANE, WATER]],
    ['removeItem', ['benzol'], [METHANE, WATER]],
    ['addSynonym', ['H2O', 'water'], [BENZENE, METHANE, ['water', 'H2O']]],
    ['newItem', ['steam', 'vapour'], [...START, ['steam', 'vapour']]],
    ['canonicalizeCas', [], [BENZENE, ['74-82-8', 'methane', 'marsh gas '], WATER]],
    ['fixAll', undefined, [BENZENE, ['methane', '74-82-8', 'marsh gas'], WATER]],
  ]) {
    it(`${command} edits a JSON file, even one that is not open`, async () => {
      const uri = writeFiles({ 'list.json': jsonOf(START) })('list.json');
      await run(command, uri, terms);
      assert.equal((await vscode.workspace.openTextDocument(uri)).getText(), jsonOf(expected));
    });

    it(`${command} edits a directory, and leaves it saved`, async () => {
      const tree = (items) => ({
        'synlist.json': '{"kind": "Flowables"}',
        ...Object.fromEntries(items.map((item) => [`${item[0][0]}/${item[0]}.json`, itemFile(...item)])),
      });
      const root = writeFiles(tree(START))();
      await run(command, root, terms);
      assert.deepEqual(treeOf(root), tree(expected));
    });
  }

  it('reject with the reason, and change nothing', async () => {
    const text = jsonOf([['74-82-8'], ['71-43-2'], ['a', { unit: 'kg' }], ['b', { unit: 'g' }]]);
    const document = await openText(text);
    await assert.rejects(run('merge', document.uri, ['74-82-8', '71-43-2']), /different substances/);
    await assert.rejects(run('merge', document.uri, ['a', 'b']), /differ in "unit"/);
    await assert.rejects(run('detach', document.uri, ['z']), /No item has the term "z"/);
    await assert.rejects(run('move', document.uri, ['a']), /takes 2 terms/);
    await assert.rejects(
      run('merge', writeFiles({ 'x.json': '{}' })('x.json'), ['a']),
      /not a synonym dataset/,
    );
    assert.equal(document.getText(), text);
    await run('merge', document.uri, ['a', 'b'], { force: true });
    assert.equal(document.getText(), jsonOf([['74-82-8'], ['71-43-2'], ['a', 'b', { unit: 'kg' }]]));
  });

  it('make no new item of a known term', async () => {
    const document = await openText(jsonOf(START));
    await assert.rejects(run('newItem', document.uri, ['steam', 'water']), /is the name of another item/);
    assert.equal(document.getText(), jsonOf(START));
  });

  it('need to be told who keeps the values when a name is detached', async () => {
    const document = await openText(jsonOf([['sofa', 'couch', { sku: 'F1' }]]));
    await assert.rejects(run('detach', document.uri, ['sofa']), /valuesTo/);
    await run('detach', document.uri, ['sofa'], { valuesTo: 'term' });
    assert.equal(document.getText(), jsonOf([['sofa', { sku: 'F1' }], ['couch']]));
  });

  for (const [command, expected] of [
    ['remove', [['benzene'], METHANE, WATER]],
    ['removeItem', [METHANE, WATER]],
  ])
    it(`${command} starts at the cursor when it has none, and can be undone`, async () => {
      const document = await openText(jsonOf(START));
      const editor = await vscode.window.showTextDocument(document);
      const cursor = document.positionAt(document.getText().indexOf('benzol'));
      editor.selection = new vscode.Selection(cursor, cursor);
      await vscode.commands.executeCommand(`synlist.${command}`);
      assert.equal(document.getText(), jsonOf(expected));
      await vscode.commands.executeCommand('undo');
      await eventually(() => assert.equal(document.getText(), jsonOf(START)));
    });

  it('removeItem asks before it deletes the file of an item', async () => {
    const kept = { 'synlist.json': '{"kind": "SynList"}', 'w/water.json': itemFile('water') };
    const files = { ...kept, 'b/benzene.json': itemFile(...BENZENE) };
    const uriOf = writeFiles(files);
    const { document } = await vscode.window.showTextDocument(uriOf('b/benzene.json'));
    const cursor = document.positionAt(document.getText().indexOf('benzol'));
    await vscode.window.showTextDocument(document, { selection: new vscode.Range(cursor, cursor) });
    const { showWarningMessage } = vscode.window;
    try {
      for (const [answer, expected] of [
        [undefined, files],
        ['Delete', kept],
      ]) {
        vscode.window.showWarningMessage = async () => answer;
        await vscode.commands.executeCommand('synlist.removeItem');
        assert.deepEqual(treeOf(uriOf()), expected);
      }
    } finally {
      Object.assign(vscode.window, { showWarningMessage });
    }
  });

  it('review opens one panel for a file, even one that is not open', async () => {
    const uri = writeFiles({ 'reviewed.json': jsonOf(START) })('reviewed.json');
    const panels = () =>
      vscode.window.tabGroups.all
        .flatMap(({ tabs }) => tabs)
        .filter(({ label }) => /^Review reviewed/.test(label));
    await run('review', uri);
    await run('review', uri);
    await eventually(() => assert.equal(panels().length, 1));
    await vscode.window.tabGroups.close(panels());
  });

  it('need to be told which list, in a file with two', async () => {
    const document = await openText('{"SynList": [{"name": "a"}], "Flowables": [{"name": "a"}]}');
    await assert.rejects(run('addSynonym', document.uri, ['a', 'b']), /Say which one/);
    await run('addSynonym', document.uri, ['a', 'b'], { list: 'Flowables' });
    assert.equal(
      document.getText(),
      '{"SynList": [{"name": "a"}], "Flowables": [{"name": "a", "synonyms": ["b"]}]}',
    );
  });

  it('keep a tree of compartments whole', async () => {
    const tree = (...items) => jsonOf(items, { kind: 'Compartments' });
    const document = await openText(tree(['to air', 'air'], ['urban', { parent: 'air' }]));
    await run('detach', document.uri, ['air']);
    assert.equal(document.getText(), tree(['to air'], ['air'], ['urban', { parent: 'to air' }]));
  });
});

describe('convert and export, called with an argument', () => {
  it('copy what the editor shows into the format of an ending, and never overwrite', async () => {
    const uriOf = writeFiles({ 'list.json': jsonOf([['water', 'aqua']]) });
    await replaceText(await show(uriOf('list.json')), 'aqua', 'agua');
    await run('convert', uriOf('list.json'), [], { to: uriOf('list') });
    await run('export', uriOf('list'), [], { to: uriOf('list.csv') });
    await assert.rejects(run('convert', uriOf('list'), [], { to: uriOf('list.json') }), /exists already/);
    await assert.rejects(
      run('export', uriOf('list'), [], { to: uriOf('list.ods') }),
      /no format has this ending/,
    );
    await assert.rejects(
      run('convert', uriOf('list'), [], { to: uriOf('list/c/copy.json') }),
      /part of list/,
    );
    const tree = treeOf(uriOf());
    assert.deepEqual(Object.keys(tree).sort(), [
      'list.csv',
      'list.json',
      'list/synlist.json',
      'list/w/water.json',
    ]);
    assert.equal(tree['list.csv'], 'name,CAS,synonyms\nwater,,agua\n');
  });

  it('write a long text whole, whatever its characters', async () => {
    const items = Array.from({ length: 3000 }, (_, at) => [`n${at}`, `${'💧'.repeat(400)}${at}`]);
    const uriOf = writeFiles({ 'list.json': jsonOf(items) });
    await run('export', uriOf('list.json'), [], { to: uriOf('list.csv') });
    const rows = items.map(([name, synonym]) => `${name},,${synonym}\n`);
    assert.ok(treeOf(uriOf())['list.csv'] === `\ufeffname,CAS,synonyms\n${rows.join('')}`);
  });

  it("stop at a mistake in the destination's configuration", async () => {
    const files = { 'list.json': jsonOf([['water']]), 'out/.synlistrc.json': '{"nameKey": 1}' };
    const uriOf = writeFiles(files);
    await assert.rejects(
      run('convert', uriOf('list.json'), [], { to: uriOf('out/copy.json') }),
      /\.synlistrc\.json: line 1, column 13/,
    );
    assert.deepEqual(treeOf(uriOf()), files);
  });
});
