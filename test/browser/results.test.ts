import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { jsonOf } from '../support/datasets';
import { editorOn } from './support';
import { dragRow, expand, notification, renameTo, row, showView } from './surfaces.mjs';
import {
  accept,
  clickRow,
  closeEditors,
  eventually,
  goToText,
  openFile,
  pick,
  quickPickRows,
  runCommand,
  typeAnswer,
  waitForEditor,
} from './workbench.mjs';

const itemFile = (name, ...synonyms) => `${JSON.stringify({ name, synonyms }, null, 2)}\n`;
const SEATS = '{\n  "sofa": ["couch"],\n  "wardrobe": ["closet"],\n  "daybed": ["divan", "couch"]\n}\n';
const RUGS = jsonOf([['rug', 'carpet', 'mat'], ['runner'], ['doormat', 'scraper', { sku: 'F1' }]]);
const SOLVENTS = {
  'synlist.json': '{}',
  'a/acetone.json': itemFile('acetone', 'propanone'),
  'd/dmk.json': itemFile('dmk', 'dimethyl ketone'),
};

describe('the result of a command', () => {
  const editor = editorOn({
    'synonyms.json': SEATS,
    'rugs.json': RUGS,
    '.synlistrc.json': '{"datasets": [{"files": ["kitchen/*.json"], "together": true}]}',
    'kitchen/synonyms-a.json': '{\n  "hob": "stove", // British\n  "range": "stove"\n}\n',
    'kitchen/synonyms-b.json': '{\n  "cooker": "oven",\n  "kiln": "oven"\n}\n',
    'gases.json': jsonOf([['methane', '000074-82-8']]),
    ...Object.fromEntries(Object.entries(SOLVENTS).map(([path, text]) => [`solvents/${path}`, text])),
  });
  const filesIn = (folder) => {
    const root = join(editor.workspace, folder);
    const paths = readdirSync(root, { recursive: true }).filter((path) => path.endsWith('.json'));
    return Object.fromEntries(paths.map((path) => [path, readFileSync(join(root, path), 'utf8')]));
  };
  // The key reaches the active editor even while a notification has the focus.
  const undo = () => editor.page.keyboard.press('ControlOrMeta+z');
  const expectShown = (pattern) =>
    eventually(async () => {
      const text = await editor.page.locator('.editor-instance .view-lines').first().innerText();
      assert.match(text.replace(/\s+/g, ' '), pattern);
    });
  const mergeSolvents = async () => {
    const { page } = editor;
    await closeEditors(page);
    await runCommand(page, 'SynList: Merge Items…');
    await pick(page, 'solvents');
    await page.getByText('Merge: the item to keep (solvents)').waitFor();
    await pick(page, 'acetone');
    await page.getByText('the item that joins it').waitFor();
    await pick(page, 'dmk');
    await page.getByText('solvents: Merged "dmk" into "acetone".').waitFor();
    await waitForEditor(page, 'acetone.json');
    assert.deepEqual(Object.keys(filesIn('solvents')).sort(), ['a/acetone.json', 'synlist.json']);
  };

  it('is opened after a merge with no editor, where one undo takes it back', async () => {
    await showView(editor.page);
    await row(editor.page, 'solvents').waitFor();
    await mergeSolvents();
    await undo();
    await eventually(() => assert.deepEqual(filesIn('solvents'), SOLVENTS));
  });

  it('is undone whole after the extensions have restarted', async () => {
    const { page } = editor;
    await mergeSolvents();
    await editor.restartExtensions();
    await runCommand(page, 'SynList: Look Up Term…');
    await pick(page, 'propanone');
    await waitForEditor(page, 'acetone.json');
    await undo();
    await eventually(() => assert.deepEqual(filesIn('solvents'), SOLVENTS));
  });

  it('is undone whole when the key is pressed while the extensions restart', async () => {
    await mergeSolvents();
    await Promise.all([editor.restartExtensions(), undo()]);
    await eventually(() => assert.deepEqual(filesIn('solvents'), SOLVENTS));
  });

  it('is one edit for terms that are dragged together, and says which is still shared', async () => {
    const { page } = editor;
    await closeEditors(page);
    await showView(page);
    await expand(page, 'synonyms.json', 'daybed');
    await row(page, 'divan').click({ modifiers: ['ControlOrMeta'] });
    await row(page, 'couch').click({ modifiers: ['ControlOrMeta'] });
    await dragRow(page, 'couch', 'wardrobe');
    await notification(
      page,
      'synonyms.json: Moved "divan" and "couch" to "wardrobe". "couch" is still shared with "sofa".',
    ).waitFor();
    await expectShown(/"wardrobe": \["closet", "divan", "couch"\]/);
    await editor.shoot('dragged-together');
    await undo();
    await expectShown(/"daybed": \["divan", "couch"\]/);
    await expectShown(/"wardrobe": \["closet"\]/);
  });

  it('says that a rename to another term of the item leaves one of the two', async () => {
    const { page } = editor;
    await openFile(page, 'rugs.json');
    await goToText(page, RUGS, '"carpet"', 2);
    await renameTo(page, 'mat');
    await notification(page, 'rugs.json: The item has "mat" already').waitFor();
    await expectShown(/\["mat"\]/);
    await undo();
    await expectShown(/"carpet"/);
  });

  it('offers a merge where another item has the new spelling', async () => {
    const { page } = editor;
    await goToText(page, RUGS, '"runner"', 2);
    await renameTo(page, 'rug');
    const merge = page.getByRole('button', { name: 'Merge Items' });
    await merge.waitFor();
    await editor.shoot('rename-offers-merge');
    await merge.click();
    await expectShown(/\["carpet", "mat", "runner"\]/);
    await undo();
    await expectShown(/"name": "runner"/);
  });

  it('asks who keeps the values of a name that is detached', async () => {
    const { page } = editor;
    await goToText(page, RUGS, '"doormat"', 2);
    await runCommand(page, 'SynList: Detach Term');
    await page.getByText('who keeps the values?').waitFor();
    await eventually(async () =>
      assert.deepEqual(
        (await quickPickRows(page)).map(({ label }) => label),
        ['Detach "doormat", which keeps "sku"', 'Detach "doormat", and leave "sku" with "scraper"'],
      ),
    );
    await accept(page);
    await expectShown(/"name": "doormat", "synonyms": \[\], "sku": "F1"/);
  });

  it("changes only spellings for Canonicalize's first choice", async () => {
    const { page } = editor;
    await openFile(page, 'gases.json');
    await runCommand(page, 'SynList: Canonicalize CAS Numbers…');
    await page.getByText('Canonicalize CAS Numbers (gases.json)').waitFor();
    // The title comes before the rows.
    await quickPickRows(page);
    await accept(page);
    await expectShown(/"name": "methane", "synonyms": \["74-82-8"\]/);
  });

  it('names a comment that was left out', async () => {
    const { page } = editor;
    await openFile(page, 'kitchen/synonyms-a.json');
    await goToText(page, editor.read('kitchen/synonyms-a.json'), '"hob"', 2);
    await runCommand(page, 'SynList: Move Term to Another Item…');
    await pick(page, 'oven');
    await notification(page, /Left out: .*British/).waitFor();
  });

  it('goes into a new directory, whose second item is offered by Add Synonym', async () => {
    const { page } = editor;
    await runCommand(page, 'SynList: New Dataset…');
    await pick(page, 'any vocabulary');
    await clickRow(page, /directory/i);
    await typeAnswer(page, 'beds');
    await waitForEditor(page, 'synlist.json');
    await runCommand(page, 'SynList: New Item…');
    await typeAnswer(page, 'bunk');
    await page.getByText('beds: Added "bunk" as a new item.').waitFor();
    await waitForEditor(page, 'bunk.json');
    await openFile(page, 'beds/synlist.json');
    await runCommand(page, 'SynList: Add Synonym…');
    await pick(page, 'cot', 'Make it a new item');
    await page.getByText('New Item: its name (beds)').waitFor();
    await accept(page);
    await waitForEditor(page, 'cot.json');
    assert.deepEqual(Object.keys(filesIn('beds')).sort(), ['b/bunk.json', 'c/cot.json', 'synlist.json']);
  });
});
