import * as esbuild from 'esbuild';
import { projectPath, projectRoot } from '../support/project.mjs';
import { asCommonJs } from './as-common-js.mjs';
import {
  lazyEntryPoints,
  lazyNodeEntryPoints,
  saxWithoutStreams,
  WITHOUT_DYNAMIC_IMPORT,
  withoutLazyPackages,
  zipWithoutWorkers,
} from './lazy-packages.mjs';
import { removeStaleFiles } from './stale-files.mjs';
import { NOTICES, writeThirdPartyNotices } from './third-party-notices.mjs';

// esbuild keeps an entry point's `#!` line, and makes such a bundle executable.
const bundles = [
  { in: 'src/extension/desktop/main.ts', out: 'extension' },
  { in: 'src/cli/launcher.ts', out: 'cli' },
  { in: 'src/cli/main.ts', out: 'cli-main' },
  { in: 'src/cli/check-main.ts', out: 'cli-check' },
  { in: 'src/cli/lsp/server.ts', out: 'lsp' },
];

/** Keeps the language server out of the command line's bundle, so that no other command has to parse it. */
const withoutLanguageServer = {
  name: 'without-language-server',
  setup: ({ onResolve }) =>
    onResolve({ filter: /\/lsp\/server$/ }, () => ({ path: './lsp.js', external: true })),
};

/** @type {esbuild.BuildOptions} */
export const nodeBundleOptions = {
  absWorkingDir: projectRoot,
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  // jsonc-parser's `main` is a UMD module whose `require` calls a bundler cannot follow.
  mainFields: ['module', 'main'],
  external: ['vscode'],
  sourcemap: true,
};

/** With no shims: an import of one of Node's modules fails the build. @type {esbuild.BuildOptions} */
export const browserBundleOptions = {
  ...nodeBundleOptions,
  platform: 'browser',
  target: 'es2023',
  mainFields: ['browser', 'module', 'main'],
};

// Names are kept, so that a stack trace can be read without the source map.
const distOptions = { outdir: 'dist', minifyWhitespace: true, minifySyntax: true };

const builds = [
  {
    ...nodeBundleOptions,
    ...distOptions,
    entryPoints: bundles,
    supported: WITHOUT_DYNAMIC_IMPORT,
    plugins: [withoutLazyPackages, withoutLanguageServer],
  },
  // As an ES module, its dependency `fdir` needs `import.meta`, which a CommonJS bundle lacks.
  {
    ...nodeBundleOptions,
    ...distOptions,
    entryPoints: lazyNodeEntryPoints,
    alias: { fdir: './node_modules/fdir/dist/index.cjs' },
  },
  // What the library's two entry points have in common is one file, so that both hand out the same classes.
  {
    ...nodeBundleOptions,
    ...distOptions,
    entryPoints: [
      { in: 'src/index.ts', out: 'index' },
      { in: 'src/library/core.ts', out: 'core' },
    ],
    splitting: true,
    chunkNames: 'shared',
    plugins: [asCommonJs, withoutLazyPackages],
  },
  {
    ...browserBundleOptions,
    ...distOptions,
    entryPoints: [{ in: 'src/extension/web/main.ts', out: 'web-extension' }, ...lazyEntryPoints],
    plugins: [saxWithoutStreams, zipWithoutWorkers],
  },
  {
    ...browserBundleOptions,
    ...distOptions,
    format: 'iife',
    loader: { '.svg': 'text' },
    entryPoints: [
      { in: 'src/extension/webview/review/main.ts', out: 'webview' },
      { in: 'src/extension/webview/grid/main.ts', out: 'grid' },
    ],
  },
];

export async function buildBundles() {
  const results = await Promise.all(builds.map((options) => esbuild.build({ ...options, metafile: true })));
  const outputs = Object.assign({}, ...results.map(({ metafile }) => metafile.outputs));
  writeThirdPartyNotices({ outputs });
  // The declarations have a build of their own, and not every source map is written by esbuild.
  const built = Object.keys(outputs).flatMap((path) => [path, `${path}.map`]);
  removeStaleFiles(
    projectPath('dist'),
    [...built, NOTICES, 'dist/types'].map((path) => projectPath(path)),
  );
}

export async function watchBundles() {
  for (const options of builds) {
    const context = await esbuild.context({ ...options, logLevel: 'info' });
    await context.watch();
  }
}
