// Opens a real editor for browser tests and screenshot scripts.
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { buildVsix } from '../../scripts/build/vsix.mjs';
import { ensureBrowser, openPage } from '../../scripts/editor/browser.mjs';
import { startCodeServer } from '../../scripts/editor/code-server.mjs';
import { loadWorkbench } from '../../scripts/editor/load-workbench.mjs';
import { isBuilt } from '../../scripts/test/build-once.mjs';
import { temporaryFolder } from '../../scripts/support/temporary-folder.mjs';
import { eventually } from './workbench.mjs';

/** The light bulb's key also accepts its first action, so pressing it again for a menu that is late would make an edit. */
const KEYBINDINGS = ['ctrl+.', 'cmd+.'].map((key) => ({ key, command: '-acceptSelectedCodeAction' }));

const SETTINGS = {
  // An editor or a webview that is slow to open takes the focus late, which would close the next picker.
  'workbench.quickOpen.closeOnFocusLost': false,
};

// Starting takes longer than most tests, so the windows of one process share these.
let packaging, launching;
const servers = new Map();

function serverFor({ isRestricted = false, cwd }) {
  const start = async () => {
    const vsix = await (packaging ??= buildVsix(temporaryFolder('vsix'), { isBuilt }));
    return startCodeServer({
      workspace: createWorkspace(),
      vsix,
      keybindings: KEYBINDINGS,
      isRestricted,
      cwd,
    });
  };
  const key = JSON.stringify([isRestricted, cwd]);
  if (!servers.has(key)) servers.set(key, start());
  return servers.get(key);
}

/**
 * Opens `workspace` in a new window that has this checkout installed from a .vsix. Close one window before opening
 * the next, since they share the file of user settings.
 *
 * @param {object} options
 * @param {string} options.workspace The folder or `.code-workspace` file to open. Saving changes it: see `createWorkspace`.
 * @param {Record<string, unknown>} [options.settings] User settings.
 * @param {{ width: number, height: number }} [options.viewport]
 * @param {boolean} [options.isRestricted] Leaves the workspace untrusted, in Restricted Mode.
 * @param {string} [options.drivePath] Opens this path, such as `/C:/data`, as Windows would. Its drive is the folder `c:` in `workspace`.
 * @returns The Playwright `page`, `close` and `restartExtensions`.
 */
export async function openEditor({ workspace, settings, viewport, isRestricted, drivePath }) {
  // VS Code makes `c:/data` of `/C:/data`, which anywhere but on Windows is a relative path.
  const server = await serverFor({ isRestricted, cwd: drivePath && workspace });
  server.useSettings({ ...SETTINGS, ...settings });
  const page = await openPage(await (launching ??= ensureBrowser()()), server, viewport);
  const close = async () => {
    // Only a window that is unloaded ends its extension host. For any other, the server waits to be reconnected.
    await page.goto('about:blank').finally(() => page.close());
  };
  try {
    // tsx wraps named functions in this helper, even those that `page.evaluate` sends to the page.
    await page.addInitScript('globalThis.__name = (target) => target');
    const kind = workspace.endsWith('.code-workspace') ? 'workspace' : 'folder';
    const address = `${server.address}/?${kind}=${encodeURI(drivePath ?? resolve(workspace))}`;
    await loadWorkbench(page, server, address, (patience) =>
      untilFoldersShow(page, server, workspace, patience),
    );
  } catch (error) {
    await close();
    throw error;
  }
  return { page, close, restartExtensions: () => restartExtensions(server) };
}

/**
 * In a browser there is no command for it, but VS Code restarts an extension host that has died. Resolves once the new
 * one takes up our extension: until then, VS Code finds none of its commands.
 */
function restartExtensions(server) {
  const killed = server.extensionHosts().at(-1).pid;
  process.kill(killed, 'SIGKILL');
  return eventually(() => {
    const { pid, log } = server.extensionHosts().at(-1);
    assert.ok(
      pid !== killed && log.includes('_doActivateExtension synlist.'),
      'The extensions did not restart.',
    );
  });
}

/**
 * VS Code reads a `.code-workspace` file and its own copy of it side by side. If it has no copy yet, and both answers
 * arrive at once, it ends up with no folders. With the copy, the next load cannot go that way.
 */
async function untilFoldersShow(page, server, workspace, patience) {
  const folders = page.locator('.explorer-folders-view');
  await folders.or(page.locator('.pane-header[aria-label^="No Folder Opened"]')).first().waitFor(patience);
  if (await folders.isVisible()) return;
  await eventually(() =>
    assert.ok(
      server.cachedWorkspaces().includes(readFileSync(workspace, 'utf8')),
      'It kept no copy of the workspace.',
    ),
  );
  throw new Error('It lost the folders of the workspace.');
}

export async function stopEditors() {
  await (await launching)?.close();
  for (const server of servers.values()) await (await server).stop();
}

/**
 * A temporary folder that holds `files`.
 *
 * @param {Record<string, string | Uint8Array>} files Contents by relative path.
 * @param {string} name The folder's name, which shows in screenshots.
 */
export function createWorkspace(files = {}, name = 'workspace') {
  const workspace = join(temporaryFolder('workspace'), name);
  mkdirSync(workspace);
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(workspace, path)), { recursive: true });
    writeFileSync(join(workspace, path), content);
  }
  return workspace;
}
