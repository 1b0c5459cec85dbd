import { ensure } from '../../../base/collections';
import { matchesGlob, reachOf } from '../../../base/globs';
import {
  baseName,
  isNeverSearched,
  joinPath,
  parentPath,
  pathWithin,
  resolvePath,
} from '../../../base/paths';
import { type Config, CONFIG_FILE, DEFAULT_CONFIG } from '../../../model/config';
import { FileError, type Files, type FolderEntry } from '../../../model/files';
import { configIn, findConfig } from '../config/find';
import { claimingPattern } from '../config/patterns';
import { mayHoldDataset } from '../location';
import { IGNORE_FILES, IgnoreRules } from './ignore-rules';

export interface SearchSettings {
  /** Globs of files and folders, relative to the root. */
  readonly exclude: readonly string[];
  readonly usesIgnoreFiles: boolean;
  readonly followsLinks: boolean;
}

/** What holds for a folder's entries. Nothing is read in an ignored folder, so it has its parent's configuration. */
interface Folder {
  readonly isIgnored: boolean;
  readonly rules: IgnoreRules;
  readonly config: Config;
}

/**
 * Which files below a root are worth a look, for a search that nobody asked for: none that the user ignores, unless
 * the configuration names it. It remembers what it learns of folders, so use one for each search.
 */
export class SearchScope {
  private readonly folders = new Map<string, Promise<Folder>>();

  constructor(
    private readonly files: Files,
    private readonly root: string,
    private readonly settings: SearchSettings,
  ) {}

  async takes(file: string): Promise<boolean> {
    if (pathWithin(this.root, file) === undefined) return false;
    if (claimingPattern((await this.folderAt(parentPath(file))).config, file) !== undefined) return true;
    return mayHoldDataset(file) && !(await this.ignores(file, false));
  }

  async enters(folder: string): Promise<boolean> {
    if (pathWithin(this.root, folder) === undefined) return folder === this.root;
    if (isNeverSearched(baseName(folder))) return false;
    const { config } = await this.folderAt(parentPath(folder));
    return !(await this.ignores(folder, true)) || mayClaimBelow(config, folder);
  }

  /**
   * The files that it takes, nearest first. Links come last, so that a file is met by its own name if it has one here.
   * `pause` is awaited before each entry.
   */
  async *filesBelow(start: string, pause: () => Promise<void> | void = () => {}): AsyncGenerator<string> {
    const visited = new Set<string>();
    const rounds: { path: string; type: FolderEntry['type'] }[][] = [[{ path: start, type: 'folder' }]];
    for (const round of rounds) {
      const links: typeof round = [];
      for (const { path, type } of round) {
        await pause();
        if (type === 'file') {
          if (await this.takes(path)) yield path;
          continue;
        }
        for (const { name, type, isLink } of await this.entriesOf(path, visited)) {
          if (isLink && type === 'folder' && !this.settings.followsLinks) continue;
          (isLink ? links : round).push({ path: joinPath(path, name), type });
        }
      }
      if (links.length > 0) rounds.push(links);
    }
  }

  /** None for a folder that is passed over, cannot be read, or was visited under another name. */
  private async entriesOf(folder: string, visited: Set<string>): Promise<FolderEntry[]> {
    if (!(await this.enters(folder))) return [];
    const real = await this.files.realPathOf(folder);
    if (visited.has(real)) return [];
    visited.add(real);
    const entries = (await unlessUnreadable(this.files.list(folder))) ?? [];
    await this.folderAt(folder, entries);
    return entries;
  }

  private async ignores(path: string, isFolder: boolean): Promise<boolean> {
    const { isIgnored, rules } = await this.folderAt(parentPath(path));
    const relative = pathWithin(this.root, path)!;
    return (
      isIgnored ||
      rules.ignores(path, isFolder) ||
      this.settings.exclude.some((glob) => matchesGlob(glob, relative))
    );
  }

  /** A listing saves asking for each file that might be there, which on a virtual file system is a request. */
  private folderAt(path: string, entries?: readonly FolderEntry[]): Promise<Folder> {
    const has = async (file: string): Promise<boolean> =>
      entries?.some(({ name }) => name === file) ??
      (await this.files.typeOf(joinPath(path, file))) === 'file';

    return ensure(this.folders, path, async () => {
      const parent = path === this.root ? undefined : await this.folderAt(parentPath(path));
      if (parent && (await this.ignores(path, true))) return { ...parent, isIgnored: true };

      let rules = parent?.rules.inside(path) ?? new IgnoreRules();
      for (const name of this.settings.usesIgnoreFiles ? IGNORE_FILES : []) {
        const content =
          (await has(name)) && (await unlessUnreadable(this.files.read(joinPath(path, name), 'utf8')));
        if (content) rules = rules.with(path, content.text);
      }
      const isOwn = !parent || (await has(CONFIG_FILE));
      const own = isOwn
        ? await unlessUnreadable((parent ? configIn : findConfig)(this.files, path))
        : undefined;
      return { isIgnored: false, rules, config: own ?? parent?.config ?? DEFAULT_CONFIG };
    });
  }
}

/** Whether a pattern of the configuration could select something in the folder. */
function mayClaimBelow({ file, include, datasets }: Config, folder: string): boolean {
  if (!file) return false;
  return [...include, ...datasets.flatMap(({ files }) => files)]
    .filter((pattern) => !pattern.startsWith('!'))
    .map(reachOf)
    .some(({ base, depth }) => {
      const start = resolvePath(parentPath(file.path), base);
      if (start === folder || pathWithin(folder, start) !== undefined) return true;
      const steps = pathWithin(start, folder)?.split('/').length;
      return steps !== undefined && steps < depth;
    });
}

function unlessUnreadable<Result>(reading: Promise<Result>): Promise<Result | undefined> {
  return reading.catch((error: unknown) => {
    if (error instanceof FileError) return undefined;
    throw error;
  });
}
