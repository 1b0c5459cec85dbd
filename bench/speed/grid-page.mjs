// The grid as a user sees it, in the browser that shows the editor.
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { createWorkspace, openEditor } from '../../test/browser/editor.mjs';
import { cell, field, gridOf, openGrid } from '../../test/browser/grid.mjs';
import { runCommand } from '../../test/browser/workbench.mjs';
import { makeItems, SIZES } from './data.mjs';
import { median, ms, report } from './report.mjs';

const ROUNDS = 9;
const OPENINGS = 3;
const PAUSE_MILLISECONDS = 1500;
const REST_MILLISECONDS = 5000;
const PATIENCE_MILLISECONDS = 120_000;

/** Runs in the page. It resolves when the table has drawn a term, with the time since the page's start. */
function whenDrawn(table, term) {
  const isDrawn = () => [...table.querySelectorAll('.chip > bdi')].some((chip) => chip.textContent === term);
  return new Promise((resolve) => {
    const look = () => (isDrawn() ? resolve(performance.now()) : globalThis.requestAnimationFrame(look));
    look();
  });
}

/** From the arrival of an event in the page to the table's showing a term. */
async function timeOf(page, event, action, term) {
  const table = await gridOf(page).locator('#table').elementHandle();
  await table.evaluate((element, type) => {
    const note = ({ timeStamp }) => (element.startedAt = timeStamp);
    globalThis.addEventListener(type, note, { capture: true, once: true });
  }, event);
  const [drawnAt] = await Promise.all([table.evaluate(whenDrawn, term), action()]);
  await page.waitForTimeout(PAUSE_MILLISECONDS);
  return drawnAt - (await table.evaluate(({ startedAt }) => startedAt));
}

/** From VS Code's asking for our page's files to the first rows. Looking for the page takes time too, so this errs on the slow side. */
async function timeOfOpening(page, firstName) {
  await runCommand(page, 'SynList: Open as Grid');
  const table = await gridOf(page).locator('#table').elementHandle();
  const drawnAt = await table.evaluate(whenDrawn, firstName);
  return drawnAt - (await table.evaluate(() => performance.getEntriesByType('resource')[0].startTime));
}

export async function measureGridPage(path) {
  const name = basename(path);
  const items = makeItems(SIZES[1]);
  const { page, close } = await openEditor({
    workspace: createWorkspace({ [name]: readFileSync(path) }),
    settings: {
      // In a browser, VS Code asks before it opens a file of this size. The limit is in megabytes.
      'workbench.editorLargeFileConfirmation': 1024,
      // This built-in extension reads the whole document after each edit, which takes longer than all that we do.
      'merge-conflict.codeLens.enabled': false,
      'merge-conflict.decorators.enabled': false,
    },
  });
  const measure = async (title, limit, rounds, timeOfRound) => {
    const times = [];
    for (let round = 0; round < rounds; round++) times.push(await timeOfRound(round));
    report(
      `${name}, in the editor: ${title}`,
      median(times),
      limit,
      ' ms',
      `at most ${ms(Math.max(...times))}`,
    );
  };
  try {
    page.setDefaultTimeout(PATIENCE_MILLISECONDS);
    // The first opening waits for the check, and is not counted.
    await openGrid(page, name);
    await measure('the first rows', 500, OPENINGS, async () => {
      await page.locator('.tab.active').click({ button: 'middle' });
      await page.waitForTimeout(REST_MILLISECONDS);
      return timeOfOpening(page, items[0].name);
    });
    await page.waitForTimeout(REST_MILLISECONDS);

    await measure('an edit', 100, ROUNDS, async (round) => {
      const term = `new term ${round}`;
      await cell(page, round, 'name').locator('.chip').dblclick();
      await field(page).fill(term);
      await page.waitForTimeout(PAUSE_MILLISECONDS);
      return timeOf(page, 'keydown', () => page.keyboard.press('Enter'), term);
    });
    await measure('a search', 100, ROUNDS, async (round) => {
      const term = items.at(-1 - round).name;
      await gridOf(page).locator('#search input').selectText();
      return timeOf(page, 'input', () => page.keyboard.insertText(term), term);
    });
  } finally {
    await close();
  }
}
