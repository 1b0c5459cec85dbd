import { type Dirent, existsSync, type readdir as nodeReaddir } from 'node:fs';
import { join, parse, sep } from 'node:path';
import { isNeverSearched } from '../base/paths';
import { quote } from '../base/wording';
import { UsageError } from '../model/errors';
import type { FolderEntry } from '../model/files';
import { diskFiles } from './disk-files';

const WILDCARD = /[*?]|\[.+\]|\{.*,.*\}/;
const SEPARATORS = sep === '/' ? /\/+/ : /[\\/]+/;

type GlobEntry = Pick<Dirent, 'name' | 'isFile' | 'isDirectory' | 'isSymbolicLink'>;

/** The paths that a pattern such as `lists/*.json` matches. Any other path is itself. */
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
