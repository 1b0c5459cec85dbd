import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { baseName, parentPath, pathWithin, temporaryName } from '../../base/paths';
import { markersIn, possibleRootOf } from '../../engine/project/location';
import { RefusedWriteError } from '../../model/files';
import { realPath, realPlace } from '../real-path';
import { namingSync } from '../system-error';
import { Claim } from './claim';
import { retrying } from './retry';

/** Keeps other writers from a dataset, under any of its names, while its files are compared and changed. */
export class Lock {
  /** By the real path of the file or folder that is claimed. */
  private readonly claims = new Map<string, Claim>();
  private readonly claimsByFile = new Map<string, Claim>();

  private constructor(private readonly path: string) {}

  /** The file need not exist yet, nor its folder. `others` are those that it is one list with. */
  static onFile(path: string, others: readonly string[] = []): Lock {
    return new Lock(path).take([path, ...others].map((file) => realPath(file)));
  }

  /** Links may lead some of the files that are to be changed out of the folder. */
  static onFolder(path: string, files: readonly string[]): Lock {
    const places = files.flatMap((file) => [realPath(file), realPlace(file)]);
    return new Lock(path).take(places, realPath(path));
  }

  /** For the real path of a locked file: a path on the same disk, which leads nowhere once the lock is lost. */
  temporaryFor(file: string): string {
    const claim = this.claimsByFile.get(file) ?? [...this.claims.values()][0]!;
    return join(claim.path, temporaryName());
  }

  refuseIfLost(): void {
    if ([...this.claims.values()].every((claim) => claim.stands)) return;
    throw new RefusedWriteError(this.path, 'writing took so long that another writer took over. Try again.');
  }

  release(): void {
    for (const claim of this.claims.values()) claim.withdraw();
  }

  private take(files: readonly string[], root?: string): this {
    namingSync(this.path, () => {
      if (root !== undefined) this.claimOn(root, () => new Claim(root));
      for (const file of files) {
        if (root === undefined || pathWithin(root, file) === undefined)
          this.claimsByFile.set(file, this.claimFor(file));
      }
      retrying(
        () => this.stakeAllOrNone(),
        (error) => error instanceof RefusedWriteError,
      );
    });
    return this;
  }

  /** A file of a directory dataset has the lock of the whole, however it was reached. */
  private claimFor(file: string): Claim {
    const root = possibleRootOf(file);
    if (root !== undefined && markersIn(root).some(existsSync))
      return this.claimOn(root, () => new Claim(root));
    ensureFolder(parentPath(file));
    return this.claimOn(file, () => new Claim(parentPath(file), baseName(file)));
  }

  private claimOn(subject: string, create: () => Claim): Claim {
    if (!this.claims.has(subject)) this.claims.set(subject, create());
    return this.claims.get(subject)!;
  }

  private stakeAllOrNone(): void {
    try {
      if (![...this.claims.values()].every((claim) => claim.stake()))
        throw new RefusedWriteError(this.path, 'another program is writing to it. Try again in a moment.');
    } catch (error) {
      this.release();
      throw error;
    }
  }
}

/** Windows refuses to make the root of a drive, even though it exists. */
export function ensureFolder(path: string): void {
  if (!existsSync(path)) mkdirSync(path, { recursive: true });
}
