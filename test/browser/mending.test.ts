import assert from 'node:assert/strict';
import { jsonOf } from '../support/datasets';
import { editorOn, shownText } from './support';
import {
  applyFirstCodeAction,
  eventually,
  goTo,
  openFile,
  pick,
  quickPickRows,
  runCommand,
  waitForUnderline,
} from './workbench.mjs';

describe('mending a dataset by keyboard, from the installed extension', () => {
  const HOSTILE = '[x](command:workbench.action.closeWindow) $(bug)';
  const files = {
    'bulb.json': jsonOf([
      ['benzene', 'benzol'],
      ['coal naphtha', 'x'],
    ]),
    'palette.json': jsonOf([['water', 'aqua'], ['ice'], ['oxidane', 'H2O'], ['methane', '000074-82-8']]),
    'refusal.json': jsonOf([['a', { unit: 'kg' }], ['b', { unit: 'g' }], [HOSTILE]]),
  };
  const editor = editorOn(files);
  const expectSaved = (name, items) => editor.expectSaved(name, jsonOf(items));

  it('underlines a typed conflict, and merges from the light bulb', async () => {
    const { page } = editor;
    await openFile(page, 'bulb.json');
    await goTo(page, 4, 42);
    await page.keyboard.press('Delete');
    await page.keyboard.type('Benzol');
    await waitForUnderline(page, 'error');
    await applyFirstCodeAction(page, 'Merge "coal naphtha" into "benzene"');
    await page.locator('.squiggly-error').first().waitFor({ state: 'detached' });
    await expectSaved('bulb.json', [['benzene', 'benzol', 'coal naphtha', 'Benzol']]);
  });

  it('merges, detaches and canonicalizes from the palette, finding an item by any term', async () => {
    const { page } = editor;
    await openFile(page, 'palette.json');
    await goTo(page, 3, 14);
    await runCommand(page, 'SynList: Merge Items…');
    await pick(page, 'h2o', '→ oxidane');
    await expectSaved('palette.json', [
      ['water', 'aqua', 'oxidane', 'H2O'],
      ['ice'],
      ['methane', '000074-82-8'],
    ]);

    await goTo(page, 1);
    await runCommand(page, 'SynList: Detach Term');
    await pick(page, 'aqua', '→ water');
    await expectSaved('palette.json', [
      ['water', 'oxidane', 'H2O'],
      ['aqua'],
      ['ice'],
      ['methane', '000074-82-8'],
    ]);

    await runCommand(page, 'SynList: Canonicalize CAS Numbers…');
    await pick(page, 'make them the names');
    await expectSaved('palette.json', [
      ['water', 'oxidane', 'H2O'],
      ['aqua'],
      ['ice'],
      ['74-82-8', 'methane'],
    ]);
  });

  it('asks before it drops an attribute', async () => {
    const { page } = editor;
    await openFile(page, 'refusal.json');
    await goTo(page, 3, 13);
    await runCommand(page, 'SynList: Merge Items…');
    await pick(page, 'b');
    await page.getByText('The items "a" and "b" differ in "unit".').waitFor();
    await page.getByText('"unit" is "kg" for "a", but "g" for "b".').waitFor();
    await page.getByRole('button', { name: 'Merge Anyway' }).click();
    await expectSaved('refusal.json', [['a', 'b', { unit: 'kg' }], [HOSTILE]]);
  });

  it('shows a term as text in pickers and notifications', async () => {
    const { page } = editor;
    await goTo(page, 1);
    await runCommand(page, 'SynList: Detach Term');
    await page.getByText('Detach: the term').waitFor();
    await eventually(async () =>
      assert.equal((await quickPickRows(page)).at(-1).label.replaceAll('\u2060', ''), HOSTILE),
    );
    await pick(page, 'bug');
    const message = page.locator('.notification-list-item-message', {
      hasText: 'the only term of its item',
    });
    assert.ok((await shownText(message)).includes(HOSTILE));
    assert.equal(await message.locator('a').count(), 0);
  });
});
