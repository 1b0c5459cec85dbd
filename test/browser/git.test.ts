import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { jsonOf } from '../support/datasets';
import '../support/repositories';
import { choice, panelOf, press, untilCase, untilFocused } from './review-panel.mjs';
import { editorOn, HOSTILE, shownText } from './support';
import { notification } from './surfaces.mjs';
import {
  applyFirstCodeAction,
  closeEditors,
  goToText,
  offeredCommands,
  openFile,
  runCommand,
  saveOnceEdited,
  waitForEditor,
} from './workbench.mjs';

const FAR = ['methane', 'ethane', 'propane', 'butane'].map((name) => [name]);
const flows = (water, benzene, ...more) =>
  jsonOf([['water', ...water], ...FAR, ['benzene', ...benzene], ...more]);
const VERSIONS = {
  'clean.json': [flows([], []), flows(['aqua'], [], ['xenon']), flows(['H2O'], [], ['argon'])],
  'synonyms.json': ['[]', '["couch"]', '["settee"]'].map(
    (terms) => `{\n"sofa": ${terms},\n"cup": ["mug"]\n}\n`,
  ),
  'flows.json': [flows([], []), flows(['aqua'], ['71-43-2', 'benzol']), flows(['H2O'], ['108-88-3'])],
  'units.json': ['t', 'kg', 'g'].map((unit) =>
    jsonOf([
      ['lead', `lead in ${unit}`, { unit }],
      ['tin', { unit }],
    ]),
  ),
  // Git takes both additions of "shared" without a conflict, since they are far apart.
  'shared.json': [
    [[], [], []],
    [['aqua'], ['shared'], []],
    [['H2O'], [], ['shared']],
  ].map(([water, one, other]) =>
    jsonOf([['water', ...water], ...FAR, ['argon', ...one], ['neon'], ['xenon'], ['radon', ...other]]),
  ),
};

/** Leaves the workspace in the middle of a merge that Git alone has made. */
function startMerge({ workspace }) {
  const git = (...args) => spawnSync('git', args, { cwd: workspace });
  const commit = (version) => {
    for (const [name, texts] of Object.entries(VERSIONS))
      writeFileSync(join(workspace, name), texts[version]);
    git('add', '--all');
    assert.equal(git('commit', '--message', 'Edit').status, 0);
  };
  git('init');
  commit(0);
  git('checkout', '-b', 'theirs');
  commit(2);
  git('checkout', 'main');
  commit(1);
  assert.equal(git('merge', 'theirs').status, 1);
}

describe('Git in the editor', () => {
  const editor = editorOn({ 'notes.json': jsonOf([['a', 'x'], ['b'], ['c', '71-43-2']]) });
  before(() => startMerge(editor));

  it('resolves by items from the light bulb, as one undo', async () => {
    const { page } = editor;
    const conflicted = editor.read('clean.json');
    await openFile(page, 'clean.json');
    await goToText(page, conflicted, '<<<<<<<', 2);
    await editor.shoot('git-markers');
    await applyFirstCodeAction(page, 'Resolve by Items');
    await notification(page, 'Merged clean.json by items').waitFor();
    await editor.expectSaved('clean.json', flows(['aqua', 'H2O'], [], ['xenon'], ['argon']));
    await waitForEditor(page, 'clean.json');
    await page.keyboard.press('ControlOrMeta+z');
    await editor.expectSaved('clean.json', conflicted);
  });

  it('resolves a plain list from the title bar', async () => {
    await openFile(editor.page, 'synonyms.json');
    await editor.page.getByRole('button', { name: 'Resolve by Items' }).click();
    await editor.expectSaved(
      'synonyms.json',
      VERSIONS['synonyms.json'][1].replace('"couch"', '"couch", "settee"'),
    );
  });

  it('takes a real conflict to the review', async () => {
    const { page } = editor;
    await openFile(page, 'flows.json');
    await page.getByRole('button', { name: 'Resolve by Items' }).click();
    await untilCase(page, 'benzene');
    await panelOf(page).getByText('is a second CAS number').waitFor();
    await choice(page, 'Keep theirs').waitFor();
    await untilFocused(page);
    await editor.shoot('git-review');
    await press(page, '1', 'Merge conflicts: none left');
    await editor.expectSaved('flows.json', flows(['aqua', 'H2O'], ['71-43-2', 'benzol']));
    await closeEditors(page);
  });

  it('has a case for each of two neighbours, and keeps what is not in dispute', async () => {
    const { page } = editor;
    await openFile(page, 'units.json');
    await page.getByRole('button', { name: 'Resolve by Items' }).click();
    await untilCase(page, 'lead');
    await untilFocused(page);
    await editor.shoot('git-neighbours');
    await press(page, '2', 'tin');
    await press(page, '1', 'Nothing to review');
    await editor.expectSaved(
      'units.json',
      jsonOf([
        ['lead', 'lead in kg', 'lead in g', { unit: 'g' }],
        ['tin', { unit: 'kg' }],
      ]),
    );
    await closeEditors(page);
  });

  it('opens the review on a shared term that neither branch had', async () => {
    const { page } = editor;
    await openFile(page, 'shared.json');
    await page.getByRole('button', { name: 'Resolve by Items' }).click();
    await untilCase(page, 'shared');
    await panelOf(page).getByText('This term refers to 2 items').waitFor();
    await untilFocused(page);
    await editor.shoot('git-shared-term');
    await saveOnceEdited(page, 'shared.json');
    assert.match(editor.read('shared.json'), /\["aqua", "H2O"\]/);
    await closeEditors(page);
  });

  it('compares with the last commit, and shows terms as text', async () => {
    const { page } = editor;
    await openFile(page, 'notes.json');
    await runCommand(page, 'SynList: Compare with Last Commit');
    await notification(page, 'has the items of the last commit').waitFor();

    writeFileSync(
      join(editor.workspace, 'notes.json'),
      jsonOf([['a', 'x', 'b'], ['c', '74-82-8'], [HOSTILE]]),
    );
    await page.locator('.view-line', { hasText: '74-82-8' }).waitFor();
    await runCommand(page, 'SynList: Compare with Last Commit');
    await panelOf(page).getByRole('heading', { name: 'Merged items (1)' }).waitFor();
    assert.equal(await panelOf(page).locator('li').last().innerText(), HOSTILE);
    assert.equal(await panelOf(page).locator('a, b').count(), 0);
    await editor.shoot('git-compare');
  });
});

describe('Git in Restricted Mode', () => {
  const editor = editorOn({}, { isRestricted: true });
  before(() => startMerge(editor));

  it('is not run: the review opens with no base, and nothing compares', async () => {
    const { page } = editor;
    await openFile(page, 'clean.json');
    const button = page.getByRole('button', { name: 'Resolve by Items' });
    await button.waitFor();
    const offered = (await offeredCommands(page)).join();
    assert.ok(offered.includes('Convert Dataset') && !offered.includes('Compare with'), offered);
    await button.click();
    await untilCase(page, 'water');
    assert.match(
      await shownText(notification(page, 'both sides began')),
      /Git is not run in Restricted Mode/,
    );
    await editor.shoot('git-restricted');
  });
});
