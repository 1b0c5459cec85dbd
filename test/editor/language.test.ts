import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import {
  eventually,
  itemFile,
  jsonOf,
  openText,
  positionOf,
  provided,
  replaceText,
  show,
  textAt,
  writeFiles,
} from './support';

const FLOWABLES = jsonOf([
  ['benzene', 'benzol', '000071-43-2', { formula: 'C6H6' }],
  ['coal naphtha', 'Benzol'],
  ['water'],
]);
const TREE = jsonOf(
  [['Emissions'], ['to air', 'air', { parent: 'Emissions' }], ['urban', { parent: 'AIR' }]],
  {
    kind: 'Compartments',
  },
);
const DIRECTORY = {
  'synlist.json': '{"kind": "Compartments"}',
  't/to air.json': itemFile('to air', 'air'),
  'u/urban.json': '{"name": "urban", "synonyms": [], "parent": "air"}',
};

async function hoverAt(document, text) {
  const hovers = await provided('Hover', document, text);
  return hovers.flatMap(({ contents }) => contents.map(({ value }) => value)).join('\n');
}

async function itemsInOutline({ uri }) {
  const symbols = await vscode.commands.executeCommand('vscode.executeDocumentSymbolProvider', uri);
  const withDescendants = (symbol) => [symbol, ...symbol.children.flatMap(withDescendants)];
  return (symbols ?? []).flatMap(withDescendants).filter(({ kind }) => kind === vscode.SymbolKind.Constant);
}

describe('language features', () => {
  describe('hover', () => {
    it("describes a term's item, and follows typing", async () => {
      const document = await openText(FLOWABLES);
      assert.match(await hoverAt(document, '"benzol"'), /^\*\*benzene\*\*.*benzol.*71-43-2, valid.*C6H6/s);
      await replaceText(document, '43-2', '43-3');
      assert.match(await hoverAt(document, '"benzol"'), /71-43-3, \*\*not valid/);
    });

    it('describes the compartment that a parent refers to', async () => {
      assert.match(await hoverAt(await openText(TREE), '"AIR"'), /^\*\*to air\*\*.*Emissions › to air/s);
    });
  });

  describe('navigation', () => {
    const definitionOf = async (document, text) => {
      const [{ targetUri, targetSelectionRange }] = await provided('Definition', document, text);
      return textAt({ uri: targetUri, range: targetSelectionRange });
    };

    it("goes from a term to its item's name, and from a parent to its entry", async () => {
      assert.equal(await definitionOf(await openText(FLOWABLES), '"Benzol"'), '"coal naphtha"');
      assert.equal(await definitionOf(await openText(TREE), '"AIR"'), '"to air"');
    });

    it('goes to a parent in another file of a directory', async () => {
      const document = await show(writeFiles(DIRECTORY)('u/urban.json'));
      assert.equal(await definitionOf(document, '"air"'), '"to air"');
    });

    it("finds an item's terms, what conflicts with them, and the parents that refer to it", async () => {
      const referencesTo = async (text, term) =>
        Promise.all((await provided('Reference', await openText(text), term)).map(textAt));
      assert.deepEqual(await referencesTo(FLOWABLES, '"benzene"'), [
        '"benzene"',
        '"benzol"',
        '"000071-43-2"',
        '"Benzol"',
      ]);
      assert.deepEqual(await referencesTo(TREE, '"air"'), ['"to air"', '"air"', '"AIR"']);
    });
  });

  describe('symbols', () => {
    it('outlines the items', async () => {
      const items = await itemsInOutline(await openText(FLOWABLES));
      assert.deepEqual(
        items.map(({ name, detail }) => [name, detail]),
        [
          ['benzene', 'benzol · 000071-43-2'],
          ['coal naphtha', 'Benzol'],
          ['water', ''],
        ],
      );
    });

    it('ends a long outline by saying how much is left', async () => {
      const document = await openText(jsonOf(Array.from({ length: 5003 }, (_, at) => [`item ${at}`])));
      const items = await itemsInOutline(document);
      assert.deepEqual([items.length, items.at(-1).name], [5001, '… 3 more items']);
    });

    it('finds an item of a closed file by any term', async () => {
      writeFiles({ 'closed.json': jsonOf([['x'], ['propanone', 'dimethyl ketone']]) });
      const symbol = await eventually(async () => {
        const symbols = await vscode.commands.executeCommand(
          'vscode.executeWorkspaceSymbolProvider',
          'ketone dimethyl',
        );
        assert.equal(symbols.length, 1);
        return symbols[0];
      });
      assert.equal(symbol.containerName, 'propanone');
      assert.equal(await textAt(symbol.location), '"dimethyl ketone"');
    });
  });

  describe('typing help', () => {
    const completionsAt = async ({ uri }, position) =>
      (await vscode.commands.executeCommand('vscode.executeCompletionItemProvider', uri, position)).items;

    it('completes a parent with the compartments that would make no cycle', async () => {
      const document = await openText(TREE.replace('"parent": "Emissions"', '"parent": ""'));
      const items = await completionsAt(document, positionOf(document, '""'));
      const ours = items.filter(({ kind }) => kind === vscode.CompletionItemKind.Folder);
      assert.deepEqual(
        ours.map(({ insertText }) => insertText),
        ['"Emissions"'],
      );
      assert.equal(document.getText(ours[0].range), '""');
    });

    it('offers a snippet between the items of a dataset, and nowhere else', async () => {
      const snippetsIn = async (text) => {
        const document = await openText(text);
        const items = await completionsAt(document, positionOf(document, '[\n'));
        return items.filter(({ label }) => label.label === 'item').map(({ insertText }) => insertText.value);
      };
      assert.deepEqual(await snippetsIn(FLOWABLES), ['{"name": "${1:name}", "synonyms": ["${2:synonym}"]},']);
      assert.deepEqual(await snippetsIn('{"people": [\n{"name": "a"}]}'), []);
    });

    it('attaches the schemas by file name only', async () => {
      const attached = await openText(TREE, 'places.synlist.json');
      await eventually(async () =>
        assert.match(await hoverAt(attached, '"parent"'), /Any term of the compartment/),
      );
      await eventually(async () => assert.match(await hoverAt(attached, '"synonyms"'), /The other terms/));
      const manifest = await show(writeFiles(DIRECTORY)('synlist.json'));
      await eventually(async () => assert.match(await hoverAt(manifest, '"kind"'), /The kind of list/));
      assert.equal(await hoverAt(await openText(TREE, 'places.json'), '"parent"'), '');
    });
  });

  it('leave other JSON files alone', async () => {
    const document = await openText('{"people": [{"name": "Ada", "friends": ["Countess"]}]}');
    for (const feature of ['Hover', 'Definition', 'Reference'])
      assert.deepEqual(await provided(feature, document, '"Countess"'), []);
    assert.deepEqual(await itemsInOutline(document), []);
  });
});
