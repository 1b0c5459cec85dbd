/** Packages that few runs need, each with its file in `dist/`. The source loads them with `import()`. */
const FILES = new Map([
  ['fflate', 'lazy/fflate'],
  ['read-excel-file/universal', 'lazy/read-excel-file'],
]);

export const lazyEntryPoints = Array.from(FILES, ([name, out]) => ({ in: name, out }));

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
