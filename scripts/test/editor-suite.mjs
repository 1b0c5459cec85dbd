import * as esbuild from 'esbuild';
import { nodeBundleOptions } from '../build/bundles.mjs';
import { prefersDesktop } from '../editor/desktop.mjs';
import { projectPath, projectRoot } from '../support/project.mjs';
import { temporaryFolder } from '../support/temporary-folder.mjs';
import { buildOnce } from './build-once.mjs';
import { codeServerHost } from './code-server-host.mjs';
import { desktopHost } from './desktop-host.mjs';

const host = prefersDesktop() ? desktopHost : codeServerHost;

export const editorSuite = {
  includes: (file) => file.startsWith('test/editor/'),

  async prepare() {
    await buildOnce();
    await host.install();
  },

  async run({ files, grep, env, signal }) {
    await bundleTests(files);
    return host.runTests({
      testsModule: projectPath('out/editor/index.js'),
      workspace: temporaryFolder('workspace'),
      env: { ...env, SYNLIST_GREP: grep, SYNLIST_COLOR: process.stdout.isTTY ? '1' : '' },
      signal,
    });
  },
};

/** These take one format after another through calls to VS Code that the other files make too. */
const ABOUT_FORMATS = /\/(corpus|json-shapes|laws|table-sides|tables)\.test\.ts$/;

/** The editor tests whose outcome can differ in another release of VS Code, or on the web. */
export const compatibilitySuite = {
  ...editorSuite,
  includes: (file) => editorSuite.includes(file) && !ABOUT_FORMATS.test(file),
};

async function bundleTests(files) {
  const options = { ...nodeBundleOptions, external: ['vscode', 'mocha'] };
  await esbuild.build({ ...options, entryPoints: ['test/editor/index.ts'], outfile: 'out/editor/index.js' });
  // One bundle for all the files, so that a helper they share is loaded once, as it would be in Node.
  const contents = files.map((file) => `import ${JSON.stringify(`./${file}`)};`).join('\n');
  const stdin = { contents, resolveDir: projectRoot };
  await esbuild.build({ ...options, stdin, outfile: 'out/editor/tests.js' });
}
