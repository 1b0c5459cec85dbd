// What a user does in the workbench, by keyboard. The selectors of VS Code's markup belong in this file and in surfaces.mjs.
import assert from 'node:assert/strict';
import { basename } from 'node:path';
import { retryingFor } from '../../scripts/test/eventually.mjs';

const quickInput = '.quick-input-widget';
const quickPickRow = `${quickInput} .monaco-list-row`;
const quickInputBox = `${quickInput} .quick-input-box input`;
const focusedEditor = '.editor-instance .monaco-editor.focused';

export const eventually = retryingFor(40);
/** How long to wait for something within `eventually`, before trying again. */
export const ONE_ATTEMPT = { timeout: 4_000 };

/** Opens a file by its path in the workspace, and leaves the keyboard in it. */
export async function openFile(page, path) {
  // The first search for files waits for the extension host to start.
  await search(page, path, basename(path), { timeout: 20_000 });
  await accept(page);
  await waitForEditor(page, path);
}

/** Waits until keys go to the editor of that file, or to any editor. */
export async function waitForEditor(page, path) {
  const ofFile = path ? `[data-uri$="${encodeURIComponent(basename(path))}"]` : '';
  await page.locator(focusedEditor + ofFile).waitFor();
}

/** Runs a command by its title in the palette, such as `View: Toggle Problems`. */
export async function runCommand(page, title) {
  await search(page, `>${title}`, title);
  await accept(page);
  // The command may ask a question in the same box, which is not to be typed into the palette.
  await page
    .locator(`${quickInput} input[placeholder^="Type the name of a command"]`)
    .waitFor({ state: 'hidden' });
}

/** The titles of SynList's commands that the palette offers, sorted. */
export async function offeredCommands(page) {
  await search(page, '>SynList: ', 'SynList: ');
  const labels = (await quickPickRows(page)).map(({ label }) => label);
  await dismiss(page);
  return labels.flatMap((label) => /^SynList: (.*)/.exec(label)?.[1] ?? []).sort();
}

/** Moves the cursor. Lines and columns count from 1. */
export async function goTo(page, line, column = 1) {
  await search(page, `:${line}:${column}`, `go to line ${line}`);
  await accept(page);
  await waitForEditor(page);
  // While the box is still in sight, the next search would press Escape, and that would end a selection.
  await page.locator(quickInput).waitFor({ state: 'hidden' });
}

/** Moves the cursor to where `needle` first stands in the open file, whose `text` is given, or `into` it. */
export async function goToText(page, text, needle, into = 0) {
  const lines = text.slice(0, text.indexOf(needle) + into).split('\n');
  await goTo(page, lines.length, lines.at(-1).length + 1);
}

/** The rows in view in the open quick pick, as `{ label, description, detail }`. Waits for the first. */
export async function quickPickRows(page) {
  const rows = page.locator(quickPickRow);
  await rows.first().waitFor();
  return rows.evaluateAll((elements) =>
    elements
      // The list reuses its elements, so their order in the document is not their order on screen.
      .sort((a, b) => a.dataset.index - b.dataset.index)
      .map((row) => {
        const text = (selector) => row.querySelector(selector)?.textContent.trim() ?? '';
        return {
          label: text('.label-name'),
          description: text('.label-description'),
          detail: text('.quick-input-list-label-meta'),
        };
      }),
  );
}

/** Types into the open quick pick, and accepts the top row once it contains `rowText`. */
export async function pick(page, query, rowText = query) {
  // What is typed into the last question's box, before this one replaces it, is lost.
  await eventually(async () => {
    await page.locator(quickInputBox).fill(query);
    await waitForFocusedRow(page, rowText);
  });
  await accept(page);
}

/** Presses Enter in the open quick pick or input box, even if something else has taken the focus meanwhile. */
export function accept(page) {
  return page.locator(quickInputBox).press('Enter');
}

/** Presses Escape there in the same way. */
export function dismiss(page) {
  return page.locator(quickInputBox).press('Escape');
}

