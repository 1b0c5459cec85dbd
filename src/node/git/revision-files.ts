import { ensure, groupBy } from '../../base/collections';
import { baseName, foldersUpFrom, joinPath, parentPath, pathWithin, resolvePath } from '../../base/paths';
import { quote } from '../../base/wording';
import { type FileContent, FileError, type Files, type FolderEntry } from '../../model/files';
import { contentOf } from '../disk-files';
import { realPath } from '../real-path';
import { type GitBlob, readBlobs, readFiles } from './blobs';
import { git, isWorkingTree, repositoryOf, tryGit } from './run-git';

const LINK_MODE = '120000';
const SUBMODULE_MODE = '160000';
const MOST_LINKS_FOLLOWED = 40;

interface CommittedFile extends GitBlob {
  /** It may be a submodule. */
  readonly repository: string;
}

/** The files of a repository as a commit has them, under the paths that they have on the disk. */
export class RevisionFiles implements Files {
  private readonly blobs = new Map<string, CommittedFile>();
  private readonly links = new Map<string, string>();
  private readonly folders = new Map<string, Set<string>>();
  private readonly fetched = new Map<CommittedFile, Buffer>();
  /** Of the repository and of its submodules. */
  private readonly trees = new Map<string, string>();
  private renames: Map<string, string> | undefined;

  private constructor(
    private readonly repository: string,
    private readonly revision: string,
    /** A path that the caller uses, with the real one that it stands for. */
    private readonly alias: readonly [path: string, real: string],
  ) {}

  /** Of the repository that `path` lies in. Before the first commit, `HEAD` has no files. */
  static async at(revision: string, path: string): Promise<RevisionFiles> {
    const repository = await repositoryOf(path);
    const tree = await treeIn(repository, revision);
    const files = new RevisionFiles(repository, revision, [path, realPath(path)]);
    if (tree !== undefined) await files.index(repository, tree);
    else if (!(revision === 'HEAD' && (await isBeforeFirstCommit(repository)))) {
      const isShallow = (await git(repository, ['rev-parse', '--is-shallow-repository'])).includes('true');
      const advice = isShallow
        ? ' This clone is shallow: run "git fetch --unshallow", or raise "fetch-depth".'
        : '';
      throw new FileError(path, `its repository has no revision ${quote(revision)}.${advice}`);
    }
    return files;
  }

  /** Every file at or below a path. */
  pathsBelow(path: string): string[] {
    const real = this.resolve(path);
    if (this.blobs.has(real)) return [path];
    return [...this.blobs.keys()].flatMap((file) => {
      const relative = pathWithin(real, file);
      return relative === undefined ? [] : [joinPath(path, relative)];
    });
  }

  /** By today's path of a file at or below `path`, its path in the commit, where Git sees that it was renamed. */
  async renamesBelow(path: string): Promise<[now: string, then: string][]> {
    this.renames ??= await renamesSince(this.trees);
    const real = this.resolve(path);
    return [...this.renames]
      .filter(([now]) => now === real || pathWithin(real, now) !== undefined)
      .map(([now, then]) => [path + now.slice(real.length), then]);
  }

  /** Shows a file or a folder of the commit under another path from now on. */
  move(from: string, to: string): void {
    const [source, target] = [this.resolve(from), this.resolve(to)];
    for (const file of this.pathsBelow(source)) {
      this.addFile(target + file.slice(source.length), this.blobs.get(file)!);
      this.blobs.delete(file);
      this.folders.get(parentPath(file))?.delete(baseName(file));
    }
  }

  /** Reads many files with few runs of Git. */
  async fetch(paths: readonly string[]): Promise<void> {
    const blobs = new Set(paths.flatMap((path) => this.blobs.get(this.resolve(path)) ?? []));
    const wanted = [...blobs].filter((blob) => !this.fetched.has(blob));
    for (const [repository, own] of groupBy(wanted, (blob) => blob.repository))
      for (const [blob, bytes] of await readFiles(repository, own)) this.fetched.set(blob, bytes);
  }

  typeOf(path: string): Promise<FolderEntry['type'] | undefined> {
    return Promise.resolve(this.typeAt(path));
  }

  list(folder: string): Promise<FolderEntry[]> {
    const real = this.resolve(folder);
    return Promise.resolve(
      Array.from(this.folders.get(real) ?? [], (name) => {
        const type = this.typeAt(joinPath(real, name));
        return {
          name,
          type: type ?? 'file',
          isLink: this.links.has(joinPath(real, name)),
          isDangling: !type,
        };
      }),
    );
  }

  async read(path: string, encoding?: string): Promise<FileContent> {
    return contentOf(await this.readBytes(path), encoding);
  }

