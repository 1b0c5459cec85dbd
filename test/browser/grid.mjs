// The grid as a user sees and drives it.
import assert from 'node:assert/strict';
import { panelOf } from './review-panel.mjs';
import { eventually, openFile, runCommand } from './workbench.mjs';

/** The page of the one grid that is in sight. */
export const gridOf = panelOf;

/** Opens a file, shows it as a grid, and waits for its rows. */
export async function openGrid(page, path) {
  await openFile(page, path);
  await runCommand(page, 'SynList: Open as Grid');
  await untilGridIsReady(page);
}

export function untilGridIsReady(page) {
  return gridOf(page).locator('footer .counts', { hasText: 'item' }).waitFor();
}

/** A term in the table. A click on it also gives the grid the keyboard. */
export function chip(page, text) {
  const exactly = gridOf(page).getByText(text, { exact: true });
  return gridOf(page).locator('#table .chip').filter({ has: exactly });
}

/** `column` is `select`, `problems`, `name`, `cas`, `terms`, or `attribute:` and a key. */
export function cell(page, index, column) {
  return gridOf(page).locator(`.cell[data-index="${index}"][data-column="${column}"]`);
}

/** Waits until the rows are these, each as the terms that it shows. */
export function expectRows(page, expected) {
  const shown = (cells) => {
    const rows = [];
    for (const { dataset, children } of cells)
      for (const term of [...children].flatMap((child) => child.querySelector('.chip > bdi') ?? []))
        (rows[dataset.index] ??= []).push(term.textContent);
    return rows.filter(Boolean);
  };
  const cells = gridOf(page).locator('.cell');
  return eventually(async () => assert.deepEqual(await cells.evaluateAll(shown), expected));
}

/** Waits until the cursor is on this term or value. */
export function untilCursorOn(page, text) {
  return gridOf(page).locator('#table .is-current', { hasText: text }).waitFor();
}

export function untilGridSays(page, text) {
  return gridOf(page).locator('footer', { hasText: text }).waitFor();
}

/** The field in which a term, a value or a new item is typed. */
export function field(page) {
  return gridOf(page).locator('#typed');
}

export function menuEntry(page, title) {
  return gridOf(page).getByRole('menuitem', { name: title });
}

export async function drag(page, from, to) {
  await from.hover();
  await page.mouse.down();
  await to.hover();
  await page.mouse.up();
}