/** Answers the question in the open input box. */
export async function typeAnswer(page, text) {
  // A picker that came before has the same box, but no message.
  await page.locator(`${quickInput} .quick-input-message`).waitFor();
  await page.locator(quickInputBox).fill(text);
  await accept(page);
  await page.locator(quickInput).waitFor({ state: 'hidden' });
}

export async function clickRow(page, text) {
  await page.locator(quickPickRow, { hasText: text }).click();
}

/** Opens the light bulb's menu and returns its titles. Arrow keys and Enter then choose one. */
export function openCodeActions(page) {
  const titles = page.locator('.action-widget .monaco-list-row.action .title');
  // The editor asks for actions by itself just after the cursor moves, which can cancel our request.
  return eventually(async () => {
    await page.keyboard.press('ControlOrMeta+.');
    await titles.first().waitFor(ONE_ATTEMPT);
    return titles.allTextContents();
  });
}

/** Opens the light bulb's menu until `check` passes its titles. A menu that opened too early is not brought up to date. */
export function expectCodeActions(page, check) {
  return eventually(async () => {
    const titles = await openCodeActions(page);
    try {
      check(titles);
    } catch (error) {
      await page.keyboard.press('Escape');
      throw error;
    }
    return titles;
  });
}

export async function applyFirstCodeAction(page, title) {
  await expectCodeActions(page, ([first]) => assert.equal(first, title));
  await page.keyboard.press('Enter');
}

export async function applyCodeAction(page, title) {
  const titles = await expectCodeActions(page, (offered) =>
    assert.ok(offered.includes(title), offered.join('; ')),
  );
  for (let step = titles.indexOf(title); step > 0; step--) await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
}

/** Waits until the focused editor underlines something as an `error`, `warning` or `info`. */
export async function waitForUnderline(page, severity) {
  await page.locator(`${focusedEditor} .squiggly-${severity}`).first().waitFor();
}

/** Waits until the status bar shows these numbers of problems. */
export async function waitForProblemCounts(page, errors, warnings) {
  const counts = new RegExp(`^\\s*${errors}\\s+${warnings}\\b`);
  await page.locator('[id="status.problems"]', { hasText: counts }).waitFor();
}

/** Types into Quick Open until its top row contains `rowText`. A context key or a new file may be a moment late. */
function search(page, query, rowText, patience) {
  return eventually(async () => {
    if (await page.locator(quickInput).isVisible())
      await page.locator(quickInputBox).press('Escape', ONE_ATTEMPT);
    // F1 is the one shortcut for it that no browser keeps for itself.
    await page.keyboard.press('F1');
    await page.locator(quickInputBox).fill(query, ONE_ATTEMPT);
    await waitForFocusedRow(page, rowText, patience);
  });
}

function waitForFocusedRow(page, text, patience = ONE_ATTEMPT) {
  return page.locator(`${quickPickRow}.focused`, { hasText: text }).waitFor(patience);
}

/** An edit arrives some time after the key that caused it, so this waits for the file's tab to show it. */
export async function saveOnceEdited(page, path) {
  await page
    .locator(`.tab.dirty[data-resource-name="${basename(path)}"]`)
    .first()
    .waitFor();
  await saveAll(page);
}

export async function saveAll(page) {
  await runCommand(page, 'File: Save All Files');
  await waitUntilNoTabIsDirty(page);
}

/** A file is on the disk a moment before its tab knows, and closing it meanwhile would ask whether to save. */
export function waitUntilNoTabIsDirty(page) {
  return page.locator('.tab.dirty').first().waitFor({ state: 'hidden' });
}

export async function closeEditors(page) {
  await waitUntilNoTabIsDirty(page);
  await runCommand(page, 'View: Close All Editors');
  await page.locator('.editor-group-container.empty.active').waitFor();
  // A webview outlives its tab for a moment, and would swallow the next key.
  await page.locator('iframe.webview').first().waitFor({ state: 'detached' });
}
