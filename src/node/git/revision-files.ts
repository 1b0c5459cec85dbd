import { ensure } from '../../base/collections';
import { baseName, foldersUpFrom, joinPath, parentPath, pathWithin, resolvePath } from '../../base/paths';
import { quote } from '../../base/wording';
import { type FileContent, FileError, type Files, type FolderEntry } from '../../model/files';
import { contentOf } from '../disk-files';
import { realPath } from '../real-path';
import { git, repositoryOf, tryGit } from './run-git';

const LINK_MODE = '120000';
const MOST_LINKS_FOLLOWED = 40;

/** The files of a repository as a commit has them, under the paths that they have on the disk. */
export class RevisionFiles implements Files {
  private readonly blobs = new Map<string, string>();
  private readonly links = new Map<string, string>();
  private readonly folders = new Map<string, Set<string>>();
  private readonly fetched = new Map<string, Buffer>();

  private constructor(
    private readonly repository: string,
    private readonly revision: string,
    /** A path that the caller uses, with the real one that it stands for. */
    private readonly alias: readonly [path: string, real: string],
  ) {}

  /** Of the repository that `path` lies in. */
  static async at(revision: string, path: string): Promise<RevisionFiles> {
    const repository = await repositoryOf(path);
    const verify = (name: string): ReturnType<typeof tryGit> =>
      tryGit(repository, ['rev-parse', '--verify', '--quiet', '--end-of-options', name]);
    // In two steps, since a suffix would become part of a revision such as ":/words of a message".
    const named = revision.startsWith('-') ? undefined : await verify(revision);
    const tree = named?.code === 0 ? await verify(`${named.output.toString().trim()}^{tree}`) : undefined;
    if (tree?.code !== 0) throw new FileError(path, `its repository has no revision ${quote(revision)}.`);

    const files = new RevisionFiles(repository, revision, [path, realPath(path)]);
    await files.index(tree.output.toString().trim());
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

  /** Reads many files with one run of Git. */
  async fetch(paths: readonly string[]): Promise<void> {
    await this.fetchBlobs(paths.flatMap((path) => this.blobs.get(this.resolve(path)) ?? []));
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

  async read(path: string): Promise<FileContent> {
    return contentOf(await this.readBytes(path));
  }

  async readBytes(path: string): Promise<Buffer> {
    const blob = this.blobs.get(this.resolve(path));
    if (blob === undefined) throw new FileError(path, `there is no such file in ${quote(this.revision)}.`);
    await this.fetchBlobs([blob]);
    return this.fetched.get(blob)!;
  }

  async readEnds(path: string): Promise<string> {
    return (await this.read(path)).text;
  }

  realPathOf(path: string): Promise<string> {
    return Promise.resolve(this.resolve(path));
  }

  private async index(tree: string): Promise<void> {
    const listing = await git(this.repository, ['ls-tree', '-r', '-z', '--full-tree', tree]);
    const linkBlobs = new Map<string, string>();
    for (const [, mode, blob, name] of listing.toString().matchAll(/(\d+) blob (\w+)\t([^\0]*)\0/g)) {
      const path = joinPath(this.repository, name!);
      (mode === LINK_MODE ? linkBlobs : this.blobs).set(path, blob!);
      for (const child of foldersUpFrom(path)) {
        const names = ensure(this.folders, parentPath(child), () => new Set<string>());
        if (child === this.repository || names.has(baseName(child))) break;
        names.add(baseName(child));
      }
    }
    await this.fetchBlobs([...linkBlobs.values()]);
    for (const [path, blob] of linkBlobs)
      this.links.set(path, resolvePath(parentPath(path), this.fetched.get(blob)!.toString()));
  }

  private async fetchBlobs(blobs: readonly string[]): Promise<void> {
    const wanted = [...new Set(blobs)].filter((blob) => !this.fetched.has(blob));
    if (wanted.length === 0) return;
    const output = await git(this.repository, ['cat-file', '--batch'], `${wanted.join('\n')}\n`);
    let at = 0;
    for (const blob of wanted) {
      const start = output.indexOf('\n', at) + 1;
      const size = Number(output.toString('latin1', at, start - 1).split(' ')[2]);
      if (Number.isNaN(size)) throw new FileError(this.repository, `Git lacks the object ${blob}.`);
      this.fetched.set(blob, output.subarray(start, start + size));
      at = start + size + 1;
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
