// The editor tests once more, as on vscode.dev: the extension is in a web worker, and the folder is virtual.
import { writeFileSync } from 'node:fs';
import * as esbuild from 'esbuild';
import { browserBundleOptions } from '../build/bundles.mjs';
import { projectPath, projectRoot } from '../support/project.mjs';
import { temporaryFolder } from '../support/temporary-folder.mjs';
import { buildOnce } from './build-once.mjs';
import { codeServerHost } from './code-server-host.mjs';
import { compatibilitySuite } from './editor-suite.mjs';

/** A worker can write no file, so it logs its counts. */
const countsPrefix = 'synlist-counts:';
const testsModule = projectPath('out/web/index.js');

export const webSuite = {
  includes: compatibilitySuite.includes,

  async prepare() {
    await buildOnce();
    await codeServerHost.install();
  },

  async run({ files, grep, env, signal }) {
    await bundleTests(files, { grep, color: Boolean(process.stdout.isTTY), countsPrefix });
    const log = (...args) => {
      const counts = String(args[0]).split(countsPrefix)[1];
      if (counts) writeFileSync(env.SYNLIST_COUNTS_FILE, counts);
      else console.log(...args);
    };
    const workspace = temporaryFolder('workspace');
    return codeServerHost.runTests({ testsModule, workspace, webFolder: 'memory:/workspace', signal, log });
  },
};

function bundleTests(files, options) {
  const contents = `
    import { runInWorker } from './test/editor/web';
    async function loadTests() {
      ${files.map((file) => `await import(${JSON.stringify(`./${file}`)});`).join('\n')}
    }
    export const run = () => runInWorker({ loadTests, ...${JSON.stringify(options)} });`;
  return esbuild.build({
    ...browserBundleOptions,
    stdin: { contents, resolveDir: projectRoot },
    outfile: testsModule,
    inject: ['test/editor/web/globals.ts'],
    plugins: [nodeStandIns],
  });
}

const STAND_INS = {
  'node:assert/strict': `require('assert').strict`,
  'node:path': `require('path-browserify')`,
};

const nodeStandIns = {
  name: 'node-stand-ins',
  setup(build) {
    build.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: 'stand-in' }));
    build.onLoad({ filter: /./, namespace: 'stand-in' }, ({ path }) => {
      const standIn = STAND_INS[path] ?? `require('./test/editor/web/node-modules').nodeModule('${path}')`;
      return { contents: `module.exports = ${standIn};`, resolveDir: projectRoot };
    });
  },
};
