import assert from 'node:assert/strict';
import { strFromU8, unzipSync } from 'fflate';
import * as vscode from 'vscode';
import { answering, show, treeOf, writeFiles } from './support';

describe('exporting for an engine', () => {
  const RULES = { 'synonyms.txt': 'sofa, couch\nauto => car\n' };
  const FORCED = { sofa: ['couch'], couch: ['sofa'], auto: ['car'] };

  it('asks before it loses an effect, and writes nothing if that is declined', async () => {
    const uriOf = writeFiles(RULES);
    const { showWarningMessage } = vscode.window;
    const questions = [];
    vscode.window.showWarningMessage = async (message, options, answer) =>
      options?.modal && questions.push(message) > 1 ? answer : undefined;
    const exportIt = () =>
      answering(['JSON for Meilisearch', 'meili.json'], () =>
        vscode.commands.executeCommand('synlist.export', uriOf('synonyms.txt')),
      );
    try {
      await show(uriOf('synonyms.txt'));
      await exportIt();
      assert.match(questions[0], /"auto => car"/);
      assert.deepEqual(treeOf(uriOf()), RULES);
      await exportIt();
      assert.deepEqual(JSON.parse(treeOf(uriOf())['meili.json']), FORCED);
    } finally {
      Object.assign(vscode.window, { showWarningMessage });
    }
  });

  it('takes the engine from a script, which has to force a loss', async () => {
    const uriOf = writeFiles(RULES);
    const request = { uri: uriOf('synonyms.txt'), to: uriOf('meili.json'), engine: 'meilisearch' };
    await assert.rejects(
      async () => vscode.commands.executeCommand('synlist.export', request),
      /auto => car/,
    );
    await vscode.commands.executeCommand('synlist.export', { ...request, force: true });
    assert.deepEqual(JSON.parse(treeOf(uriOf())['meili.json']), FORCED);
  });
});

describe('exporting for other tools', () => {
  const exportAs = (uri, ...answers) =>
    answering(answers, () => vscode.commands.executeCommand('synlist.export', uri));

  it('writes a workbook with a CAS number as text', async () => {
    const table = 'name,CAS,synonyms\ndichloromethane,75-09-2,DCM\n';
    const uriOf = writeFiles({ 'list.csv': table });
    await show(uriOf('list.csv'));
    await exportAs(uriOf('list.csv'), 'Workbook, a row for each item', 'list.xlsx');
    const files = unzipSync(await vscode.workspace.fs.readFile(uriOf('list.xlsx')));
    assert.match(strFromU8(files['xl/sharedStrings.xml']), /<t>75-09-2<\/t>/);
  });

  it('offers randonneur for a mapping', async () => {
    const uriOf = writeFiles({
      'map.csv': 'SourceFlowName,ConversionFactor,TargetFlowName\nRn222,0.001,Radon-222\n',
    });
    await show(uriOf('map.csv'));
    await exportAs(uriOf('map.csv'), 'randonneur migration', 'moves.json');
    assert.deepEqual(JSON.parse(treeOf(uriOf())['moves.json']).update, [
      { source: { name: 'Rn222' }, target: { name: 'Radon-222' }, conversion_factor: 0.001 },
    ]);
  });
});
