import { ensure } from '../base/collections';
import { matchesGlob, reachOf } from '../base/globs';
import { baseName, isNeverSearched, joinPath, parentPath, pathWithin, resolvePath } from '../base/paths';
import { formatsWithEnding } from '../formats';
import { type Config, CONFIG_FILE, DEFAULT_CONFIG } from '../model/config';
import { FileError, type Files, type FolderEntry } from '../model/files';
import { configIn, findConfig } from '../engine/project/config/find';
import { claimingPattern } from '../engine/project/config/patterns';
import { mayHoldDataset } from '../engine/project/location';
import { walk } from '../engine/project/walk';
import { IGNORE_FILES, IgnoreRules } from './ignore-rules';

export interface SearchSettings {
  /** Globs of files and folders, relative to the root. */
  readonly exclude: readonly string[];
  readonly usesIgnoreFiles: boolean;
  readonly followsLinks: boolean;
  /**
   * For a check, which may miss nothing in silence. It also takes the files that cannot be edited, and
   * fails on a folder that it cannot read.
   */
  readonly isExhaustive?: boolean;
  /** Whether a file is part of a dataset that was found already, and so is passed over. */
  readonly isKnown?: (file: string) => boolean;
}

/** What holds for a folder's entries. Nothing is read in an ignored folder, so it has its parent's configuration. */
interface Folder {
  readonly isIgnored: boolean;
  readonly rules: IgnoreRules;
  readonly config: Config;
}

/**
 * Which files below a root may be datasets, for the editor and the command line alike: none that the settings ignore,
 * unless the configuration names it. A `Recogniser` then tells which of them are. It remembers what it learns of folders,
 * so use a new one each time.
 */
export class Search {
  private readonly folders = new Map<string, Promise<Folder>>();

  constructor(
    private readonly files: Files,
    private readonly root: string,
    private readonly settings: SearchSettings,
  ) {}

  async takes(file: string): Promise<boolean> {
    if (pathWithin(this.root, file) === undefined || isNeverSearched(baseName(file))) return false;
    return this.takesIn(await this.folderAt(parentPath(file)), file);
  }

  async enters(folder: string): Promise<boolean> {
    if (pathWithin(this.root, folder) === undefined) return folder === this.root;
    if (isNeverSearched(baseName(folder))) return false;
    const parent = await this.folderAt(parentPath(folder));
    return !this.ignores(parent, folder, true) || mayClaimBelow(parent.config, folder);
  }

  /** The files that it takes, a folder at a time, nearest first. `pace` returns a promise when it is time for a pause. */
  async *filesBelow(
    start: string,
    pace: () => Promise<void> | undefined = () => undefined,
  ): AsyncGenerator<string[]> {
    const visited = new Set<string>();
    const entriesOf = async (folder: string): Promise<FolderEntry[]> => {
      await pace();
      return this.entriesOf(folder, visited);
    };
    for await (const paths of walk(start, entriesOf)) {
      const parent = await this.folderAt(parentPath(paths[0]!));
      const taken: string[] = [];
      for (const path of paths) {
        // Awaiting nothing for each file would take longer than the rest of the search.
        const pause = pace();
        if (pause) await pause;
        if (this.takesIn(parent, path)) taken.push(path);
      }
      yield taken;
    }
  }

  /** None for a folder that is passed over, cannot be read, or was visited under another name. */
  private async entriesOf(folder: string, visited: Set<string>): Promise<FolderEntry[]> {
    const { followsLinks, isExhaustive } = this.settings;
    if (!(await this.enters(folder))) return [];
    const real = followsLinks ? await this.files.realPathOf(folder) : folder;
    if (visited.has(real)) return [];
    visited.add(real);
    const listing = this.files.list(folder);
    const entries = (await (isExhaustive ? listing : unlessUnreadable(listing))) ?? [];
    await this.folderAt(folder, entries);
    return entries.filter(({ type, isLink }) => followsLinks || !isLink || type === 'file');
  }

  private takesIn(parent: Folder, file: string): boolean {
    if (this.settings.isKnown?.(file)) return false;
    const isCandidate =
      mayHoldDataset(file) || (this.settings.isExhaustive === true && formatsWithEnding(file).length > 0);
    if (isCandidate && !this.ignores(parent, file, false)) return true;
    return claimingPattern(parent.config, file) !== undefined;
  }

  private ignores({ isIgnored, rules }: Folder, path: string, isFolder: boolean): boolean {
    return (
      isIgnored ||
      rules.ignores(path, isFolder) ||
      this.settings.exclude.some((glob) => matchesGlob(glob, pathWithin(this.root, path)!))
    );
  }

  /** A listing saves asking for each file that might be there, which on a virtual file system is a request. */
  private folderAt(path: string, entries?: readonly FolderEntry[]): Promise<Folder> {
    return ensure(this.folders, path, async () => {
      const has = async (file: string): Promise<boolean> =>
        entries?.some(({ name }) => name === file) ??
        (await this.files.typeOf(joinPath(path, file))) === 'file';
      const parent = path === this.root ? undefined : await this.folderAt(parentPath(path));
      if (parent && this.ignores(parent, path, true)) return { ...parent, isIgnored: true };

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
