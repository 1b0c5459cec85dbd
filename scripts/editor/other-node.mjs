import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { findCommand, run } from '../support/commands.mjs';
import { MissingToolError } from '../support/missing-tool.mjs';
import { cacheFolder } from './cache.mjs';

/** An environment whose `node` and `npm` are of this major version. Any but the running one comes from conda-forge. */
export function environmentWithNode(major) {
  if (parseInt(process.versions.node) === major) return process.env;
  const home = join(cacheFolder, `node-${major}`);
  if (!existsSync(join(home, 'bin/npm'))) {
    if (!findCommand('micromamba'))
      throw new MissingToolError(`micromamba is missing, and is needed to install Node ${major}.`);
    console.log(`Installing Node ${major} into ${cacheFolder} (first run only)…`);
    const source = ['--override-channels', '--channel', 'conda-forge'];
    run('micromamba', ['create', '--yes', '--prefix', home, ...source, `nodejs=${major}`]);
  }
  return { ...process.env, PATH: [join(home, 'bin'), process.env.PATH].join(delimiter) };
}
