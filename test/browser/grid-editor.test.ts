import assert from 'node:assert/strict';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { jsonOf } from '../support/datasets';
import { chip, expectRows, gridOf, openGrid, untilCursorOn } from './grid.mjs';
import { editorOn } from './support';
import { closeEditors, eventually, runCommand, waitUntilNoTabIsDirty } from './workbench.mjs';

/** In a browser, VS Code objects to leaving until it has written its backups, and shows that in no other way. */
async function reloadOnceBackedUp(page) {
  let onObjection;
  const stay = (dialog) => dialog.dismiss().then(onObjection);
  page.on('dialog', stay);
  await eventually(async () => {
    const objected = new Promise((resolve) => (onObjection = () => resolve(true)));
    const [hasObjected] = await Promise.all([
      Promise.race([objected, page.waitForEvent('domcontentloaded').then(() => false)]),
      runCommand(page, 'Developer: Reload Window'),
    ]);
    assert.ok(!hasObjected);
  });
  page.off('dialog', stay);
  await page.locator('iframe.webview.ready').waitFor({ timeout: 90_000 });
}

describe('the grid as an editor, in Restricted Mode', () => {
  const WHOLE = [['red', 'ruby', 'cherry'], ['blue']];
  const LESS = [['red', 'cherry'], ['blue']];
  const LEAST = [['red'], ['blue']];
  const itemFile = (name, ...synonyms) => `${JSON.stringify({ name, synonyms }, null, 2)}\n`;
  const editor = editorOn(
    {
      'colours.json': jsonOf(WHOLE),
      'kept.json': jsonOf(WHOLE),
      'going.json': jsonOf(WHOLE),
      'set/synlist.json': '{}',
      'set/t/tin.json': itemFile('tin', 'Sn', 'stannum'),
    },
    { isRestricted: true, settings: { 'files.autoSave': 'off' } },
  );
  const press = (key) => editor.page.keyboard.press(`ControlOrMeta+${key}`);
  const untilDirty = () => editor.page.locator('.tab.active.dirty').waitFor();

  async function remove(term, rowsAfter) {
    await chip(editor.page, term).click();
    await editor.page.keyboard.press('Delete');
    await expectRows(editor.page, rowsAfter);
  }

  it('undoes, redoes, saves and reverts, one edit at a time', async () => {
    const { page } = editor;
    await openGrid(page, 'colours.json');
    await remove('ruby', LESS);
    await remove('cherry', LEAST);
    await untilDirty();
    await press('z');
    await expectRows(page, LESS);
    await press('z');
    await expectRows(page, WHOLE);
    await waitUntilNoTabIsDirty(page);
    await press('Shift+z');
    await expectRows(page, LESS);
    await press('s');
    await editor.expectStored('colours.json', jsonOf(LESS));
    await waitUntilNoTabIsDirty(page);

    await remove('cherry', LEAST);
    await runCommand(page, 'File: Revert File');
    await expectRows(page, LESS);
    await waitUntilNoTabIsDirty(page);
    await closeEditors(page);
  });

  it('saves a directory at once, undoes that by the usual key, and gives the palette its cursor', async () => {
    const { page } = editor;
    await openGrid(page, 'set/t/tin.json');
    await remove('Sn', [['tin', 'stannum']]);
    await editor.expectStored('set/t/tin.json', itemFile('tin', 'stannum'));
    await press('z');
    await expectRows(page, [['tin', 'Sn', 'stannum']]);
    await editor.expectStored('set/t/tin.json', itemFile('tin', 'Sn', 'stannum'));

    await chip(page, 'stannum').click();
    await untilCursorOn(page, 'stannum');
    await runCommand(page, 'SynList: Remove Term');
    await expectRows(page, [['tin', 'Sn']]);
    await editor.expectStored('set/t/tin.json', itemFile('tin', 'Sn'));
    await editor.shoot('grid-directory');
    await waitUntilNoTabIsDirty(page);
    await closeEditors(page);
  });

  it('says that its file is gone or is no list, and shows it again once it is one', async () => {
    const { page, workspace } = editor;
    const path = join(workspace, 'going.json');
    await openGrid(page, 'going.json');
    writeFileSync(path, '{"name": "something else"}');
    await gridOf(page).getByRole('link', { name: 'Read This File As…' }).waitFor();
    await editor.shoot('grid-no-list');
    writeFileSync(path, jsonOf(LESS));
    await expectRows(page, LESS);
    rmSync(path);
    await gridOf(page).getByText('moved or deleted').waitFor();
    await closeEditors(page);
  });

  it('keeps an unsaved edit over a reload of the window', async () => {
    const { page } = editor;
    await openGrid(page, 'kept.json');
    await remove('ruby', LESS);
    await untilDirty();
    await reloadOnceBackedUp(page);
    await expectRows(page, LESS);
    await untilDirty();
    assert.equal(editor.read('kept.json'), jsonOf(WHOLE));
    await remove('cherry', LEAST);
    await press('s');
    await editor.expectStored('kept.json', jsonOf(LEAST));
    await closeEditors(page);
  });
});
