// The programs that tests drive, and that come from conda-forge. CI installs them all.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { cacheFolder } from '../editor/cache.mjs';
import { ensureCondaProgram } from '../editor/conda.mjs';

/** By command, the package that has it, with any that it needs beside it. */
export const PROGRAMS = {
  nvim: 'nvim>=0.11',
  meilisearch: 'meilisearch=1.5.1',
  opensearch: 'opensearch=3.5.0',
  python: ['python>=3.11', 'rapidfuzz', 'randonneur=0.7.2'],
};

export function installPrograms(commands = Object.keys(PROGRAMS)) {
  for (const command of commands) ensureCondaProgram(command, PROGRAMS[command]);
}

/** The path of a command in the cache, if it has been installed. */
export function installedProgram(command) {
  const path = join(cacheFolder, command, 'bin', command);
  return existsSync(path) ? path : undefined;
}
