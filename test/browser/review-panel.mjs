// The review panel as a user sees and drives it.
import assert from 'node:assert/strict';
import { accept, eventually, runCommand } from './workbench.mjs';

/** The panel's page. */
export function panelOf(page) {
  return page.frameLocator('iframe.webview.ready:visible').frameLocator('#active-frame');
}

/** Waits for the heading of a case, or for what is said where there is none. */
export async function untilCase(page, heading) {
  await panelOf(page).locator('main h1', { hasText: heading }).waitFor();
}

/** Waits until keys go to the panel. */
export async function untilFocused(page) {
  await panelOf(page).locator('#cases:focus').waitFor({ state: 'attached' });
}

/** Presses a key, and waits for the case that it should lead to. */
export async function press(page, key, heading) {
  await page.keyboard.press(key);
  await untilCase(page, heading);
}

export function choice(page, text) {
  return panelOf(page).locator('.choice', { hasText: text });
}

export function group(page, title) {
  return panelOf(page).locator('.group', { hasText: title });
}

export async function untilNotice(page, text) {
  await panelOf(page).locator('.notice', { hasText: text }).waitFor();
}

/** Waits until the groups are these, as a screen reader names them. */
export function expectGroups(page, expected) {
  const groups = panelOf(page).locator('.group');
  return eventually(async () =>
    assert.deepEqual(await groups.evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel)), expected),
  );
}

export async function reload(page) {
  // Unlike the browser's own reload, the command waits until the layout is stored.
  await Promise.all([page.waitForEvent('domcontentloaded'), runCommand(page, 'Developer: Reload Window')]);
  await page.locator('iframe.webview.ready').waitFor({ timeout: 90_000 });
}

/** Takes the name that is proposed for a normalized copy. */
export async function confirmCopy(page) {
  await page.locator('.quick-input-widget', { hasText: 'Save Normalized Copy' }).waitFor();
  await accept(page);
}
