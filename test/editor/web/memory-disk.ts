// The workspace of the web run: a virtual folder with no search provider, which lives in the worker's memory.
import { dirname } from 'node:path';
import { EventEmitter, FileChangeType, FilePermission, FileSystemError, FileType, Uri } from 'vscode';

export const SCHEME = 'memory';

const isAtOrBelow = (path, folder) => path === folder || path.startsWith(`${folder}/`);
const uriOf = (path) => Uri.from({ scheme: SCHEME, path });

/** A `FileSystemProvider` that answers at once, so that it can also stand behind the `…Sync` functions of `node:fs`. */
class MemoryDisk {
  #root = { children: new Map(), mtime: 0 };
  #clock = 0;
  #changed = new EventEmitter();
  #changes = [];
  onDidChangeFile = this.#changed.event;

  watch() {
    return { dispose() {} };
  }

  stat({ path }) {
    const { children, bytes, mtime, isReadOnly } = this.#existing(path);
    const permissions = isReadOnly ? FilePermission.Readonly : undefined;
    const type = children ? FileType.Directory : FileType.File;
    return { type, ctime: 0, mtime, size: bytes?.length ?? 0, permissions };
  }

  readDirectory({ path }) {
    return Array.from(this.#childrenOf(path), ([name, { children }]) => [
      name,
      children ? FileType.Directory : FileType.File,
    ]);
  }

  readFile({ path }) {
    const { bytes } = this.#existing(path);
    if (!bytes) throw FileSystemError.FileIsADirectory(path);
    return bytes.slice();
  }

  createDirectory({ path }) {
    if (this.has(path)) return;
    this.createDirectory({ path: dirname(path) });
    this.#put(path, { children: new Map(), mtime: this.#now() });
  }

  writeFile({ path }, bytes) {
    if (this.#find(path)?.children) throw FileSystemError.FileIsADirectory(path);
    this.#put(path, { bytes: new Uint8Array(bytes), mtime: this.#now() });
  }

  delete({ path }) {
    this.#existing(path);
    this.#childrenOf(dirname(path)).delete(nameIn(path));
    this.#report(FileChangeType.Deleted, path);
  }

  rename(from, to, { overwrite }) {
    const entry = this.#existing(from.path);
    if (isAtOrBelow(to.path, from.path) || (this.has(to.path) && !overwrite))
      throw FileSystemError.FileExists(to.path);
    this.#put(to.path, entry);
    this.delete(from);
  }

  has(path) {
    return this.#find(path) !== undefined;
  }

  setReadOnly(path, isReadOnly) {
    this.#existing(path).isReadOnly = isReadOnly;
  }

  #find(path) {
    const names = path.split('/').filter(Boolean);
    return names.reduce((entry, name) => entry?.children?.get(name), this.#root);
  }

  #existing(path) {
    const entry = this.#find(path);
    if (!entry) throw FileSystemError.FileNotFound(path);
    return entry;
  }

  #childrenOf(path) {
    const { children } = this.#existing(path);
    if (!children) throw FileSystemError.FileNotADirectory(path);
    return children;
  }

  #put(path, entry) {
    const type = this.has(path) ? FileChangeType.Changed : FileChangeType.Created;
    this.#childrenOf(dirname(path)).set(nameIn(path), entry);
    this.#report(type, path);
  }

  /** VS Code tells two versions of a file apart by their times. */
  #now() {
    return (this.#clock = Math.max(this.#clock + 1, Date.now()));
  }

  #report(type, path) {
    if (this.#changes.push({ type, uri: uriOf(path) }) === 1)
      setTimeout(() => this.#changed.fire(this.#changes.splice(0)), 10);
  }
}

function nameIn(path) {
  return path.split('/').findLast(Boolean);
}

export const memoryDisk = new MemoryDisk();
