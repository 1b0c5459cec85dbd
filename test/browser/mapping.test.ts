import assert from 'node:assert/strict';
import { succeeds } from '../support/cli';
import { choice, panelOf, press, reload, untilCase, untilFocused } from './review-panel.mjs';
import { editorOn } from './support';
import { notification } from './surfaces.mjs';
import { accept, closeEditors, openFile, pick, runCommand } from './workbench.mjs';

const THEIRS = `Name,CAS,Context,Unit
Zinc,7440-66-6,air,g
Benzene,108-88-3,air,kg
Lead compounds,,air,kg
Quicksilver,,water,kg
Glycol ethers,,air,kg
`;
const OURS = `Name,CAS,Context,Unit
Zinc,7440-66-6,emission/air,kg
Benzene,71-43-2,emission/air,kg
Toluene,108-88-3,emission/air,kg
Lead,7439-92-1,emission/air,kg
Mercury,7439-97-6,emission/water,kg
`;
const CONTEXTS = 'SourceFlowContext,TargetFlowContext\nair,emission/air\nwater,emission/water\n';
const TABLE = 'theirs-to-ours.csv';

describe('mapping one list to another', () => {
  const editor = editorOn({ 'theirs.csv': THEIRS, 'ours.csv': OURS, 'contexts.csv': CONTEXTS });

  async function mapTheirs(page) {
    await openFile(page, 'theirs.csv');
    await runCommand(page, 'SynList: Map to Another List…');
    await pick(page, 'ours.csv');
    await page.locator('.quick-input-widget', { hasText: 'Which mapping table?' }).waitFor();
    await accept(page);
    await pick(page, 'Choose a list');
    await pick(page, 'contexts.csv');
  }

  it('writes the table, takes decisions back, and can be left half done', async () => {
    const { page } = editor;
    await mapTheirs(page);
    await untilCase(page, 'Benzene');
    await untilFocused(page);
    await editor.shoot('mapping-candidates');
    await press(page, '1', 'Lead compounds');
    await press(page, 'u', 'Benzene');
    await press(page, '2', 'Lead compounds');
    await page.keyboard.press('>');
    await choice(page, 'the source is broader').first().waitFor();
    await editor.shoot('mapping-condition');
    await press(page, '1', 'Quicksilver');
    await page.keyboard.press('w');
    await notification(page, '2 rows left to decide').waitFor();
    await closeEditors(page);
  });

  it('is taken up again, outlasts a reload, and ends in a table that passes its reference', async () => {
    const { page } = editor;
    await openFile(page, TABLE);
    await runCommand(page, 'SynList: Map to Another List…');
    await pick(page, 'ours.csv');
    await pick(page, 'Choose a list');
    await pick(page, 'contexts.csv');
    await untilCase(page, 'Quicksilver');
    await reload(page);
    await untilCase(page, 'Quicksilver');
    await panelOf(page).locator('#field input').fill('merc');
    await choice(page, 'Mercury').click();
    await untilCase(page, 'Glycol ethers');
    await choice(page, 'No match').click();
    await panelOf(page).getByText('5 of 5 matched').waitFor();
    await panelOf(page).getByRole('button', { name: 'Save Mapping' }).click();
    await notification(page, 'every row decided').waitFor();

    assert.deepEqual(editor.read(TABLE).split('\n').slice(2), [
      'Benzene,air,kg,=,1,Toluene,emission/air,kg,108-88-3,108-88-3,chosen in review,',
      'Lead compounds,air,kg,>,1,Lead,emission/air,kg,,7439-92-1,chosen in review,',
      'Quicksilver,water,kg,=,1,Mercury,emission/water,kg,,7439-97-6,chosen in review,',
      'Glycol ethers,air,kg,,,,,,,,no match,',
      '',
    ]);
    await succeeds({ root: editor.workspace }, 'check', TABLE, '--reference', 'ours.csv');
  });
});
