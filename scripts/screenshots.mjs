// Makes the pictures in media/: the icon, and screenshots of the real editor with the packaged extension on a copy
// of examples/. The walkthrough shows each in the user's theme, and the README shows the dark ones.
import { cpSync } from 'node:fs';
import { createWorkspace, openEditor, stopEditors } from '../test/browser/editor.mjs';
import { chip, menuEntry, openGrid } from '../test/browser/grid.mjs';
import { panelOf, untilCase } from '../test/browser/review-panel.mjs';
import { expand, row, showHover, showView, useTheme } from '../test/browser/surfaces.mjs';
import { closeEditors, goTo, openCodeActions, openFile, runCommand } from '../test/browser/workbench.mjs';
import { drawIcon } from './editor/icon.mjs';
import { projectPath } from './support/project.mjs';

const SETTLE_MILLISECONDS = 1500;

/** In order: each starts from where the one before left the editor. */
const SCENES = {
  async view(page) {
    await showView(page);
    await expand(page, 'compartments.json', 'Emissions', 'to air', 'flowables.json', '124-38-9');
    await row(page, 'carbon dioxide').click();
  },
  async hover(page) {
    await runCommand(page, 'View: Toggle Primary Side Bar Visibility');
    await openFile(page, 'flowables.json');
    await goTo(page, 10, 34);
    await showHover(page, 'CAS number');
  },
  async 'look-up'(page) {
    await runCommand(page, 'SynList: Look Up Term…');
    await page.getByPlaceholder('Type any term of the item').fill('carbon');
  },
  async 'light-bulb'(page) {
    await goTo(page, 15, 23);
    // The menu needs room below the line.
    for (let line = 1; line < 8; line++) await page.keyboard.press('Control+ArrowDown');
    await openCodeActions(page);
  },
  async problems(page) {
    await runCommand(page, 'View: Toggle Problems');
    await page.getByPlaceholder(/^Filter/).fill('**/flowables.json');
  },
  async review(page) {
    await runCommand(page, 'View: Toggle Panel Visibility');
    await page.setViewportSize({ width: 1080, height: 720 });
    await runCommand(page, 'SynList: Review…');
    await untilCase(page, 'benzene');
    await runCommand(page, 'View: Toggle Maximize Editor Group');
    await panelOf(page).locator('.group .loading').waitFor({ state: 'detached' });
  },
  async grid(page) {
    await closeEditors(page);
    await page.setViewportSize({ width: 1080, height: 640 });
    await openGrid(page, 'flowables.json');
    await chip(page, '9/2/1975').locator('.sign').click();
    await menuEntry(page, 'Restore').waitFor();
  },
};
/** The walkthrough does not show these, so they have one picture, in the dark theme. */
const ONLY_FOR_README = ['grid'];

await drawIcon();
const workspace = createWorkspace({}, 'examples');
cpSync(projectPath('examples'), workspace, { recursive: true });
const { page } = await openEditor({
  workspace,
  viewport: { width: 1080, height: 640 },
  settings: {
    'editor.stickyScroll.enabled': false,
    'editor.occurrencesHighlight': 'off',
    'window.commandCenter': false,
    'workbench.layoutControl.enabled': false,
  },
});
try {
  for (const [name, stage] of Object.entries(SCENES)) {
    await stage(page);
    const isSingle = ONLY_FOR_README.includes(name);
    for (const theme of isSingle ? ['dark'] : ['light', 'dark']) {
      await useTheme(page, theme);
      await page.waitForTimeout(SETTLE_MILLISECONDS);
      await page.screenshot({ path: projectPath(`media/${isSingle ? name : `${name}-${theme}`}.png`) });
    }
    await page.keyboard.press('Escape');
  }
} finally {
  await stopEditors();
}
