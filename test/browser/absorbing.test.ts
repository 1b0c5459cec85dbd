import assert from 'node:assert/strict';
import { panelOf, press, untilCase, untilFocused } from './review-panel.mjs';
import { editorOn } from './support';

import {
  accept,
  dismiss,
  eventually,
  openFile,
  pick,
  quickPickRows,
  runCommand,
  waitForEditor,
} from './workbench.mjs';

const HEADER = 'Name,CAS,Formula,Synonyms\n';
const OWN = `${HEADER}Benzene,71-43-2,,benzol\nToluene,108-88-3,C7H8,\nHexachlorobutadiene,,,\n`;
const SURE = `${HEADER}Benzene,71-43-2,C6H6,benzol; phene\nToluene,108-88-3,C7H8,\nHexachlorobutadiene,,,\nMethane,74-82-8,,\n`;

describe('absorbing another list', () => {
  const editor = editorOn({
    'mine.csv': OWN,
    'theirs.csv': `${HEADER}Benzene,71-43-2,C6H6,phene\nToluene,108-88-3,CH4,\nHexachlorobutadeine,,,HCBD\nMethane,74-82-8,,\n`,
  });

  async function preview() {
    const { page } = editor;
    await openFile(page, 'mine.csv');
    await runCommand(page, 'SynList: Absorb Another List…');
    await pick(page, 'theirs.csv');
    await eventually(async () =>
      assert.equal(
        (await quickPickRows(page))[0]?.label,
        'Take 1 new item, and 1 term and 1 value for 1 of your items',
      ),
    );
    await page.locator('.monaco-diff-editor .line-insert').first().waitFor();
  }

  it('changes nothing if the preview is left', async () => {
    const { page } = editor;
    await preview();
    await editor.shoot('absorb-preview');
    await dismiss(page);
    await page.locator('.monaco-diff-editor').waitFor({ state: 'detached' });
    await waitForEditor(page, 'mine.csv');
    assert.equal(await page.locator('.tab.dirty').count(), 0);
  });

  it('takes what is sure as one undo, and reviews the rest', async () => {
    const { page } = editor;
    await preview();
    await accept(page);

    await untilCase(page, 'Hexachlorobutadeine');
    await untilFocused(page);
    await editor.shoot('absorb-item');
    await press(page, '1', 'Toluene');
    await editor.shoot('absorb-value');
    await page.keyboard.press('d');
    await panelOf(page).getByText('2 of 2').waitFor();
    await editor.shoot('absorb-done');
    await page.locator('.view-line', { hasText: 'Toluene' }).first().click();
    await editor.expectSaved('mine.csv', SURE.replace('diene,,,', 'diene,,,Hexachlorobutadeine; HCBD'));
    for (const text of [SURE, OWN]) {
      await waitForEditor(page, 'mine.csv');
      await page.keyboard.press('Control+z');
      await editor.expectSaved('mine.csv', text);
    }
  });
});
