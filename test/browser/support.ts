import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeWindow } from '../../scripts/editor/load-workbench.mjs';
import { projectPath } from '../../scripts/support/project.mjs';
import { createWorkspace, openEditor, stopEditors } from './editor.mjs';
import { eventually, saveOnceEdited } from './workbench.mjs';

/** Would be a link that runs a command, an icon, an image and bold text, wherever a term was taken for markup. */
export const HOSTILE = '[x](command:noop) $(bug) <b>a|b</b> &hearts; **c** www.example.org';

/** Text as the user sees it, without the invisible joiners that keep it inert. */
export async function shownText(locator) {
  return (await locator.textContent()).replaceAll('\u2060', '');
}

/**
 * Gives the tests of a `describe` one editor on these files, or on those that a function returns. Its `page` is there
 * once they start. A failure leaves a screenshot, and its message says what the window showed.
 */
export function editorOn(files, { open = '', ...options } = {}) {
  const editor = {
    read: (path) => readFileSync(join(editor.workspace, path), 'utf8'),
    /** Leaves a screenshot for a person to look at. */
    shoot: (name) => editor.page.screenshot({ path: projectPath(`out/screens/${name}.png`) }),
    expectStored: (path, text) => eventually(() => assert.equal(editor.read(path), text)),
    /** For a file that one edit is about to change. After several edits, wait for the last one first. */
    async expectSaved(path, text) {
      await saveOnceEdited(editor.page, path);
      await editor.expectStored(path, text);
    },
  };
  before(async function () {
    // Packaging, the server's start, and every load that the window may need.
    this.timeout(300_000);
    editor.workspace = createWorkspace(typeof files === 'function' ? files() : files);
    Object.assign(editor, await openEditor({ workspace: join(editor.workspace, open), ...options }));
  });
  afterEach(async function () {
    if (this.currentTest.state !== 'failed') return;
    this.currentTest.err.message += `\n${await describeWindow(editor.page)}`;
    const path = projectPath(`out/failures/${this.currentTest.title.replace(/\W+/g, '-')}.png`);
    await editor.page.screenshot({ path });
  });
  after(() => editor.close?.());
  return editor;
}

after(stopEditors);
