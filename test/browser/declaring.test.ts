import assert from 'node:assert/strict';
import { editorOn } from './support';
import { followStatusLink, languageStatus } from './surfaces.mjs';
import {
  accept,
  dismiss,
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
    'twice.csv': `Name,Synonyms,Unit\n${Array.from({ length: 45 }, (_, n) => `n${n % 30},s${n},kg\n`).join('')}`,
  });
  const expectConfig = (json) =>
    eventually(() => assert.deepEqual(JSON.parse(editor.read('.synlistrc.json')), json));
  const datasets = [{ files: ['conf/words.dic'], format: 'solr' }];

  it('previews how it would be read, and declares that', async () => {
    const { page } = editor;
    await openFile(page, 'conf/words.dic');
    await runCommand(page, 'SynList: Read This File As…');
    await page.getByText('Save this reading').waitFor();
    await eventually(async () =>
      assert.equal((await quickPickRows(page))[0].description, '2 items, 1 warning'),
    );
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
    await page.getByText('Header row').waitFor();
    await editor.shoot('read-as-table');
    await pick(page, 'Header row');
    await pick(page, 'Yes');
    await pick(page, 'Article');
    await page.getByText('CAS number').waitFor();
    await editor.shoot('read-as-role');
    await pick(page, 'Name');

    // Neither a click elsewhere nor Escape in a question loses the corrections.
    await pick(page, 'Delimiter');
    await page.getByText('Semicolon').waitFor();
    await page.locator('.editor-instance .view-lines').click({ position: { x: 20, y: 600 } });
    await dismiss(page);
    await page.getByText('Save this reading').waitFor();
    await editor.shoot('read-as-corrected');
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

  it('says in the language status that a reading is unsure, and leads to its rivals', async () => {
    const { page } = editor;
    await openFile(page, 'twice.csv');
    await eventually(async () => assert.match(await languageStatus(page), /Read as csv \(unsure\)/));
    await followStatusLink(page, 'Read As…');
    await page.getByText('Save this reading').waitFor();
    await editor.shoot('read-as-rivals');
    await pick(page, 'Read as a table that has a row for each term');
    await pick(page, 'Save this', '30 items, no problems');
    await eventually(async () => assert.match(await languageStatus(page), /Read as csv \(declared\)/));
  });
});
