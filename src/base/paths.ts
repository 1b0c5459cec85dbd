/** Below the hosts, a path is absolute and written with `/`, whatever the platform or URI scheme. */

export function parentPath(path: string): string {
  const slash = path.lastIndexOf('/');
  return slash < 0 ? path : path.slice(0, slash) || '/';
}

export function baseName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function joinPath(folder: string, relative: string): string {
  return folder.endsWith('/') ? folder + relative : `${folder}/${relative}`;
}

/** `path` relative to `folder`, or `undefined` if it is not inside it. */
export function pathWithin(folder: string, path: string): string | undefined {
  const prefix = joinPath(folder, '');
  return path.startsWith(prefix) ? path.slice(prefix.length) : undefined;
}

/** `path` from the nearest folder that also holds `neighbour`. */
export function pathBeside(neighbour: string, path: string): string {
  for (const folder of foldersUpFrom(parentPath(neighbour))) {
    const within = pathWithin(folder, path);
    if (within !== undefined) return within;
  }
  return path;
}

/** The folder itself, then each one above it. */
export function* foldersUpFrom(folder: string): Generator<string> {
  for (let at = folder; ; at = parentPath(at)) {
    yield at;
    if (parentPath(at) === at) return;
  }
}

/** A hidden name for what is still being written. No search looks at it. */
export function temporaryName(): string {
  return `.synlist-${Math.random().toString(36).slice(2, 10)}.tmp`;
}

/** Whether a search for datasets passes over a file or folder of this name. `~$` marks what Office has open. */
export function isNeverSearched(name: string): boolean {
  return /^(?:node_modules|\.git|\.synlist-\w+\.tmp|~\$.*)$/.test(name);
}

/** What two paths have in common if any file system takes them for the same file. */
export function foldPath(path: string): string {
  return path.normalize('NFKC').toUpperCase().toLowerCase();
}

/** A path that a user wrote relative to a folder, perhaps with `.` and `..`, or with the backslashes of Windows. */
export function resolvePath(folder: string, written: string): string {
  const path = written.replaceAll('\\', '/');
  if (/^(?:[a-z]:)?\//i.test(path)) return path;
  const steps = path.split('/').filter((step) => step !== '' && step !== '.');
  return steps.reduce((at, step) => (step === '..' ? parentPath(at) : joinPath(at, step)), folder);
}
