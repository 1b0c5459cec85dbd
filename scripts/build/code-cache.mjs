import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { globSync } from 'tinyglobby';
import { projectPath, projectRoot } from '../support/project.mjs';

/** V8 compiles a function at its first call, so the cache holds what checking these needs. */
const WARM_UP = ['check', 'examples', 'examples/factors.csv'];

/** Leaves the command line's compiled code beside it, which saves a short run a third of its time. */
export const withCodeCache = {
  name: 'with-code-cache',
  setup({ onStart, onEnd }) {
    // V8 would take an old cache for any source of the same length.
    onStart(() => {
      for (const cache of globSync('dist/*.cache', { cwd: projectRoot, absolute: true }))
        rmSync(cache, { force: true });
    });
    onEnd(({ errors }) => {
      if (errors.length > 0) return;
      const warmUp = projectPath('scripts/build/warm-up.cjs');
      spawnSync(process.execPath, [warmUp, ...WARM_UP], { cwd: projectRoot, stdio: 'ignore' });
    });
  },
};
