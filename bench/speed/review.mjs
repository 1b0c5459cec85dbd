// The review panel as a user sees it, in the browser that shows the editor.
import { createWorkspace, openEditor } from '../../test/browser/editor.mjs';
import { panelOf, untilFocused } from '../../test/browser/review-panel.mjs';
import { openFile, runCommand, waitForUnderline } from '../../test/browser/workbench.mjs';
import { makeItems, PROBLEMS, textOf } from './data.mjs';
import { median, ms, report, thousands } from './report.mjs';

const DECISIONS = 21;
/** A quick user's pace, at which the panel's own catching up has begun when the next key comes. */
const BETWEEN_KEYS_MILLISECONDS = 400;
const REST_MILLISECONDS = 5000;

/** Half of the cases are conflicts, which come first, and the others are stray spaces. */
function itemsWithProblems() {
  return makeItems(PROBLEMS).map(({ name, synonyms }, at) => ({
    name: at % 2 === 0 ? name : `${name} `,
    synonyms: [...synonyms, `shared ${at >> 1}`],
  }));
}

/** From a key's arrival in the panel to its showing another heading. */
async function timeOfKey(page, key) {
  const main = panelOf(page).locator('main');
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
  await page.waitForTimeout(BETWEEN_KEYS_MILLISECONDS);
  return time;
}

async function timesOfKey(page, key) {
  const times = [];
  while (times.length < DECISIONS) times.push(await timeOfKey(page, key));
  return times;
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
      await runCommand(page, 'SynList: Review…');
      const start = performance.now();
      await panelOf(page).locator('.choice').first().waitFor();
      openings.push(performance.now() - start);
    }
    const cases = `${thousands(PROBLEMS)} cases`;
    report(`The first of ${cases} shows`, median(openings), 1000, ' ms', `${ms(openings[0])} the first time`);

    await untilFocused(page);
    await page.waitForTimeout(REST_MILLISECONDS);
    for (const [measure, key] of [
      ['The next case shows', 'ArrowDown'],
      ['A decision is made and the next case shows', '3'],
    ]) {
      const times = await timesOfKey(page, key);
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
