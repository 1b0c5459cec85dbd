import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import * as vscode from 'vscode';
import {
  actionsAt,
  diagnosticsOf,
  eventually,
  expectUnderlined,
  jsonOf,
  openText,
  replaceText,
  run,
  show,
  writeFiles,
} from './support';

describe('diagnostics in a JSON file', () => {
  it('underline the exact term, name the other item, and link to it and to the rule', async () => {
    const { uri } = await openText(
      jsonOf([
        ['benzene', 'benzol'],
        ['coal naphtha', 'Benzol'],
      ]),
    );
    await expectUnderlined(uri, ['shared-term "benzol"', 'shared-term "Benzol"']);
    const [first, second] = diagnosticsOf(uri);
    assert.equal(first.message, '"benzol" also refers to another item: "coal naphtha".');
    assert.equal(first.severity, vscode.DiagnosticSeverity.Error);
    assert.ok(first.relatedInformation[0].location.range.isEqual(second.range));
    const { target } = first.code;
    const manual = new TextDecoder().decode(await vscode.workspace.fs.readFile(target));
    assert.equal(manual.split(/\r?\n/)[target.fragment.slice(1) - 1], '## shared-term');
  });

  it('follow unsaved typing, also while a quote is open', async () => {
    const document = await openText(jsonOf([['a', 'x '], ['b', 'y'], ['c']]));
    await expectUnderlined(document.uri, ['untrimmed-term "x "']);
    await replaceText(document, '"y"]},', '"y", "c]},');
    await eventually(() =>
      assert.deepEqual(
        [...new Set(diagnosticsOf(document.uri).map(({ code }) => code.value))],
        ['untrimmed-term', 'syntax'],
      ),
    );
    await replaceText(document, '"c]', '"c"]');
    await expectUnderlined(document.uri, ['untrimmed-term "x "', 'shared-term "c"', 'shared-term "c"']);
    await replaceText(document, '"ignoreCase": false', '"ignoreCase": 0');
    await eventually(() => assert.equal(diagnosticsOf(document.uri).at(-1).code.value, 'shape'));
  });

  it('stay in place when the line ends change and change back', async () => {
    const document = await openText(jsonOf([['a'], ['b', 'x ']]));
    await expectUnderlined(document.uri, ['untrimmed-term "x "']);
    await vscode.window.activeTextEditor.edit((edit) => edit.setEndOfLine(vscode.EndOfLine.CRLF));
    await replaceText(document, '"b"', '" b"');
    await expectUnderlined(document.uri, ['untrimmed-term " b"', 'untrimmed-term "x "']);
    await vscode.commands.executeCommand('undo');
    await vscode.commands.executeCommand('undo');
    await replaceText(document, '"x "', '"yy "');
    await expectUnderlined(document.uri, ['untrimmed-term "yy "']);
  });

  it('follow a change on disk', async () => {
    const { uri } = await openText(jsonOf([['a ']]));
    await expectUnderlined(uri, ['untrimmed-term "a "']);
    writeFileSync(uri.fsPath, jsonOf([['a', '']]));
    await expectUnderlined(uri, ['empty-term ""']);
  });

  it('are absent from other JSON, until it becomes a dataset', async () => {
    const document = await openText('{"Things": [{"name": "a ", "tags": ["b", "b"]}]}');
    assert.deepEqual(
      (await actionsAt(document, '"a "')).filter(({ kind }) => !kind?.value.startsWith('source.sort')),
      [],
    );
    assert.deepEqual(diagnosticsOf(document.uri), []);
    await replaceText(document, 'Things', 'SynList');
    await replaceText(document, 'tags', 'synonyms');
    await expectUnderlined(document.uri, ['untrimmed-term "a "', 'duplicate-term "b"']);
    await replaceText(document, 'synonyms', 'tags');
    await replaceText(document, 'SynList', 'Things');
    await expectUnderlined(document.uri, []);
  });

  it('show in a document that was never saved', async () => {
    const { uri } = await vscode.workspace.openTextDocument({ language: 'json', content: jsonOf([['a ']]) });
    await expectUnderlined(uri, ['untrimmed-term "a "']);
  });

  it('put errors first, and say how many are left out, past a thousand', async () => {
    const { uri } = await openText(
      jsonOf([...Array.from({ length: 1200 }, (_, at) => [`item ${at} `]), ['x'], ['y', 'x']]),
    );
    await eventually(() => assert.equal(diagnosticsOf(uri).length, 1000));
    assert.equal(diagnosticsOf(uri)[0].code.value, 'shared-term');
    assert.match(diagnosticsOf(uri).at(-1).message, /203 more problems/);
  });

  for (const [encoding, encode] of [
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-8 with a byte-order mark', (text) => Buffer.from(`\ufeff${text}`)],
  ]) {
    it(`are right in ${encoding}, which saving keeps`, async () => {
      const uri = writeFiles({ 'list.json': encode(jsonOf([['Äpfel '], ['Öl']])) })('list.json');
      await show(uri);
      await expectUnderlined(uri, ['untrimmed-term "Äpfel "']);
      await run('fixAll', uri);
      await (await vscode.workspace.openTextDocument(uri)).save();
      assert.deepEqual(readFileSync(uri.fsPath), encode(jsonOf([['Äpfel'], ['Öl']])));
    });
  }
});

describe('the configuration', () => {
  it('is obeyed, is reloaded when it changes, and has its mistakes named', async () => {
    const uriOf = writeFiles({
      '.synlistrc.json': '{"rules": {"untrimmed-term": "error"}}',
      'data/list.json': jsonOf([['a ', '']]),
    });
    const { uri } = await show(uriOf('data/list.json'));
    await eventually(() => assert.equal(diagnosticsOf(uri)[0].severity, vscode.DiagnosticSeverity.Error));
    writeFileSync(uriOf('.synlistrc.json').fsPath, '{"rules": {"untrimmed-term": "off", "blank": "off"}}');
    await expectUnderlined(uri, ['empty-term ""']);
    await eventually(() =>
      assert.match(diagnosticsOf(uriOf('.synlistrc.json'))[0].message, /There is no rule "blank"/),
    );
    writeFileSync(uriOf('.synlistrc.json').fsPath, '{"exclude": ["data"]}');
    await expectUnderlined(uri, []);
  });
});
