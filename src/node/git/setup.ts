/** Tells Git which files are datasets, and how to merge them. */
import { existsSync, readFileSync } from 'node:fs';
import { joinPath } from '../../base/paths';
import { eolOf } from '../../base/text-edit';
import type { Location } from '../../formats/format';
import { namingSync } from '../system-error';
import { writeFile } from '../write/atomic-files';
import { Lock } from '../write/lock';
import { git, nameIn, tryGit } from './run-git';

const DRIVER = 'synlist';

export const ATTRIBUTES_FILE = '.gitattributes';

export interface Setup {
  /** The lines that `.gitattributes` has gained. */
  readonly attributes: readonly string[];
  readonly settings: readonly (readonly [key: string, value: string])[];
  /** Datasets that keep the way of merging that somebody has given them. */
  readonly spared: readonly (readonly [name: string, driver: string])[];
}

/** `program` is the words of the command that runs this command line. */
export async function setUpGit(
  repository: string,
  datasets: readonly Location[],
  program: readonly string[],
): Promise<Setup> {
  const attributes: string[] = [];
  const spared: [string, string][] = [];
  for (const { path, format } of datasets.flatMap((location) => location.members ?? [location])) {
    const name = nameIn(repository, path);
    if (name === undefined || !format.isEditable) continue;
    const pattern = format.folder
      ? joinPath(escaped(name), format.folder.itemPattern).replace(/^\//, '')
      : escaped(name);
    const sample = format.folder
      ? joinPath(name, format.folder.itemPattern.replace(/[*?]/g, 'a')).replace(/^\//, '')
      : name;
    const driver = (await git(repository, ['check-attr', '-z', 'merge', '--', sample]))
      .toString()
      .split('\0')[2]!;
    if (driver === 'unspecified' || driver === 'set')
      attributes.push(`${quoted(`/${pattern}`)} merge=${DRIVER}`);
    else if (driver !== DRIVER) spared.push([name, driver]);
  }

  const settings: [string, string][] = [];
  for (const [key, value] of Object.entries({
    name: 'SynList: merge by items',
    driver: driverCommand(program),
  })) {
    const setting = `merge.${DRIVER}.${key}`;
    const present = await tryGit(repository, ['config', '--local', '--null', '--get', setting]);
    if (present.output.toString() === `${value}\0`) continue;
    await git(repository, ['config', '--local', '--replace-all', setting, value]);
    settings.push([setting, value]);
  }
  if (attributes.length > 0) appendLines(joinPath(repository, ATTRIBUTES_FILE), attributes);
  return { attributes, settings, spared };
}

/**
 * If the program has gone, fails or is killed, Git's own merge stands in, on a copy of ours as it was. Git would
 * otherwise report a conflict, and take the file as it finds it.
 */
function driverCommand(program: readonly string[]): string {
  const words = program.map((word) => `'${word.replaceAll("'", String.raw`'\''`).replaceAll('%', '%%')}'`);
  const isReady = [...words.map((word) => `test -f ${word}`), 'cp %A %A.ours'].join(' && ');
  return [
    `if ${isReady}; then ${words.join(' ')} merge-driver %O %A %B %P; code=$?`,
    'if test $code -le 1; then rm %A.ours; exit $code; fi',
    'mv %A.ours %A; fi',
    'rm -f %A.ours',
    'git merge-file -L ours -L base -L theirs %A %O %B',
  ].join('; ');
}

function escaped(name: string): string {
  return name.replace(/[\\*?[]/g, '\\$&');
}

/** As in C, which is how Git reads a pattern with a space in it. */
function quoted(pattern: string): string {
  if (!/[\s"]/.test(pattern)) return pattern;
  const octal = (character: string): string => `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return `"${pattern.replace(/["\\]/g, '\\$&').replace(/[\t-\r]/g, octal)}"`;
}

function appendLines(path: string, lines: readonly string[]): void {
  const lock = Lock.onFile(path);
  try {
    namingSync(path, () => {
      const before = existsSync(path) ? readFileSync(path) : Buffer.alloc(0);
      const text = before.toString('latin1');
      const eol = eolOf(text) ?? '\n';
      const added =
        (text === '' || text.endsWith('\n') ? '' : eol) + lines.map((line) => line + eol).join('');
      writeFile(lock, path, Buffer.concat([before, Buffer.from(added)]));
    });
  } finally {
    lock.release();
  }
}
