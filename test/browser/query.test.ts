import assert from 'node:assert/strict';
import { editorOn } from './support';
import { showView } from './surfaces.mjs';
import { clickRow, eventually, openFile, quickPickRows, runCommand } from './workbench.mjs';

describe('Try a Query in the editor', () => {
  const editor = editorOn({
    'shop.synonyms': '# Shop\ntv, television\nyork => yorkshire\ncheap => cheap, budget, $(bug)\n',
  });

  it('keeps the whole query first while one types, and goes to the rule that is clicked', async () => {
    const { page } = editor;
    await openFile(page, 'shop.synonyms');
    await showView(page);
    await runCommand(page, 'SynList: Try a Query…');
    const box = page.getByPlaceholder('Type a query as a user would');
    await box.pressSequentially('cheap tv in york');
    await eventually(async () => assert.equal((await quickPickRows(page)).length, 4));
    await editor.shoot('try-a-query');
    await box.press('Control+A');
    await box.pressSequentially('tv');
    await eventually(async () =>
      assert.match(JSON.stringify((await quickPickRows(page))[0]), /1 rule fires/),
    );
    await clickRow(page, 'Line 2');
    await page.locator('.statusbar-item', { hasText: 'Ln 2' }).waitFor();
  });
});
