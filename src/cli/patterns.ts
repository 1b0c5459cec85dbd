import { type Dirent, existsSync, type readdir as nodeReaddir } from 'node:fs';
import { join, parse, sep } from 'node:path';
import { isNeverSearched } from '../base/paths';
import { count, quote } from '../base/wording';
import type { FolderEntry } from '../model/files';
import { diskFiles } from '../node/disk-files';
import { UsageError } from './exit-code';

const WILDCARD = /[*?]|\[.+\]|\{.*,.*\}/;
const SEPARATORS = sep === '/' ? /\/+/ : /[\\/]+/;

type GlobEntry = Pick<Dirent, 'name' | 'isFile' | 'isDirectory' | 'isSymbolicLink'>;

interface Parameter {
  name(): string;
  readonly variadic: boolean;
}

/** Shells on Windows leave `lists/*.json` to the program. Only a PATH is expanded: a term may hold any character. */
export async function expandPatterns(
  args: readonly string[],
  parameters: readonly Parameter[],
): Promise<string[]> {
  const expansions: string[][] = [];
  for (const [position, argument] of args.entries()) {
    const parameter = parameters[position] ?? parameters.at(-1);
    const paths = parameter?.name() === 'path' ? await pathsFor(argument) : [argument];
    if (paths.length > 1 && !parameter?.variadic)
      throw new UsageError(
        `${quote(argument)} matches ${count(paths.length, 'path')}, and this command takes one.`,
      );
    expansions.push(paths);
  }
  return expansions.flat();
}

export async function pathsFor(argument: string): Promise<string[]> {
  if (!WILDCARD.test(argument) || existsSync(argument)) return [argument];
  const { root } = parse(argument);
  const steps = argument.slice(root.length).split(SEPARATORS);
  let folder = root || '.';
  // A folder such as `lists [2024]` means itself.
  while (steps.length > 1 && existsSync(join(folder, steps[0]!))) folder = join(folder, steps.shift()!);
  const matches = await matchesIn(folder, steps.join('/'));
  if (matches.length === 0) throw new UsageError(`No file or folder matches ${quote(argument)}.`);
  return matches.map((match) => join(folder, match.replace(/\/$/, ''))).sort();
}

/** As in a shell, a wildcard matches no leading dot, parentheses mean themselves, and `**` follows no link. */
async function matchesIn(folder: string, pattern: string): Promise<string[]> {
  if ((await diskFiles.typeOf(folder)) !== 'folder') return [];
  const { glob } = await import('tinyglobby');
  const followsLinks = !pattern.includes('**');
  return new Promise((resolve, reject) => {
    // Left to itself, the library would pass over a broken link or a closed folder in silence, and follow loops.
    const readdir = (
      path: string,
      _options: unknown,
      done: (error: null, entries: GlobEntry[]) => void,
    ): void => {
      diskFiles.list(path).then((entries) => {
        const searched = entries.filter(({ name }) => !isNeverSearched(name));
        done(
          null,
          searched.map((entry) => toEntry(entry, followsLinks)),
        );
      }, reject);
    };
    glob(pattern.replace(/[()|"]|^!/g, '\\$&'), {
      cwd: folder,
      onlyFiles: false,
      onlyDirectories: pattern.endsWith('/'),
      expandDirectories: false,
      caseSensitiveMatch: process.platform !== 'win32',
      fs: { readdir: readdir as unknown as typeof nodeReaddir },
    }).then(resolve, reject);
  });
}

function toEntry({ name, type, isLink }: FolderEntry, followsLinks: boolean): GlobEntry {
  const isFolder = type === 'folder' && (followsLinks || !isLink);
  return { name, isFile: () => !isFolder, isDirectory: () => isFolder, isSymbolicLink: () => false };
}
