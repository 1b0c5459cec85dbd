// Opens a real editor for browser tests and screenshot scripts.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { buildVsix } from '../../scripts/build/vsix.mjs';
import { openPage } from '../../scripts/editor/browser.mjs';
import { startCodeServer } from '../../scripts/editor/code-server.mjs';
import { temporaryFolder } from '../../scripts/support/temporary-folder.mjs';

/** The light bulb's key also accepts its first action, so pressing it again for a menu that is late would make an edit. */
const KEYBINDINGS = ['ctrl+.', 'cmd+.'].map((key) => ({ key, command: '-acceptSelectedCodeAction' }));

const SETTINGS = {
  // An editor or a webview that is slow to open takes the focus late, which would close the next picker.
  'workbench.quickOpen.closeOnFocusLost': false,
};

let packagedCheckout;

/**
 * Opens `workspace` in a new editor that has the extension installed from a .vsix.
 *
 * @param {object} options
 * @param {string} options.workspace The folder or `.code-workspace` file to open. Saving changes it: see `createWorkspace`.
 * @param {string} [options.vsix] By default this checkout, packaged once per process.
 * @param {Record<string, unknown>} [options.settings] User settings.
 * @param {{ width: number, height: number }} [options.viewport]
 * @param {boolean} [options.isRestricted] Leaves the workspace untrusted, in Restricted Mode.
 * @param {string} [options.drivePath] Opens this path, such as `/C:/data`, as Windows would. Its drive is the folder `c:` in `workspace`.
 * @returns The Playwright `page`, `close` and `restartExtensions`.
 */
export async function openEditor({ workspace, vsix, settings, viewport, isRestricted, drivePath }) {
  vsix ??= await (packagedCheckout ??= buildVsix(temporaryFolder('vsix')));
  const server = await startCodeServer({
    workspace: resolve(workspace),
    vsix: resolve(vsix),
    settings: { ...SETTINGS, ...settings },
    keybindings: KEYBINDINGS,
    isRestricted,
    // VS Code makes `c:/data` of `/C:/data`, which anywhere but on Windows is a relative path.
    cwd: drivePath && workspace,
  });
  const { page, close } = await openPage(server, viewport);
  try {
    // tsx wraps named functions in this helper, even those that `page.evaluate` sends to the page.
    await page.addInitScript('globalThis.__name = (target) => target');
    await page.goto(drivePath ? `${server.address}/?folder=${drivePath}` : server.address);
    await page.locator('.explorer-folders-view').waitFor({ timeout: 60_000 });
  } catch (error) {
    await close();
    throw error;
  }
  // In a browser there is no command for it, but VS Code restarts an extension host that has died.
  const restartExtensions = () => process.kill(server.extensionHosts().at(-1), 'SIGKILL');
  return { page, close, restartExtensions };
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
