import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { EDITED_SHAPES } from '../formats/json/edited-shapes';
import {
  answering,
  applyActionAt,
  diagnosticsOf,
  eventually,
  expectUnderlined,
  openText,
  provided,
  rename,
  replaceText,
  run,
  writeFiles,
} from './support';

describe('JSON in a plain shape', () => {
  for (const [shape, [before, after]] of Object.entries(EDITED_SHAPES)) {
    it(`is merged, detached and renamed as ${shape}, and undone`, async () => {
      const document = await openText(before, 'synonyms.json');
      const [hover] = await provided('Hover', document, 'couch');
      assert.match(hover.contents[0].value, /sofa/);
      // Among rules, "divan" comes to be replaced, which changes what a search for it finds.
      await run('merge', document.uri, ['sofa', 'divan'], { force: shape === 'rules' });
      await run('detach', document.uri, ['telly']);
      await rename(document, 'sofa', 'seat');
      assert.equal(document.getText(), after);
      for (let edits = 0; edits < 3; edits++) await vscode.commands.executeCommand('undo');
      assert.equal(document.getText(), before);
    });
  }

  it('asks for the language of a new synonym, and one undo takes it back', async () => {
    const text = '{"sofa": {"synonyms": {"en": ["couch"], "de": ["Liege"]}}}';
    const document = await openText(text, 'synonyms.json');
    const cursor = document.positionAt(text.indexOf('couch'));
    await vscode.window.showTextDocument(document, { selection: new vscode.Range(cursor, cursor) });
    await answering(['Diwan', 'de'], () => vscode.commands.executeCommand('synlist.addSynonym'));
    assert.equal(document.getText(), text.replace('"Liege"', '"Liege", "Diwan"'));
    await vscode.commands.executeCommand('undo');
    assert.equal(document.getText(), text);
    await assert.rejects(run('addSynonym', document.uri, ['sofa', 'settee']), /by language/);
    await run('addSynonym', document.uri, ['sofa', 'settee'], { language: 'en' });
    assert.equal(document.getText(), text.replace('"couch"', '"couch", "settee"'));
  });

  it('is checked while it is closed, if its name says what it is', async () => {
    const text = '{\n"sofa": ["couch"],\n"divan": ["couch"]\n}';
    const uriOf = writeFiles({ 'settings.json': text, 'synonyms.json': text });
    await expectUnderlined(uriOf('synonyms.json'), ['shared-term "couch"', 'shared-term "couch"']);
    await expectUnderlined(uriOf('settings.json'), []);
  });

  it('is found in the middle of a large file that is closed', async () => {
    const fields = Array.from({ length: 8000 }, (_, at) => `"field${at}": { "type": "keyword" }`).join(',\n');
    const filter = '"ours": { "type": "synonym", "synonyms": ["a => b => c"] }';
    const uriOf = writeFiles({
      'index.json': `{"a": {${fields}},\n"filter": {${filter}},\n"b": {${fields}}}`,
    });
    await eventually(() =>
      assert.deepEqual(
        diagnosticsOf(uriOf('index.json')).map(({ code, range }) => [code.value, range.start.line]),
        [['syntax', 8000]],
      ),
    );
  });

  it('warns of a trailing comma as it is typed, and removes it from the light bulb', async () => {
    const text = '{\n"sofa": ["couch"],\n"bed": ["cot"]\n}';
    const document = await openText(text, 'synonyms.json');
    await replaceText(document, '["cot"]', '["cot"],');
    await expectUnderlined(document.uri, ['invalid-json ,']);
    await applyActionAt(document, ',\n}', 'Remove the comma');
    assert.equal(document.getText(), text);
    await expectUnderlined(document.uri, []);
  });

  it('reports a key that is typed again with a blank value', async () => {
    const document = await openText('{\n"couch": "sofa",\n"cot": "bed",\n"um": ""\n}', 'synonyms.json');
    await replaceText(document, '"um"', '"couch"');
    await expectUnderlined(document.uri, ['duplicate-key "couch"']);
    await vscode.commands.executeCommand('undo');
    await expectUnderlined(document.uri, []);
  });

  it('detaches a term with its comments, and undoes that', async () => {
    const text = '{\n  "sofa": [\n    // Turkish\n    "divan", // low\n    "couch"\n  ]\n}';
    const document = await openText(text, 'synonyms.jsonc');
    await run('detach', document.uri, ['divan']);
    assert.equal(
      document.getText(),
      '{\n  "sofa": [\n    "couch"\n  ],\n  // Turkish\n  // low\n  "divan": []\n}',
    );
    await vscode.commands.executeCommand('undo');
    assert.equal(document.getText(), text);
  });

  it('has the other safe fixes made where one would give a key twice', async () => {
    const text = '{"sofa ": ["couch"], "sofa": ["settee"], "bed": ["cot "]}';
    const document = await openText(text, 'synonyms.json');
    await run('fixAll', document.uri);
    assert.equal(document.getText(), text.replace('cot ', 'cot'));
  });

  it('has a key that is typed twice joined from the light bulb', async () => {
    const document = await openText('{\n"sofa": ["couch"],\n"bed": ["divan"]\n}', 'synonyms.json');
    await replaceText(document, '"bed"', '"sofa"');
    await applyActionAt(document, '"sofa": ["divan"]', 'Join the two');
    assert.equal(document.getText(), '{\n"sofa": ["couch", "divan"]\n}');
    await expectUnderlined(document.uri, []);
  });
});
