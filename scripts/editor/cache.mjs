import { existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { run } from '../support/commands.mjs';
import { temporaryFolder } from '../support/temporary-folder.mjs';

export const cacheFolder = resolve(
  process.env.SYNLIST_CACHE ?? join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'synlist'),
);

/**
 * Returns the folder of an npm package that is too large to be a dependency, installing it on first use.
 * Install scripts are not run: `finishInstall` is given the package's folder and does their work.
 */
export function ensureCachedPackage(name, version, finishInstall) {
  const home = join(cacheFolder, `${basename(name)}-${version}`);
  if (!existsSync(home)) {
    console.log(`Installing ${name} ${version} into ${cacheFolder} (first run only)…`);
    mkdirSync(cacheFolder, { recursive: true });
    // Installing aside and renaming means that no other checkout ever sees half an installation.
    const staging = temporaryFolder('install', cacheFolder);
    writeFileSync(join(staging, 'package.json'), JSON.stringify({ dependencies: { [name]: version } }));
    installWithoutScripts(staging);
    finishInstall?.(join(staging, 'node_modules', name));
    try {
      renameSync(staging, home);
    } catch (error) {
      const anotherRunFinishedFirst = existsSync(home);
      if (!anotherRunFinishedFirst) throw error;
    }
  }
  return join(home, 'node_modules', name);
}

export function installWithoutScripts(cwd) {
  run('npm', ['install', '--omit=dev', '--ignore-scripts', '--no-audit', '--no-fund'], { cwd });
}
