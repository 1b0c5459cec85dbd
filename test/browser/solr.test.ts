import assert from 'node:assert/strict';
import { editorOn } from './support';
import { renameTo, showHover } from './surfaces.mjs';
import {
  expectCodeActions,
  goToText,
  openFile,
  runCommand,
  waitForProblemCounts,
  waitForUnderline,
} from './workbench.mjs';

const TEXT = `# Shop
tv => tv, television
telly => tv
jaguar, cat
jaguar, car
sofa, couch
couch, sofa
plus, +, add
town => city
city => metropolis
// desk, bureau
`;

describe('Solr rules in the editor', () => {
  const editor = editorOn({ 'shop.synonyms': TEXT });

  it('keeps overlap out of the Problems panel, and says what becomes of a term', async () => {
    const { page } = editor;
    await openFile(page, 'shop.synonyms');
    await waitForProblemCounts(page, 0, 3);
    await waitForUnderline(page, 'hint');
    await runCommand(page, 'View: Toggle Problems');
    const panel = page.locator('.markers-panel', { hasText: 'repeats an earlier rule' });
    assert.doesNotMatch(await panel.textContent(), /jaguar/);
    await openFile(page, 'shop.synonyms');
    await goToText(page, TEXT, 'tv => tv', 1);
    await showHover(page, 'tv expands to television');
    await editor.shoot('solr-hover');
    await page.keyboard.press('Escape');
  });

  it('offers the fix first, and renames on both sides of the arrow', async () => {
    const { page } = editor;
    await goToText(page, TEXT, 'couch, sofa', 1);
    await expectCodeActions(page, ([first]) => assert.equal(first, 'Remove the repeated rule'));
    await editor.shoot('solr-fixes');
    await page.keyboard.press('Escape');
    await goToText(page, TEXT, 'tv, television', 1);
    await renameTo(page, 'box');
    await editor.expectSaved('shop.synonyms', TEXT.replaceAll('tv', 'box'));
  });
});
