import assert from 'node:assert/strict';
import { editorOn } from './support';
import {
  accept,
  eventually,
  openFile,
  pick,
  quickPickRows,
  runCommand,
  waitForUnderline,
} from './workbench.mjs';

describe('saying what a file is', () => {
  const editor = editorOn({
    'conf/words.dic': 'sofa, couch, sofa\nbed, cot\n',
    'stock.csv': 'Article,Aka,Shelf\nsofa,couch,A\nsettee,couch,B\n',
  });
  const expectConfig = (json) =>
    eventually(() => assert.deepEqual(JSON.parse(editor.read('.synlistrc.json')), json));
  const datasets = [{ files: ['conf/words.dic'], format: 'solr' }];

  it('previews the ways to read it, and declares the one that is chosen', async () => {
    const { page } = editor;
    await openFile(page, 'conf/words.dic');
    await runCommand(page, 'SynList: Read This File As…');
    await pick(page, 'solr');
    await page.getByText('Save this in .synlistrc.json').waitFor();
    assert.equal((await quickPickRows(page))[0].description, '2 items, 1 warning');
    await editor.shoot('read-as');
    await accept(page);
    await expectConfig({ datasets });
    await waitForUnderline(page, 'warning');
  });

  it('excludes it', async () => {
    const { page } = editor;
    await runCommand(page, 'SynList: Not a Synonym File');
    await expectConfig({ datasets, exclude: ['conf/words.dic'] });
    await page.locator('.squiggly-warning').waitFor({ state: 'detached' });
  });

  it('asks for the columns of a table, and declares them by their headers', async () => {
    const { page } = editor;
    await openFile(page, 'stock.csv');
    await runCommand(page, 'SynList: Read This File As…');
    await page.getByText('Read stock.csv as').waitFor();
    await editor.shoot('read-as-table');
    for (const row of ['Columns', 'Header row', 'Choose the column of names', 'Article'])
      await pick(page, row);
    await pick(page, 'with the columns below');
    await pick(page, 'Save this');
    await eventually(() =>
      assert.deepEqual(JSON.parse(editor.read('.synlistrc.json')).datasets[1].columns, {
        name: 'Article',
        cas: '',
        synonyms: ['Aka'],
      }),
    );
    await waitForUnderline(page, 'error');
  });
});
