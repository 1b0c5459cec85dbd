import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import * as vscode from 'vscode';
import { answering, applyActionAt, diagnosticsOf, eventually, run, show, writeFiles } from './support';

const CONFIG = '.synlistrc.json';
const WINDOWS_1250 = { ł: '\xb3', ż: '\xbf', ć: '\xe6' };
const polish = (text) =>
  Buffer.from(
    text.replace(/[łżć]/g, (letter) => WINDOWS_1250[letter]),
    'latin1',
  );
const declaring = (...datasets) => ({ [CONFIG]: JSON.stringify({ datasets }) });
const jsonAt = (uri) => JSON.parse(readFileSync(uri.fsPath, 'utf8'));
const rulesIn = (uri) => diagnosticsOf(uri).map(({ code }) => code.value);
const expectBytes = (uri, bytes) => eventually(() => assert.deepEqual(readFileSync(uri.fsPath), bytes));

describe('a file in a code page', () => {
  const LIST = '{"łóżko": ["wyrko"], "sofa": ["couch "]}';

  it('has one error, whose quick fix previews its words and declares the encoding', async () => {
    const uriOf = writeFiles({ [CONFIG]: '{}', 'synonyms.json': polish(LIST) });
    const document = await show(uriOf('synonyms.json'));
    await eventually(() => assert.deepEqual(rulesIn(document.uri), ['encoding']));
    await answering(['łóżko windows1250'], () =>
      applyActionAt(document, '"\ufffd', "Choose the file's encoding…"),
    );
    assert.deepEqual(jsonAt(uriOf(CONFIG)).datasets, [{ files: ['synonyms.json'], encoding: 'windows1250' }]);
    await eventually(() => assert.deepEqual(rulesIn(document.uri), ['untrimmed-term']));
    assert.equal(document.getText(), LIST);
    await run('fixAll', document.uri);
    await document.save();
    await expectBytes(document.uri, polish(LIST.replace('couch ', 'couch')));
  });

  it('is saved as it is declared, though it was plain ASCII', async () => {
    const uriOf = writeFiles({
      ...declaring({ files: ['*.csv'], encoding: 'windows1250' }),
      'a.csv': 'Name,Synonyms\nbed,\n',
    });
    const document = await show(uriOf('a.csv'));
    await run('addSynonym', document.uri, ['bed', 'łóżko']);
    await document.save();
    await expectBytes(document.uri, polish('Name,Synonyms\nbed,łóżko\n'));
  });

  it('gives its encoding to the new files of its directory', async () => {
    const uriOf = writeFiles({
      ...declaring({ files: ['list'], encoding: 'windows1250' }),
      'list/synlist.json': '{}',
      'list/m/moth.json': polish('{"name": "moth", "synonyms": ["nocna ćma"]}'),
    });
    await run('detach', uriOf('list'), ['nocna ćma']);
    await eventually(() =>
      assert.ok(readFileSync(uriOf('list/n/nocna-ćma.json').fsPath).includes(polish('nocna ćma'))),
    );
  });

  it('is read by files.encoding while it is closed, unless it is declared', async () => {
    const text = '{"łóżko ": ["wyrko"], "sofa": ["couch"]}';
    const uriOf = writeFiles({
      ...declaring({ files: ['b/*'], encoding: 'utf8' }),
      'a/synonyms.json': polish(text),
      'b/synonyms.json': text,
    });
    await eventually(() => assert.deepEqual(rulesIn(uriOf('a/synonyms.json')), ['encoding']));
    const setEncoding = (value) =>
      vscode.workspace.getConfiguration('files').update('encoding', value, vscode.ConfigurationTarget.Global);
    await setEncoding('windows1250');
    try {
      for (const path of ['a/synonyms.json', 'b/synonyms.json'])
        await eventually(() => assert.match(diagnosticsOf(uriOf(path))[0].message, /"łóżko"/));
    } finally {
      await setEncoding(undefined);
    }
  });

  it('is not edited while it has unsaved text in another encoding than is declared', async () => {
    const uriOf = writeFiles({ [CONFIG]: '{}', 'synonyms.json': '{"a": ["b "], "c": ["d"]}' });
    const editor = await vscode.window.showTextDocument(uriOf('synonyms.json'));
    await editor.edit((edit) => edit.insert(new vscode.Position(0, 2), 'ż'));
    await eventually(() => assert.deepEqual(rulesIn(editor.document.uri), ['untrimmed-term']));
    writeFileSync(uriOf(CONFIG).fsPath, declaring({ files: ['*'], encoding: 'windows1250' })[CONFIG]);
    await eventually(() =>
      assert.match(
        diagnosticsOf(editor.document.uri)[0].message,
        /open as utf8, but has to be read as windows1250/,
      ),
    );
  });
});

describe('a declared table', () => {
  const TABLE = 'Name,Ours,Theirs,Shelf\nx1,sofa,couch/settee,A\nx2,bed,cot,B\n';
  const DECLARATION = { files: ['a.csv'], columns: { name: 'Ours', synonyms: ['Theirs'] }, separator: '/' };

  it('keeps its declaration in Read This File As…, but for what is changed', async () => {
    const uriOf = writeFiles({ ...declaring(DECLARATION), 'a.csv': TABLE });
    await answering(['Case', 'Ignored', 'Save this reading in .synlistrc.json 2 items'], () =>
      vscode.commands.executeCommand('synlist.readAs', uriOf('a.csv')),
    );
    assert.deepEqual(jsonAt(uriOf(CONFIG)).datasets, [{ ...DECLARATION, ignoreCase: true }]);
  });

  it('is imported as it is declared', async () => {
    const uriOf = writeFiles({
      ...declaring({ ...DECLARATION, encoding: 'windows1250' }),
      'a.csv': polish(TABLE.replace('cot', 'łóżko')),
    });
    await answering(['Import', 'JSON', 'a.json'], () =>
      vscode.commands.executeCommand('synlist.import', uriOf('a.csv')),
    );
    assert.deepEqual(
      jsonAt(uriOf('a.json')).SynList.map(({ name, synonyms }) => [name, ...synonyms]),
      [
        ['sofa', 'couch', 'settee'],
        ['bed', 'łóżko'],
      ],
    );
  });
});

describe('JSON records whose keys say nothing', () => {
  it('are declared by the list and the keys that the user chooses', async () => {
    const records = [
      { code: 'F1', label: 'sofa', said: 'couch' },
      { code: 'F2', label: 'bed', said: 'couch' },
    ];
    const uriOf = writeFiles({
      [CONFIG]: '{}',
      'a.json': JSON.stringify({ staff: [{ a: 'x', b: 'y' }], data: records }),
    });
    const answers = ['The list', '/data', 'label', 'Name', 'said', 'Synonyms', 'Save'];
    await answering(answers, () => vscode.commands.executeCommand('synlist.readAs', uriOf('a.json')));
    const [{ at, columns }] = jsonAt(uriOf(CONFIG)).datasets;
    assert.deepEqual([at, columns.name, columns.synonyms], ['/data', 'label', ['said']]);
    await eventually(() => assert.deepEqual(rulesIn(uriOf('a.json')), ['shared-term', 'shared-term']));
  });
});
