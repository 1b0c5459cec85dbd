/** Packages that few runs need, each with its file in `dist/`. The source loads them where it needs them. */
const FILES = new Map([
  ['tinyglobby', 'lazy/tinyglobby'],
  ['iconv-lite/web', 'lazy/iconv-lite'],
  ['@zip.js/zip.js/lib/zip-core-custom.js', 'lazy/zip'],
  ['sax', 'lazy/sax'],
  ['yaml', 'lazy/yaml'],
  ['numfmt', 'lazy/numfmt'],
  ['write-excel-file/universal', 'lazy/write-excel-file'],
  ['js-quantities', 'lazy/js-quantities'],
]);

const NEEDS_NODE = ['tinyglobby'];

const entryPoints = Array.from(FILES, ([name, out]) => ({ in: name, out }));
export const lazyEntryPoints = entryPoints.filter((entry) => !NEEDS_NODE.includes(entry.in));
export const lazyNodeEntryPoints = entryPoints.filter((entry) => NEEDS_NODE.includes(entry.in));

/** Not every extension host can `import()`, so this has esbuild write `require` for it. */
export const WITHOUT_DYNAMIC_IMPORT = { 'dynamic-import': false };

/** Keeps them out of a bundle for Node, so that no start has to parse them. A web extension must be one file. */
export const withoutLazyPackages = {
  name: 'without-lazy-packages',
  setup({ onResolve }) {
    onResolve({ filter: new RegExp(`^(?:${[...FILES.keys()].join('|')})$`) }, ({ path }) => ({
      path: `./${FILES.get(path)}.js`,
      external: true,
    }));
  },
};

/** `write-excel-file` has `fflate` zip in a worker, which it starts in one way in Node and in another in a browser. */
export const zipWithoutWorkers = {
  name: 'zip-without-workers',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^fflate$/ }, ({ path, importer, resolveDir }) =>
      importer.endsWith('zipToArrayBuffer.js')
        ? { path, namespace: 'unthreaded', pluginData: resolveDir }
        : undefined,
    );
    onLoad({ filter: /^/, namespace: 'unthreaded' }, ({ pluginData }) => ({
      contents: `import { zipSync } from 'fflate'; export const zip = (files, done) => done(null, zipSync(files));`,
      resolveDir: pluginData,
    }));
  },
};

/** `sax` asks for Node's streams, and does without them where there are none. */
export const saxWithoutStreams = {
  name: 'sax-without-streams',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^stream$/ }, ({ path, importer }) =>
      importer.endsWith('sax.js') ? { path, namespace: 'absent' } : undefined,
    );
    onLoad({ filter: /^/, namespace: 'absent' }, () => ({ contents: '' }));
  },
};
