import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Runs a command to its end, and returns its standard output. If it fails, all its output is in the error. */
export function run(command, args, options = {}) {
  const { status, error, stdout, stderr } = spawnSync(
    ...spawnArguments(command, args, { encoding: 'utf8', maxBuffer: Infinity, ...options }),
  );
  if (status !== 0) {
    throw new Error(`${[command, ...args].join(' ')} failed:\n${error?.message ?? stdout + stderr}`);
  }
  return stdout;
}

/** What to give `spawn`. On Windows `npm` and `code` are batch files, which only a shell can start. */
export function spawnArguments(command, args, options = {}, platform = process.platform) {
  if (platform !== 'win32' || /\.exe$/i.test(command)) return [command, args, options];
  return [[command, ...args].map(quoteForCmd).join(' '), [], { ...options, shell: true }];
}

/** One word for `cmd.exe`. A batch file that is found on the PATH loses its own folder if its name is quoted. */
export function quoteForCmd(word) {
  if (/^[\w@.:/\\=+-]+$/.test(word)) return word;
  // Backslashes are doubled only before a quote, which they would otherwise escape.
  return `"${word.replace(/(\\*)"/g, '$1$1""').replace(/\\+$/, '$&$&')}"`;
}

/** The full path of the first of these commands that is on the PATH, if any is. */
export function findCommand(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return names
    .flatMap((name) => folders.flatMap((folder) => fileNamesOf(name).map((file) => join(folder, file))))
    .find(isFile);
}

/** Beside `code.cmd` lies `code`, a shell script that Windows cannot run. */
export function fileNamesOf(command, platform = process.platform) {
  return platform === 'win32' ? [`${command}.exe`, `${command}.cmd`] : [command];
}

function isFile(path) {
  try {
    return statSync(path).isFile();
  } catch {
    // The PATH may name anything, such as a folder that we may not read.
    return false;
  }
}
