import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import * as vscode from 'vscode';
import { corpusFile } from '../support/corpus';
import { applyActionAt, eventually, expectUnderlined, openText, provided, rename, run } from './support';

describe("a mapping's source that is spelled like its target", () => {
  const TEXT = 'SourceName,TargetName\nradon,radon\nRn,radon\n';

  async function hovered(document, text) {
    const [hover] = await eventually(async () => {
      const hovers = await provided('Hover', document, text);
      assert.equal(hovers.length, 1);
      return hovers;
    });
    return hover.range.start.character;
  }

  it('has a hover and a rename of its own', async () => {
    const document = await openText(TEXT, 'a.csv');
    assert.deepEqual([await hovered(document, 'radon,radon'), await hovered(document, 'radon\nRn')], [0, 6]);
    await rename(document, 'radon\nRn', 'Radon-222');
    assert.equal(document.getText(), 'SourceName,TargetName\nradon,Radon-222\nRn,Radon-222\n');
    await vscode.commands.executeCommand('undo');
    await eventually(() => assert.equal(document.getText(), TEXT));
    await rename(document, 'radon,radon', 'niton');
    assert.equal(document.getText(), 'SourceName,TargetName\nniton,radon\nRn,radon\n');
  });

  it('stays in a real mapping when the target is renamed', async function () {
    const document = await openText(readFileSync(corpusFile(this, 'epa-dmr.csv')), 'dmr.csv');
    const before = document.getText();
    const row = before.split('\n').find((line) => line.includes('.alpha.-Endosulfan'));
    const target = row.slice(row.lastIndexOf('.alpha.-Endosulfan'));
    await hovered(document, target);
    await rename(document, target, 'Endosulfan I');
    const renamed = row.replace(target, target.replace('.alpha.-Endosulfan', 'Endosulfan I'));
    assert.match(renamed, /\.alpha\.-Endosulfan.*Endosulfan I/);
    assert.equal(document.getText(), before.replace(row, renamed));
  });
});

describe("a table's cells", () => {
  it('are all canonicalized where they hold a CAS number, in one step that can be undone', async () => {
    const text =
      'Name,CAS\nmethanal,000050-00-0\nwater,7732185\nethanol,CAS 64-17-5\nmethane,74–82–8\nargon,kg\n';
    const document = await openText(text, 'a.csv');
    await run('canonicalizeCas', document.uri, []);
    assert.equal(
      document.getText(),
      'Name,CAS\nmethanal,50-00-0\nwater,7732-18-5\nethanol,64-17-5\nmethane,74-82-8\nargon,kg\n',
    );
    await expectUnderlined(document.uri, ['not-a-cas-number kg']);
    await vscode.commands.executeCommand('undo');
    await eventually(() => assert.equal(document.getText(), text));
  });

  it('are declared to be read as they stand from the light bulb', async () => {
    const document = await openText('name,synonyms\nParis,"Paris, France"\nRome,"Roma, Italia"\n', 'a.csv');
    await expectUnderlined(document.uri, ['unsure-reading name,synonyms']);
    await applyActionAt(
      document,
      'name,',
      'Read it as a table that has a row for each item, with names in "name" and synonyms in "synonyms"',
    );
    await expectUnderlined(document.uri, []);
    await eventually(async () => {
      const [hover] = await provided('Hover', document, 'Roma');
      assert.equal(document.getText(hover.range), 'Roma, Italia');
    });
  });
});
