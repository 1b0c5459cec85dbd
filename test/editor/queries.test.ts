import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually, openText, provided, replaceText, writeFiles, show } from './support';

const RULES = '# Shop\ntv, television\nyork => yorkshire\n';
const TYPESENSE = '[\n{"root": "tablet", "synonyms": ["ipad"]},\n{"synonyms": ["sofa", "couch"]}\n]\n';

/** Runs a command, and hands its picker to `use`, with a way to type in it. */
async function withPicker(command, use) {
  const { createQuickPick } = vscode.window;
  let picker, onValue, onAccept;
  vscode.window.createQuickPick = () => {
    picker = createQuickPick();
    const { onDidChangeValue, onDidAccept } = picker;
    picker.onDidChangeValue = (listener) => onDidChangeValue((onValue = listener));
    picker.onDidAccept = (listener) => onDidAccept((onAccept = listener));
    return picker;
  };
  const running = vscode.commands.executeCommand(command);
  try {
    await eventually(() => assert.ok(onAccept));
    await use({
      type: (text) => onValue((picker.value = text)),
      accept: () => onAccept(),
      shows: (rows) =>
        eventually(() =>
          assert.deepEqual(
            picker.items.map(
              ({ label, description }) => `${label.replace(/^\$\(.*?\) /, '')}: ${description}`,
            ),
            rows,
          ),
        ),
      running,
    });
  } finally {
    vscode.window.createQuickPick = createQuickPick;
    picker?.hide();
    await running;
  }
}

describe('Try a Query', () => {
  it('answers while one types, with unsaved edits, and goes to the rule', async () => {
    const document = await openText(RULES, 'synonyms.txt');
    await replaceText(document, 'television', 'telly');
    await withPicker('synlist.tryQuery', async ({ type, shows, accept, running }) => {
      type('cheap t');
      await shows(['cheap t: No rule applies']);
      type('york tv');
      await shows(['yorkshire (tv | telly): 2 rules fire', 'Line 3: york => yorkshire', 'Line 2: tv, telly']);
      accept();
      await running;
    });
    assert.equal(document.getText(vscode.window.activeTextEditor.selection), 'york => yorkshire');
  });
});

describe('a one-way rule in the editor', () => {
  const hoverAt = async (document, text) => (await provided('Hover', document, text))[0].contents[0].value;

  it('shows its direction in the hover, the outline and the symbols', async () => {
    const document = await openText(TYPESENSE, 'synonyms.json');
    await eventually(async () =>
      assert.equal(
        await hoverAt(document, 'tablet'),
        '**tablet** *expands to* ipad\n\n*One-way:* tablet → ipad',
      ),
    );
    assert.equal(await hoverAt(document, 'ipad'), '**ipad** *is the target of* tablet');
    const outline = await vscode.commands.executeCommand(
      'vscode.executeDocumentSymbolProvider',
      document.uri,
    );
    assert.equal(outline.find(({ name }) => name === 'tablet').detail, 'tablet → ipad');
    const symbols = await vscode.commands.executeCommand('vscode.executeWorkspaceSymbolProvider', 'ipad');
    assert.equal(symbols[0].containerName, 'tablet → ipad');
  });

  it('is said to act on documents where only an index analyzer has it', async () => {
    const analysis = {
      filter: { syn: { type: 'synonym', synonyms: ['york => yorkshire'] } },
      analyzer: { indexing: { tokenizer: 'standard', filter: ['lowercase', 'syn'] } },
    };
    const title = { type: 'text', analyzer: 'indexing', search_analyzer: 'standard' };
    const text = JSON.stringify({ settings: { analysis }, mappings: { properties: { title } } });
    const document = await show(writeFiles({ 'index.json': text })('index.json'));
    await eventually(async () => assert.match(await hoverAt(document, 'york'), /act on documents/));
  });
});
