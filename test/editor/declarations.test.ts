import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { workbookOf } from '../support/workbooks';
import {
  applyActionAt,
  diagnosticsOf,
  eventually,
  expectUnderlined,
  jsonOf,
  provided,
  replaceText,
  run,
  show,
  treeOf,
  writeFiles,
} from './support';

const declaring = (...datasets) => ({ '.synlistrc.json': JSON.stringify({ datasets }) });
const list = (...items) => jsonOf(items, { kind: 'SynList' });
const write = (uri, text) => vscode.workspace.fs.writeFile(uri, new TextEncoder().encode(text));

describe('a declared file', () => {
  it('has every feature in any language mode, and lends none to other files', async () => {
    const uriOf = writeFiles({
      ...declaring({ files: ['*.dic'], format: 'json' }),
      'words [1].dic': list(['sofa', 'couch'], ['settee', 'couch']),
      'notes.log': 'sofa',
    });
    let document = await show(uriOf('words [1].dic'));
    await expectUnderlined(document.uri, ['shared-term "couch"', 'shared-term "couch"']);
    for (const language of ['plaintext', 'ini', 'json']) {
      document = await vscode.languages.setTextDocumentLanguage(document, language);
      await eventually(async () =>
        assert.equal((await provided('Hover', document, 'sofa')).length, 1, language),
      );
    }
    document = await vscode.languages.setTextDocumentLanguage(document, 'plaintext');
    await applyActionAt(document, 'couch', 'Remove "couch" here');
    await expectUnderlined(document.uri, []);
    assert.deepEqual(await provided('Hover', await show(uriOf('notes.log')), 'sofa'), []);
  });

  it('is checked against a workbook that it is one list with', async () => {
    const uriOf = writeFiles({
      ...declaring({ files: ['a.json', 'b.xlsx'], together: true }),
      'a.json': list(['settee', 'couch']),
      'b.xlsx': workbookOf({
        Seats: [
          ['name', 'synonyms'],
          ['sofa', 'couch'],
        ],
      }),
    });
    const { uri } = await show(uriOf('a.json'));
    await eventually(() =>
      assert.match(diagnosticsOf(uri)[0].message, /See cell B2 of the sheet "Seats" of "b.xlsx"/),
    );
  });

  it('is read anew when its declared format changes', async () => {
    const uriOf = writeFiles({ ...declaring({ files: ['a.dic'], format: 'json' }), 'a.dic': 'sofa, a, a\n' });
    const { uri } = await show(uriOf('a.dic'));
    await write(uriOf('.synlistrc.json'), declaring({ files: ['a.dic'], format: 'solr' })['.synlistrc.json']);
    await expectUnderlined(uri, ['duplicate-term a']);
    await write(uriOf('.synlistrc.json'), '{}');
    await expectUnderlined(uri, []);
  });
});

describe('files that are read together', () => {
  const TOGETHER = declaring({ files: ['*.json'], together: true });
  const FILES = { 'a.json': list(['sofa', 'couch']), 'b.json': list(['settee', 'divan'], ['bed']) };

  it('share their terms as they are typed, and as files come and go', async () => {
    const uriOf = writeFiles({ ...TOGETHER, ...FILES });
    await replaceText(await show(uriOf('b.json')), 'divan', 'couch');
    await expectUnderlined(uriOf('a.json'), ['shared-term "couch"']);
    await write(uriOf('0.json'), list(['sofa']));
    await expectUnderlined(uriOf('a.json'), ['shared-term "sofa"', 'shared-term "couch"']);
    await vscode.workspace.fs.delete(uriOf('0.json'));
    await expectUnderlined(uriOf('a.json'), ['shared-term "couch"']);
    await write(uriOf('.synlistrc.json'), '{}');
    await expectUnderlined(uriOf('a.json'), []);
  });

  it('save a merge across files, and undo and redo it in both', async () => {
    const uriOf = writeFiles({ ...TOGETHER, ...FILES });
    const merged = { 'a.json': list(['sofa', 'couch', 'settee', 'divan']), 'b.json': list(['bed']) };
    const document = await show(uriOf('a.json'));
    const expectStored = (files) =>
      eventually(() =>
        assert.deepEqual([treeOf(uriOf()), document.isDirty], [{ ...TOGETHER, ...files }, false]),
      );
    await run('merge', uriOf('a.json'), ['sofa', 'settee']);
    await expectStored(merged);
    await show(uriOf('a.json'));
    await vscode.commands.executeCommand('undo');
    await expectStored(FILES);
    await vscode.commands.executeCommand('redo');
    await expectStored(merged);
  });

  it('take a new item in the file that is named, as one unsaved edit', async () => {
    const uriOf = writeFiles({ ...TOGETHER, ...FILES });
    const document = await show(uriOf('b.json'));
    await run('addSynonym', document.uri, ['desk', 'bureau']);
    assert.deepEqual(
      [document.getText(), document.isDirty],
      [list(['settee', 'divan'], ['bed'], ['desk', 'bureau']), true],
    );
    assert.deepEqual(treeOf(uriOf()), { ...TOGETHER, ...FILES });
  });
});
