import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import * as vscode from 'vscode';
import { ofColumn, readerOf, readTable } from '../../src/extension/review/normalization';
import { chooseTable } from '../../src/extension/transfer/table-file';
import { seeded } from '../support/arbitraries';
import { assertKept, usersTables } from '../support/users-tables';
import { answering, discardEditors, treeOf, writeFiles } from './support';

const EDC = { input: 'EDC', name: '1,2-Dichloroethane', match: 'exact', suggestions: [] };

async function copyOf(uri) {
  const file = await chooseTable(uri, 'Normalize');
  const normalization = await ofColumn(await readTable(file, readerOf(file, {})), 0, '');
  await answering([], () => normalization.finish({ read: async () => new Map([['EDC', EDC]]) }));
  return vscode.window.activeTextEditor.document.uri;
}

describe('the normalized copy of a table', () => {
  it('keeps every row and every other cell, and the byte-order mark', async () => {
    const law = fc.asyncProperty(usersTables, async (table) => {
      const copy = readFileSync((await copyOf(writeFiles({ 't.csv': table.text })('t.csv'))).fsPath, 'utf8');
      assert.equal(copy.startsWith('\ufeff'), table.mark !== '');
      for (const cells of assertKept(table, copy)) if (cells[0] === 'EDC') assert.equal(cells[3], EDC.name);
      await discardEditors();
    });
    await fc.assert(law, seeded(8));
  });

  it('counts each row of a file of misses as often as it says', async () => {
    const uri = writeFiles({ 'm.csv': 'input,count,suggestions\nEDC,40,\nneon,2,\n' })('m.csv');
    const file = await chooseTable(uri, 'Normalize');
    const normalization = await ofColumn(await readTable(file, readerOf(file, {})), 0, '');
    assert.equal(normalization.progress().total, 42);
  });

  it('takes a name that is free', async () => {
    const uriOf = writeFiles({ 't.csv': 'EDC,1\n', 't-normalized.csv': 'earlier' });
    await copyOf(uriOf('t.csv'));
    assert.deepEqual(treeOf(uriOf()), {
      't.csv': 'EDC,1\n',
      't-normalized.csv': 'earlier',
      't-normalized-2.csv': 'EDC,1,"1,2-Dichloroethane",exact,\n',
    });
  });
});
