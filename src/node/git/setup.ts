/** Tells Git which files are datasets, and how to merge them. */
import { existsSync, readFileSync } from 'node:fs';
import { foldersUpFrom, joinPath } from '../../base/paths';
import { eolOf } from '../../base/text-edit';
import type { Location } from '../../model/format';
import { namingSync } from '../system-error';
import { deleteFile, writeFile } from '../write/atomic-files';
import { Lock } from '../write/lock';
import { attributeOf, git, isWorkingTree, nameIn, tryGit } from './run-git';

const DRIVER = 'synlist';

export const ATTRIBUTES_FILE = '.gitattributes';

export interface Setup {
  /** The lines that `.gitattributes` has gained. */
  readonly attributes: readonly string[];
  readonly settings: readonly (readonly [key: string, value: string])[];
  /** Datasets that keep the way of merging that somebody has given them. */
  readonly spared: readonly (readonly [name: string, driver: string])[];
  /** Datasets for which a nearer file of attributes takes the driver away again. */
  readonly overridden: readonly string[];
  /** Datasets in a submodule, which has its own attributes and configuration. */
  readonly nested: readonly string[];
}

/** Of `.gitattributes`, for the dataset of that name. */
interface Line {
  readonly name: string;
  readonly text: string;
}

/** `program` is the words of the command that runs this command line. */
export async function setUpGit(
  repository: string,
  datasets: readonly Location[],
  program: readonly string[],
): Promise<Setup> {
  // By the name of a file that the line would apply to.
  const lines = new Map<string, Line>();
  const nested: string[] = [];
  for (const { path, format } of datasets.flatMap((location) => location.members ?? [location])) {
    const name = nameIn(repository, path);
    if (name === undefined || !format.isEditable) continue;
    const below = (root: string, relative?: string): string =>
      relative === undefined ? root : joinPath(root, relative).replace(/^\//, '');
    const { itemPattern } = format.folder ?? {};
    const text = `${quoted(`/${below(escaped(name), itemPattern)}`)} merge=${DRIVER}`;
    if ([...foldersUpFrom(name)].some((above) => above !== '' && isWorkingTree(joinPath(repository, above))))
      nested.push(name);
    else lines.set(below(name, itemPattern?.replace(/[*?]/g, 'a')), { name, text });
  }
  const spared: [string, string][] = [];
  for (const [sample, driver] of await attributeOf(repository, 'merge', [...lines.keys()])) {
    if (driver === 'unspecified' || driver === 'set') continue;
    if (driver !== DRIVER) spared.push([lines.get(sample)!.name, driver]);
    lines.delete(sample);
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
  const added = new Set(await appendLines(repository, lines));
  const overridden = [...lines.values()].flatMap((line) => (added.has(line) ? [] : line.name));
  return { attributes: Array.from(added, ({ text }) => text), settings, spared, overridden, nested };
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
    'git merge-file --marker-size=%L -L ours -L base -L theirs %A %O %B',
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

/** Appends the lines that take effect, and returns them. Git can tell which those are only once they are written. */
async function appendLines(repository: string, linesBySample: ReadonlyMap<string, Line>): Promise<Line[]> {
  if (linesBySample.size === 0) return [];
  const path = joinPath(repository, ATTRIBUTES_FILE);
  const lock = Lock.onFile(path);
  try {
    const before = namingSync(path, () => (existsSync(path) ? readFileSync(path) : undefined));
    const write = (lines: readonly Line[]): void => {
      namingSync(path, () => {
        if (before || lines.length > 0) writeFile(lock, path, withLines(before ?? Buffer.alloc(0), lines));
        else deleteFile(lock, path);
      });
    };
    write([...linesBySample.values()]);
    const drivers = await attributeOf(repository, 'merge', [...linesBySample.keys()]);
    const effective = [...linesBySample].flatMap(([sample, line]) =>
      drivers.get(sample) === DRIVER ? line : [],
    );
    if (effective.length < linesBySample.size) write(effective);
    return effective;
  } finally {
    lock.release();
  }
}

function withLines(before: Buffer, lines: readonly Line[]): Buffer {
  if (lines.length === 0) return before;
  const old = before.toString('latin1');
  const eol = eolOf(old) ?? '\n';
  const added = (old === '' || old.endsWith('\n') ? '' : eol) + lines.map(({ text }) => text + eol).join('');
  return Buffer.concat([before, Buffer.from(added)]);
}
