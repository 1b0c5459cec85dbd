import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import * as esbuild from 'esbuild';
import { WITHOUT_DYNAMIC_IMPORT } from './lazy-packages.mjs';

/** esbuild splits only ES modules, which Node 20 cannot `require`. This converts each file as it is written. */
export const asCommonJs = {
  name: 'as-common-js',
  setup({ initialOptions, onEnd }) {
    Object.assign(initialOptions, { format: 'esm', write: false, sourcemap: 'inline' });
    const { platform, target, minifyWhitespace } = initialOptions;
    onEnd(async ({ outputFiles = [] }) => {
      for (const { path, text } of outputFiles) {
        const options = {
          format: 'cjs',
          sourcemap: 'external',
          platform,
          target,
          minifyWhitespace,
          supported: WITHOUT_DYNAMIC_IMPORT,
        };
        // A user's bundler follows `require`, but not esbuild's stand-in for it. The spaces keep the source map right.
        const followable = text.replaceAll('__require("./lazy/', '  require("./lazy/');
        const { code, map } = await esbuild.transform(followable, options);
        mkdirSync(dirname(path), { recursive: true });
        writeFileSync(path, `${code}//# sourceMappingURL=${basename(path)}.map\n`);
        writeFileSync(`${path}.map`, map);
      }
    });
  },
};
