import assert from 'node:assert/strict';
import iconv from 'iconv-lite';
import { jsonOf } from '../support/datasets';
import { workbookOf } from '../support/workbooks';
import { editorOn, shownText } from './support';
import { chooseFromMenuOf, notification } from './surfaces.mjs';
import {
  accept,
  clickRow,
  eventually,
  openFile,
  pick,
  quickPickRows,
  runCommand,
  typeAnswer,
  waitForEditor,
  waitForUnderline,
} from './workbench.mjs';

describe('making, converting, importing and exporting datasets', () => {
  const editor = editorOn({
    'list.json': jsonOf([['water', 'aqua, pure', { unit: 'kg' }]]),
    'book.xlsx': workbookOf({
      Notes: [['Kept by the lab']],
      Gases: [
        ['Name', 'Synonyms'],
        ['neon', 'Ne'],
      ],
      Liquids: [
        ['Name', 'Synonyms'],
        ['water', 'aqua; H2O'],
      ],
    }),
    'stoffe.csv': iconv.encode(
      'Liste\nName;Nummer;Synonyms;Einheit\nÄthanol;64-17-5;Sprit;kg\nBenzin;;sprit;l\n',
      'windows1252',
    ),
  });
  const expectJson = (path, json) => eventually(() => assert.deepEqual(JSON.parse(editor.read(path)), json));
  const untilColumns = (expected) =>
    eventually(async () =>
      assert.deepEqual(
        (await quickPickRows(editor.page))
          .slice(1, 5)
          .map(({ label, description }) => `${label} ${description.split('(')[0].trim()}`),
        expected,
      ),
    );

  it('converts to a directory and back, never over what exists', async () => {
    const { page } = editor;
    await openFile(page, 'list.json');
    await runCommand(page, 'SynList: Convert Dataset…');
    await pick(page, 'Directory');
    await typeAnswer(page, 'list');
    await notification(page, 'Wrote 1 item to list.').waitFor();

    await openFile(page, 'list/w/water.json');
    await runCommand(page, 'SynList: Convert Dataset…');
    await pick(page, 'JSON', 'one file');
    await page.getByText('The name of the new file').waitFor();
    await accept(page);
    await page.getByText('That exists already.').waitFor();
    await typeAnswer(page, 'back.json');
    await expectJson('back.json', JSON.parse(editor.read('list.json')));
    await waitForEditor(page, 'back.json');
  });

  it('exports to Solr, and says what was left out', async () => {
    const { page } = editor;
    await runCommand(page, 'SynList: Export Dataset…');
    await pick(page, 'mappings');
    await typeAnswer(page, 'synonyms.txt');
    assert.match(
      await shownText(notification(page, 'Left out')),
      /the kind "Flowables"; the attribute "unit"/,
    );
    assert.equal(editor.read('synonyms.txt'), 'aqua\\, pure => water\n');
    await waitForEditor(page, 'synonyms.txt');
  });

  it('imports a table by the columns that it guessed, once corrected, and keeps its conflict', async () => {
    const { page } = editor;
    await openFile(page, 'stoffe.csv');
    await runCommand(page, 'SynList: Import Table…');
    await pick(page, 'Nothing is read yet');
    await page.getByText('windows1252').waitFor();
    await editor.shoot('encoding');
    await pick(page, 'windows1252');
    const untilNumbersAre = (role) =>
      untilColumns(['Name → Name', `Nummer → ${role}`, 'Synonyms → Synonyms', 'Einheit → Attribute']);
    await untilNumbersAre('CAS number');
    for (const role of ['Attribute', 'CAS number']) {
      await pick(page, 'Nummer');
      await pick(page, role);
      await untilNumbersAre(role);
    }
    await editor.shoot('import');
    await accept(page);
    await clickRow(page, /JSON\s*one file/);
    await typeAnswer(page, 'stoffe.json');
    await expectJson(
      'stoffe.json',
      JSON.parse(
        jsonOf([
          ['Äthanol', '64-17-5', 'Sprit', { Einheit: 'kg' }],
          ['Benzin', 'sprit', { Einheit: 'l' }],
        ]),
      ),
    );
    await waitForUnderline(page, 'error');
  });

  it('imports the chosen sheet of a workbook', async () => {
    const { page } = editor;
    await runCommand(page, 'File: Focus on Files Explorer');
    await chooseFromMenuOf(page, page.locator('.explorer-item', { hasText: 'book.xlsx' }), 'Import Table…');
    await pick(page, 'Read as the sheet "Liquids"');
    await page.locator('.quick-input-list .focused', { hasText: /Import these items.*water/ }).waitFor();
    await editor.shoot('import-workbook');
    await accept(page);
    await clickRow(page, /JSON\s*one file/);
    await typeAnswer(page, 'book.json');
    await expectJson('book.json', JSON.parse(jsonOf([['water', 'aqua', 'H2O']], { kind: 'SynList' })));
    await waitForEditor(page, 'book.json');
  });

  it('starts a new dataset', async () => {
    const { page } = editor;
    await runCommand(page, 'SynList: New Dataset…');
    await pick(page, 'Compartments');
    await clickRow(page, /JSON\s*one file/);
    await typeAnswer(page, 'places.json');
    await expectJson('places.json', { Compartments: [], ignoreCase: false });
    await waitForEditor(page, 'places.json');
    await runCommand(page, 'SynList: Add Synonym…');
    await typeAnswer(page, 'air');
    await editor.expectSaved(
      'places.json',
      `${JSON.stringify({ Compartments: [{ name: 'air', synonyms: [] }], ignoreCase: false }, null, 2)}\n`,
    );
  });
});
