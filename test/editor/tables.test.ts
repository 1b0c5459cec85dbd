import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import * as vscode from 'vscode';
import { corpusFile } from '../support/corpus';
import {
  actionsAt,
  applyAction,
  applyActionAt,
  diagnosticsOf,
  eventually,
  expectUnderlined,
  openText,
  positionOf,
  provided,
  replaceText,
  run,
  show,
  writeFiles,
} from './support';

const TEXT =
  'Solvents\r\n\r\nName;CAS;Synonyms;Unit\r\nethanol;64-17-5;"spirit";kg\r\nEtOH;n.a.;spirit|grain alcohol;kg\r\n';
const SHARED = ['shared-term spirit', 'shared-term spirit'];

describe('a table', () => {
  it('is checked while it is closed only if it is declared, and when it is opened if its header fits', async () => {
    const uriOf = writeFiles({
      '.synlistrc.json': '{"datasets": [{"files": ["declared.csv"]}]}',
      'sales.csv': 'name,price\nsofa ,3\n',
      'other.csv': TEXT,
      'declared.csv': TEXT,
    });
    await expectUnderlined(uriOf('declared.csv'), SHARED);
    await expectUnderlined(uriOf('other.csv'), []);
    await show(uriOf('sales.csv'));
    await show(uriOf('other.csv'));
    await expectUnderlined(uriOf('other.csv'), SHARED);
    await expectUnderlined(uriOf('sales.csv'), []);
  });

  // An extension for CSV gives it a language of its own. Any other than ours has the same effect.
  for (const language of ['plaintext', 'ini']) {
    it(`has hover, rename, the light bulb and the commands as ${language}`, async () => {
      const document = await vscode.languages.setTextDocumentLanguage(
        await openText(TEXT, 'a.csv'),
        language,
      );
      await expectUnderlined(document.uri, SHARED);
      await eventually(async () =>
        assert.match((await provided('Hover', document, 'grain'))[0].contents[0].value, /EtOH/),
      );
      await applyActionAt(document, 'spirit|', 'Remove "spirit" here');
      const position = positionOf(document, 'grain');
      const rename = await vscode.commands.executeCommand(
        'vscode.executeDocumentRenameProvider',
        document.uri,
        position,
        '=a;b',
      );
      assert.ok(await vscode.workspace.applyEdit(rename));
      assert.ok(document.getText().endsWith('EtOH;n.a.;"\'=a\\;b";kg\r\n'), document.getText());
      await run('merge', document.uri, ['ethanol', 'EtOH']);
      assert.equal(
        document.getText(),
        'Solvents\r\n\r\nName;CAS;Synonyms;Unit\r\nethanol;64-17-5;"spirit; EtOH; =a\\;b";kg\r\n',
      );
      await vscode.commands.executeCommand('undo');
      await eventually(() => assert.match(document.getText(), /\nEtOH;/));
    });
  }

  it('follows typing in a quote and in the header', async () => {
    const document = await openText('Name,Synonyms,Note\na,x,\nb,x,\n', 'a.csv');
    await expectUnderlined(document.uri, ['shared-term x', 'shared-term x']);
    await replaceText(document, 'a,x', 'a,"x');
    await expectUnderlined(document.uri, ['syntax a,"x,']);
    await replaceText(document, 'a,"x', 'a,x');
    await replaceText(document, 'Name,Synonyms', 'Unit,Synonyms');
    await expectUnderlined(document.uri, ['shape Unit,Synonyms,Note']);
    await replaceText(document, 'Unit,Synonyms', 'Synonyms,Name');
    await expectUnderlined(document.uri, ['shared-term x', 'shared-term x']);
    assert.match(diagnosticsOf(document.uri)[0].message, /"x"/);
  });

  it('keeps its encoding, and refuses a term that this cannot hold', async () => {
    const uri = writeFiles({ 'a.csv': Buffer.from('Name,Synonyms\nÖl,\n', 'latin1') })('a.csv');
    const document = await vscode.workspace.openTextDocument(uri, { encoding: 'windows1252' });
    await vscode.window.showTextDocument(document);
    await assert.rejects(async () => run('addSynonym', uri, ['Öl', 'α']), /cannot hold the character "α"/);
    await run('addSynonym', uri, ['Öl', 'huilé']);
    await document.save();
    assert.equal(readFileSync(uri.fsPath, 'latin1'), 'Name,Synonyms\nÖl,huilé\n');
  });

  it('has 76 real dates mended from the light bulb, and nothing else', async function () {
    const original = readFileSync(corpusFile(this, 'epa-chemicals-excel-dates.csv'));
    const document = await openText(original, 'chemicals.csv');
    const dates = () => diagnosticsOf(document.uri).filter(({ code }) => code.value === 'cas-as-date');
    await eventually(() => assert.equal(dates().length, 76));
    const before = document.getText().split('\n');
    const all = await eventually(async () => {
      const actions = await actionsAt(document, '1/4/2207');
      return (
        actions.find(({ title }) => title.includes('all 76')) ??
        assert.fail(actions.map(({ title }) => title).join())
      );
    });
    await applyAction(all);
    await eventually(() => assert.equal(dates().length, 0));
    const after = document.getText().split('\n');
    const changed = [...before.keys()].filter((at) => before[at] !== after[at]);
    assert.deepEqual([after.length, changed.length], [before.length, 76]);
    for (const at of changed)
      assert.equal(after[at].replace(/,\d+-\d\d-\d,/, ''), before[at].replace(/,\d+\/\d+\/\d+,/, ''));
  });
});
