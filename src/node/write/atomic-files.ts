/** Single writes that either happen whole or not at all, wherever the process is killed or the disk fills up. */
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  openSync,
  realpathSync,
  rmdirSync,
  type Stats,
  statSync,
  symlinkSync,
  unlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, relative } from 'node:path';
import { RefusedWriteError } from '../../model/files';
import { realPath, realPlace } from '../real-path';
import { errorCode, ignoringFailure } from '../system-error';
import { ensureFolder, type Lock } from './lock';
import { renamePatiently } from './retry';

const ANY_WRITE_BIT = 0o222;

/**
 * A file's next content, which takes its place at once when it is whole. A file that is replaced keeps its mode, its
 * owner where that is allowed, and any symbolic link to it. Releasing the lock removes one that was not committed.
 */
export class AtomicFile {
  private readonly target: string;
  private readonly temporary: string;
  private readonly model: Stats | undefined;
  private descriptor: number | undefined;

  constructor(lock: Lock, path: string) {
    this.target = realPath(path);
    this.model = statSync(this.target, { throwIfNoEntry: false });
    if (this.model) refuseIfReadOnly(path);
    else refuseIfPresent(path);
    ensureFolder(dirname(this.target));
    this.temporary = lock.temporaryFor(this.target);
    // A private file must not be readable by others while it is being written.
    this.descriptor = openSync(this.temporary, 'wx', this.model ? 0o600 : 0o666);
  }

  append(bytes: Uint8Array): void {
    writeFileSync(this.descriptor!, bytes);
  }

  /** `beforeSwap` runs at the last moment, and may throw to call it off. */
  commit(beforeSwap?: () => void): void {
    const { model, descriptor } = this;
    if (model) {
      ignoringFailure(() => fchownSync(descriptor!, model.uid, model.gid));
      fchmodSync(descriptor!, model.mode);
    }
    fsyncSync(descriptor!);
    this.close();
    renamePatiently(this.temporary, this.target, beforeSwap);
    // After a power cut, this file must not be missing while a later deletion has lasted. Windows cannot sync a folder.
    ignoringFailure(() => syncFolder(dirname(this.target)));
  }

  close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function writeFile(lock: Lock, path: string, bytes: Uint8Array, beforeSwap?: () => void): void {
  const file = new AtomicFile(lock, path);
  try {
    file.append(bytes);
    file.commit(beforeSwap);
  } finally {
    file.close();
  }
}

/**
 * The file is moved into the lock, so that a writer that has lost its lock deletes nothing. Until the lock is released,
 * the function that is returned brings it back.
 */
export function deleteFile(lock: Lock, path: string): () => void {
  const aside = lock.temporaryFor(realPlace(path));
  renamePatiently(path, aside);
  return () => {
    ensureFolder(dirname(path));
    renamePatiently(aside, path, () => refuseIfPresent(path));
  };
}

export function renameFile(lock: Lock, path: string, to: string): void {
  ensureFolder(dirname(to));
  const check = (): void => {
    lock.refuseIfLost();
    refuseIfPresent(to);
  };
  if (lstatSync(path).isSymbolicLink()) {
    check();
    // A relative link would point at nothing from another folder.
    symlinkSync(relative(realpathSync(dirname(to)), realpathSync(path)), to);
    unlinkSync(path);
  } else renamePatiently(path, to, check);
}

export function removeIfEmpty(folder: string): void {
  ignoringFailure(() => rmdirSync(folder));
}

export function refuseIfPresent(path: string): void {
  if (lstatSync(path, { throwIfNoEntry: false })) throw new RefusedWriteError(path, 'it exists already.');
}

/** Replacing or deleting needs only a writable folder, but a read-only file is meant to stay as it is. */
export function refuseIfReadOnly(path: string): void {
  if (!isWritable(path)) throw new RefusedWriteError(path, 'the file is read-only.');
}

export function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
  } catch (error) {
    if (errorCode(error) === 'EACCES' || errorCode(error) === 'EPERM') return false;
    throw error;
  }
  // The system lets an administrator write to anything.
  return (statSync(path).mode & ANY_WRITE_BIT) !== 0;
}

function syncFolder(path: string): void {
  const descriptor = openSync(path, 'r');
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
