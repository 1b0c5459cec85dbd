// Gets a window of VS Code up in a page, and says what it shows when something has gone wrong.
import { stripVTControlCharacters } from 'node:util';

const MOST_LOADS = 3;
const PATIENCE = { timeout: 50_000 };

/** Every window asks for these, and does without them. */
const HARMLESS = /vsda|Failed to load resource/;

/**
 * Opens `address`, and waits for `untilReady`, which is given Playwright's timeout option. A window that does not come
 * up is loaded again: that is VS Code's own doing, and no test has begun.
 */
export async function loadWorkbench(page, server, address, untilReady) {
  const errors = collectErrors(page);
  for (let loads = 1; ; loads++) {
    try {
      await page.goto(address, { waitUntil: 'commit', ...PATIENCE });
      return await untilReady(PATIENCE);
    } catch (error) {
      if (page.isClosed()) throw error;
      const diagnosis = [
        `VS Code did not come up in load ${loads} of ${MOST_LOADS}. ${error.message.split('\n')[0]}`,
        await describeWindow(page),
        `The browser's errors: ${errors.splice(0).slice(-3).join('; ') || 'none'}.`,
        `The server's last output: ${stripVTControlCharacters(server.output()).slice(-400)}`,
      ].join('\n');
      if (loads === MOST_LOADS) throw new Error(diagnosis, { cause: error });
      console.log(`${diagnosis}\nLoading it again.`);
    }
  }
}

function collectErrors(page) {
  const errors = [];
  const note = (text) => HARMLESS.test(text) || errors.push(text.slice(0, 200));
  page.on('pageerror', (error) => note(error.message));
  page.on('console', (message) => message.type() === 'error' && note(message.text()));
  page.on('requestfailed', (request) => note(`${request.failure()?.errorText} for ${request.url()}`));
  page.on(
    'response',
    (response) => response.status() >= 400 && note(`${response.status()} for ${response.url()}`),
  );
  return errors;
}

/** What a screenshot would tell, for a log that is read without one. */
export async function describeWindow(page) {
  const parts = {
    dialog: '.monaco-dialog-box',
    picker: '.quick-input-widget',
    notifications: '.notifications-toasts',
    tabs: '.tabs-container',
    'side bar': '.part.sidebar',
  };
  const read = (body, selectors) => {
    const shorten = (text) => text.replace(/\s+/g, ' ').trim().slice(0, 120);
    const shown = Object.entries(selectors).flatMap(([name, selector]) =>
      Array.from(body.querySelectorAll(selector))
        .filter((element) => element.checkVisibility() && element.innerText)
        .map((element) => `${name} "${shorten(element.innerText)}"`),
    );
    const { tagName, className } = body.ownerDocument.activeElement;
    return `The window shows: ${shown.join(', ') || `"${shorten(body.innerText)}"`}. The focus is in ${tagName} "${className}".`;
  };
  return page
    .locator('body')
    .evaluate(read, parts, { timeout: 5_000 })
    .catch(() => 'The page does not answer.');
}
