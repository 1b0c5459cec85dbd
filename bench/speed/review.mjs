// The review panel as a user sees it, in the browser that shows the editor.
import { createWorkspace, openEditor } from '../../test/browser/editor.mjs';
import { panelOf, untilFocused } from '../../test/browser/review-panel.mjs';
import { openFile, runCommand, waitForUnderline } from '../../test/browser/workbench.mjs';
import { makeItems, PROBLEMS, textOf } from './data.mjs';
import { median, ms, report, thousands } from './report.mjs';

const DECISIONS = 21;
/** The time from one case's showing to the next key, for a hasty user and for one who reads. */
const [HASTY, READING] = [400, 1500];
const REST_MILLISECONDS = 5000;

/** Half of the cases are conflicts, which come first, and the others are stray spaces. */
function itemsWithProblems() {
  return makeItems(PROBLEMS).map(({ name, synonyms }, at) => ({
    name: at % 2 === 0 ? name : `${name} `,
    synonyms: [...synonyms, `shared ${at >> 1}`],
  }));
}

/** From a key's arrival in the panel to its showing another heading. */
async function timeOfKey(page, key, pause = HASTY) {
  // A locator would search the page again while the key is being timed, in the same thread.
  const main = await panelOf(page).locator('main').elementHandle();
  await main.evaluate((element) => {
    const heading = () => element.querySelector('h1').textContent;
    const before = heading();
    element.timed = new Promise((resolve) => {
      let pressedAt;
      globalThis.addEventListener('keydown', ({ timeStamp }) => (pressedAt = timeStamp), {
        capture: true,
        once: true,
      });
      const observer = new globalThis.MutationObserver(() => {
        if (heading() === before) return;
        observer.disconnect();
        resolve(performance.now() - pressedAt);
      });
      observer.observe(element, { subtree: true, childList: true, characterData: true });
    });
  });
  await page.keyboard.press(key);
  const time = await main.evaluate(({ timed }) => timed);
  await page.waitForTimeout(pause);
  return time;
}

async function timesOfKey(page, key, pause) {
  const times = [];
  while (times.length < DECISIONS) times.push(await timeOfKey(page, key, pause));
  return times;
}

/** From the command to VS Code's asking for our page's files, and from there to the first text that is painted. */
async function timesOfOpening(page) {
  await runCommand(page, 'SynList: Review…');
  const start = Date.now();
  const choice = panelOf(page).locator('.choice').first();
  const [asked, painted] = await choice.evaluate(async () => {
    const paint = () => performance.getEntriesByName('first-contentful-paint')[0];
    while (!paint()) await new Promise(globalThis.requestAnimationFrame);
    const [file] = performance.getEntriesByType('resource');
    return [file, paint()].map(({ startTime }) => performance.timeOrigin + startTime);
  });
  return { frame: asked - start, page: painted - asked };
}

export async function measureReview() {
  const { page, close } = await openEditor({
    workspace: createWorkspace({ 'list.json': textOf(itemsWithProblems()) }),
    // This built-in extension reads the whole document after each edit, which takes longer than all that we do.
    settings: { 'merge-conflict.codeLens.enabled': false, 'merge-conflict.decorators.enabled': false },
  });
  try {
    await openFile(page, 'list.json');
    await waitForUnderline(page, 'error');
    const openings = [];
    for (let round = 0; round < 5; round++) {
      if (round > 0) await runCommand(page, 'View: Close All Editors in Group');
      await page.waitForTimeout(REST_MILLISECONDS);
      openings.push(await timesOfOpening(page));
    }
    const [frame, own] = ['frame', 'page'].map((part) => median(openings.map((times) => times[part])));
    report(
      `The first of ${thousands(PROBLEMS)} cases shows in a started webview`,
      own,
      1000,
      ' ms',
      `VS Code starts it in ${ms(frame)}, the first time in ${ms(openings[0].frame)}`,
    );

    await untilFocused(page);
    await page.waitForTimeout(REST_MILLISECONDS);
    for (const [measure, key, pause] of [
      ['The next case shows', 'ArrowDown', HASTY],
      ['A decision is made and the next case shows', '3', HASTY],
      ['The same, at the pace of reading', '3', READING],
    ]) {
      const times = await timesOfKey(page, key, pause);
      report(measure, median(times), 100, ' ms', `at worst ${ms(Math.max(...times))}`);
    }

    await timeOfKey(page, 'ArrowRight');
    const [preview, edit] = [await timeOfKey(page, 'a'), await timeOfKey(page, '1')];
    console.log(
      `         ${thousands(PROBLEMS / 2)} cases at once: previewed in ${ms(preview)}, decided in ${ms(edit)}`,
    );
  } finally {
    await close();
  }
}
