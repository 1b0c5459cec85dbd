import { ensureBrowser, ensureEditorInBrowser, openPage } from '../editor/browser.mjs';
import { startCodeServer } from '../editor/code-server.mjs';
import { loadWorkbench } from '../editor/load-workbench.mjs';
import { projectRoot } from '../support/project.mjs';
import { SNIPPETS } from './snippets.mjs';

// What a healthy workbench logs while it starts.
const startupChatter =
  /connection token|Creating a socket|builtin extensions|Service Worker|ChatSessionStore|No search provider|ENOPRO|^CodeExpectedError|reconnection-grace|Creation of workbench|AgentHost|AccountPolicyGate|provider 'github'/;

// Without it, newer releases ignore what the address says about tests. Older ones ignore the variable.
const testMode = { VSCODE_OPTIONS: 'enable-smoke-test-driver' };

/** Runs the editor tests in code-server, with headless Chromium as its window. */
export const codeServerHost = {
  install: ensureEditorInBrowser,

  /** With `webFolder`, a URI, that is what the window opens, and the extension runs in the browser's web worker. */
  async runTests({
    testsModule,
    workspace,
    webFolder,
    extension = projectRoot,
    env,
    signal,
    log = console.log,
  }) {
    const server = await startCodeServer({ workspace, env: { ...env, ...testMode } });
    server.useSnippets(SNIPPETS);
    const browser = await ensureBrowser()();
    try {
      // Nobody looks at it, and a small window is quicker to draw.
      const page = await openPage(browser, server, { width: 800, height: 500 });
      const address = testWindowAddress(
        server,
        webFolder ?? workspace,
        extension,
        testsModule,
        webFolder ? 'web' : 'workspace',
      );
      return (await exitCodeOfTestWindow(page, server, address, signal, log)) === 0;
    } finally {
      await browser.close();
      await server.stop();
    }
  },
};

/** In a browser, the address carries what the desktop takes on its command line. */
function testWindowAddress({ address }, workspace, extension, testsModule, kind) {
  const remoteUri = (path) => `vscode-remote://${new URL(address).host}${encodeURI(path)}`;
  const payload = JSON.stringify([
    ['extensionDevelopmentPath', remoteUri(extension)],
    ['extensionDevelopmentKind', kind],
    ['extensionTestsPath', remoteUri(testsModule)],
  ]);
  return `${address}/?folder=${encodeURIComponent(workspace)}&payload=${encodeURIComponent(payload)}`;
}

/** A workbench that runs tests reports to these two globals, as it does for VS Code's own test runs. */
function exitCodeOfTestWindow(page, server, address, signal, log) {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    signal.addEventListener('abort', () => reject(signal.reason));
    page.on('crash', () => reject(new Error('the browser crashed')));
    page.on('close', () => reject(new Error('the browser closed')));
    Promise.all([
      page.exposeFunction('codeAutomationLog', (_level, args) => {
        if (!startupChatter.test(String(args[0]))) log(...args);
      }),
      page.exposeFunction('codeAutomationExit', (exitCode) => resolve(exitCode)),
    ])
      // The workbench is drawn before it starts the extension host, which runs the tests.
      .then(() =>
        loadWorkbench(page, server, address, (patience) =>
          page.locator('.monaco-workbench').waitFor(patience),
        ),
      )
      .catch(reject);
  });
}
