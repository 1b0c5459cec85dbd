import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { findCommand, run } from '../support/commands.mjs';
import { MissingToolError } from '../support/missing-tool.mjs';
import { cacheFolder } from './cache.mjs';

/** An environment whose `node` and `npm` are of this major version. Any but the running one comes from conda-forge. */
export function environmentWithNode(major) {
  if (parseInt(process.versions.node) === major) return process.env;
  const folder = ensureCondaProgram(`node-${major}`, `nodejs=${major}`, 'npm');
  return { ...process.env, PATH: [folder, process.env.PATH].join(delimiter) };
}

/** Returns the folder that holds `program`, having installed its package into the cache on first use. */
export function ensureCondaProgram(name, specification, program = name) {
  const home = join(cacheFolder, name);
  if (!existsSync(join(home, 'bin', program))) {
    if (!findCommand('micromamba'))
      throw new MissingToolError(`micromamba is missing, and is needed to install ${specification}.`);
    console.log(`Installing ${specification} into ${cacheFolder} (first run only)…`);
    const source = ['--override-channels', '--channel', 'conda-forge'];
    run('micromamba', ['create', '--yes', '--prefix', home, ...source, ...[specification].flat()]);
  }
  return join(home, 'bin');
}