  async readBytes(path: string): Promise<Buffer> {
    const blob = this.blobs.get(this.resolve(path));
    if (blob === undefined) throw new FileError(path, `there is no such file in ${quote(this.revision)}.`);
    await this.fetch([path]);
    return this.fetched.get(blob)!;
  }

  async readEnds(path: string): Promise<string> {
    return (await this.read(path)).text;
  }

  realPathOf(path: string): Promise<string> {
    return Promise.resolve(this.resolve(path));
  }

  private async index(repository: string, tree: string): Promise<void> {
    this.trees.set(repository, tree);
    const listing = await git(repository, ['ls-tree', '-r', '-z', '--full-tree', tree]);
    const links: GitBlob[] = [];
    for (const [, mode, id, name] of listing.toString().matchAll(/(\d+) \w+ (\w+)\t([^\0]*)\0/g)) {
      const path = joinPath(repository, name!);
      const blob = { repository, id: id!, name: name! };
      if (mode === SUBMODULE_MODE) await this.indexSubmodule(path, id!);
      else if (mode === LINK_MODE) links.push(blob);
      else this.addFile(path, blob);
    }
    for (const [{ name }, target] of await readBlobs(repository, links)) {
      const path = joinPath(repository, name);
      this.links.set(path, resolvePath(parentPath(path), target.toString()));
      this.addToFolders(path);
    }
  }

  /** At the commit that the revision records for it. One that is not checked out has no lists to compare. */
  private async indexSubmodule(path: string, commit: string): Promise<void> {
    if (pathWithin(this.alias[1], path) === undefined || !isWorkingTree(path)) return;
    if ((await tryGit(path, ['cat-file', '-e', commit])).code !== 0) {
      throw new FileError(
        path,
        `this submodule lacks the commit that ${quote(this.revision)} records for it. Run "git fetch" in it.`,
      );
    }
    await this.index(path, commit);
  }

  private addFile(path: string, blob: CommittedFile): void {
    this.blobs.set(path, blob);
    this.addToFolders(path);
  }

  private addToFolders(path: string): void {
    for (const child of foldersUpFrom(path)) {
      const names = ensure(this.folders, parentPath(child), () => new Set<string>());
      if (child === this.repository || names.has(baseName(child))) break;
      names.add(baseName(child));
    }
  }

  private typeAt(path: string): FolderEntry['type'] | undefined {
    const real = this.resolve(path);
    if (this.blobs.has(real)) return 'file';
    return this.folders.has(real) ? 'folder' : undefined;
  }

  /** Follows links: those of the disk up to the repository, and the commit's own within it. */
  private resolve(path: string): string {
    const [alias, real] = this.alias;
    let at = path === alias || pathWithin(alias, path) !== undefined ? real + path.slice(alias.length) : path;
    if (pathWithin(this.repository, at) === undefined) at = realPath(at);
    for (let followed = 0; this.links.size > 0 && followed < MOST_LINKS_FOLLOWED; followed++) {
      const link = [...foldersUpFrom(at)].findLast((above) => this.links.has(above));
      if (link === undefined) break;
      at = this.links.get(link)! + at.slice(link.length);
    }
    return at;
  }
}

/** The id of a revision's tree, in the repository that a path lies in. */
export async function treeOf(revision: string, path: string): Promise<string | undefined> {
  return treeIn(await repositoryOf(path), revision);
}

async function treeIn(repository: string, revision: string): Promise<string | undefined> {
  const verify = async (name: string): Promise<string | undefined> => {
    const { code, output } = await tryGit(repository, [
      'rev-parse',
      '--verify',
      '--quiet',
      '--end-of-options',
      name,
    ]);
    return code === 0 ? output.toString().trim() : undefined;
  };
  // In two steps, since a suffix would become part of a revision such as ":/words of a message".
  const named = revision.startsWith('-') ? undefined : await verify(revision);
  return named && verify(`${named}^{tree}`);
}

/** `HEAD` names a branch that has no commit yet. */
async function isBeforeFirstCommit(repository: string): Promise<boolean> {
  return (await tryGit(repository, ['rev-parse', '--verify', '--quiet', 'HEAD'])).code === 1;
}

/** From today's path to the earlier one. The index still knows a file that was moved and then rewritten. */
async function renamesSince(trees: ReadonlyMap<string, string>): Promise<Map<string, string>> {
  const renames = new Map<string, string>();
  for (const [repository, tree] of trees) {
    for (const where of [[], ['--cached']]) {
      const options = ['--find-renames', '--diff-filter=R', '--name-status', '-z', ...where];
      const listing = await git(repository, ['diff-index', ...options, tree, '--']);
      for (const [, then, now] of listing.toString().matchAll(/R\d+\0([^\0]*)\0([^\0]*)\0/g))
        renames.set(joinPath(repository, now!), joinPath(repository, then!));
    }
  }
  return renames;
}
