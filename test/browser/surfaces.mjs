// The parts of the workbench around the text: the Synonyms view, menus, hovers, notifications, the status bar.
import { eventually, ONE_ATTEMPT, runCommand } from './workbench.mjs';

const viewRow = '.sidebar .customview-tree .monaco-list-row';

export function viewIcon(page) {
  return page.locator('.activitybar .action-label[aria-label^="Synonyms"]');
}

export async function showView(page) {
  await viewIcon(page).waitFor();
  // A click on the icon of the view that is open would close it.
  if (!(await page.locator('.activitybar .checked').locator('[aria-label^="Synonyms"]').first().isVisible()))
    await viewIcon(page).click();
  await page.locator(viewRow).first().waitFor();
}

/** The first row with this label. */
export function row(page, label) {
  return page
    .locator(viewRow)
    .filter({ has: page.locator('.label-name').getByText(label, { exact: true }) })
    .first();
}

/** The rows in sight, each as its label, indented by its depth, and then its description in brackets. */
export function viewRows(page) {
  return page.locator(viewRow).evaluateAll((elements) =>
    elements
      .sort((a, b) => a.dataset.index - b.dataset.index)
      .map((element) => {
        const text = (selector) => element.querySelector(selector)?.textContent.replaceAll('\u2060', '');
        const description = text('.label-description');
        return (
          '  '.repeat(element.ariaLevel - 1) + text('.label-name') + (description ? ` [${description}]` : '')
        );
      }),
  );
}

export async function expand(page, ...labels) {
  for (const label of labels) {
    await eventually(async () => {
      const target = row(page, label);
      if ((await target.getAttribute('aria-expanded')) === 'false')
        await target.locator('.monaco-tl-twistie').click();
      await target.and(page.locator('[aria-expanded="true"]')).waitFor(ONE_ATTEMPT);
    });
  }
}

/** Clicks a button that a row shows under the mouse. Drawing the row again hides it. */
export function clickRowButton(page, label, name) {
  return eventually(async () => {
    await row(page, label).hover(ONE_ATTEMPT);
    await row(page, label).getByRole('button', { name }).click(ONE_ATTEMPT);
  });
}

/** Rests the mouse on a row until its tooltip contains `text`. Drawing the row again calls a tooltip off. */
export async function showTooltip(page, label, text) {
  const tooltip = page.locator('.workbench-hover', { hasText: text });
  await eventually(async () => {
    await page.mouse.move(0, 0);
    await row(page, label).hover();
    await tooltip.waitFor(ONE_ATTEMPT);
  });
  return tooltip;
}

export async function dragRow(page, label, targetLabel) {
  await row(page, label).hover();
  await page.mouse.down();
  const { x, y, width, height } = await eventually(async () => {
    const box = await row(page, targetLabel).boundingBox();
    if (!box) throw new Error('The row was drawn again.');
    return box;
  });
  // A list takes a drop only where it has seen the drag pass, so one jump of the mouse is not enough.
  await page.mouse.move(x + width / 2, y + height / 2, { steps: 10 });
  await page.mouse.move(x + width / 2 + 5, y + height / 2, { steps: 2 });
  await page.mouse.up();
}

/** The titles in the open context menu. */
export async function menuTitles(page) {
  const titles = page.locator('.monaco-menu .action-menu-item .action-label');
  await titles.first().waitFor();
  return titles.allTextContents();
}

export async function chooseFromMenu(page, title) {
  // A menu ignores clicks for a moment, in case the button that opened it is still down. It takes a key at once.
  const item = page.getByRole('menuitem', { name: title });
  await item.hover();
  await page.locator('.monaco-menu .action-item.focused', { has: item }).waitFor();
  await page.keyboard.press('Enter');
}

/** Rows may shift as the click lands, and a menu that is open gains no entries, so it is opened until it has this one. */
export async function chooseFromMenuOpenedBy(page, open, title) {
  await eventually(async () => {
    if (await page.locator('.monaco-menu').first().isVisible()) await page.keyboard.press('Escape');
    await open();
    await page.getByRole('menuitem', { name: title }).waitFor(ONE_ATTEMPT);
  });
  await chooseFromMenu(page, title);
}

export function chooseFromMenuOf(page, target, title) {
  return chooseFromMenuOpenedBy(page, () => target.click({ button: 'right', ...ONE_ATTEMPT }), title);
}

/** Shows the hover at the cursor, once it contains `text`. */
export async function showHover(page, text) {
  const hover = page.locator('.monaco-editor .monaco-hover', { hasText: text });
  await eventually(async () => {
    await runCommand(page, 'Show or Focus Hover');
    await hover.waitFor(ONE_ATTEMPT);
  });
  return hover;
}

export function notification(page, text) {
  return page.locator('.notification-list-item', { hasText: text });
}

/** What the language status beside the language's name says. */
export async function languageStatus(page) {
  await page.locator('[id="status.languageStatus"]').click();
  const items = page.locator('.hover-language-status');
  await items.first().waitFor(ONE_ATTEMPT);
  const text = (await items.allTextContents()).join('\n');
  await page.keyboard.press('Escape');
  return text;
}

/** Follows a link of the language status, whose hover closes whenever the status changes. */
export function followStatusLink(page, text) {
  return eventually(async () => {
    await page.locator('[id="status.languageStatus"]').click();
    await page.locator('.hover-language-status a', { hasText: text }).click(ONE_ATTEMPT);
  });
}

export async function selectionInStatusBar(page) {
  return (await page.locator('[id="status.editor.selection"]').textContent()).trim();
}

/** How a piece of the text in the editor is drawn, once the grammar has coloured its line. */
export function lookOf(page, text) {
  const piece = page.locator('.editor-instance .view-line span span', { hasText: text }).first();
  return eventually(() =>
    piece.evaluate((element) => {
      // The editor replaces a line's elements whenever it draws it, and one that has gone has no style.
      if (!element.isConnected) throw new Error('The line was drawn again.');
      if (!element.parentElement.querySelector(':not(.mtk1):not([class*="bracket"])'))
        throw new Error('The line has no colours yet.');
      const { color, fontWeight } = element.ownerDocument.defaultView.getComputedStyle(element);
      return { color, isBold: fontWeight === '700' };
    }),
  );
}

export async function useTheme(page, theme) {
  await page.emulateMedia({ colorScheme: theme });
  await page.locator(`.monaco-workbench.${theme === 'dark' ? 'vs-dark' : 'vs'}`).waitFor();
}

/** Accepts the selected suggestion, once it contains `text`. */
export async function acceptSuggestion(page, text) {
  await page.locator('.suggest-widget .monaco-list-row.focused', { hasText: text }).waitFor();
  await page.keyboard.press('Enter');
}

export async function renameTo(page, spelling) {
  const box = page.locator('.rename-box input:focus');
  // The key does nothing until the extension has taken up a file that was only just opened.
  await eventually(async () => {
    await page.keyboard.press('F2');
    await box.fill(spelling, ONE_ATTEMPT);
  });
  await box.press('Enter');
}

/** Opens an installed extension's page, and returns the frame with its README. */
export async function extensionPage(page, name) {
  await runCommand(page, 'View: Show Extensions');
  await page.locator('.extension-list-item', { hasText: name }).first().click();
  return page.frameLocator('iframe.webview').frameLocator('#active-frame');
}

/** Expands a step of the open walkthrough, and presses its button. */
export async function followStep(page, title, button) {
  const step = page.locator('.getting-started-step', { hasText: title });
  await step.locator('.step-title').click();
  await step.and(page.locator('.expanded')).waitFor();
  await page.getByRole('button', { name: button, exact: true }).click();
}
