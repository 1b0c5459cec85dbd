import { type Disposable, type GlobPattern, RelativePattern, type Uri, workspace } from 'vscode';
import { joinPath, parentPath } from '../../base/paths';
import { FOLDER_FORMAT } from '../../formats';
import { diskOf } from '../host';
import type { LiveSource } from '../workspace/live-source';
import { isAtOrBelow, parentOf, realUriOf } from './identity';

export function watchGlob(pattern: GlobPattern, onEvent: (uri: Uri) => void): Disposable {
  const watcher = workspace.createFileSystemWatcher(pattern);
  for (const event of [watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete]) event(onEvent);
  return watcher;
}

/**
 * Watches the folders that sources depend on, where the workspace's own watcher is blind: outside the workspace,
 * and on Linux in folders that were created in quick succession, as a checkout creates them.
 */
export class FolderWatchers implements Disposable {
  private readonly watchers = new Map<string, { readonly folder: Uri; readonly watcher: Disposable }>();
  private isDisposed = false;

  constructor(private readonly onEvent: (uri: Uri) => void) {}

  /** `touched` are paths that may have been replaced, which leaves a watcher at or below them on a folder that is gone. */
  async follow(sources: readonly LiveSource[], touched: readonly Uri[] = []): Promise<void> {
    const folders = (await Promise.all(sources.map(foldersOf))).flat();
    const wanted = new Map(this.isDisposed ? [] : folders.map((folder) => [folder.toString(), folder]));
    for (const [key, { folder, watcher }] of this.watchers) {
      const isReplaced = touched.some((uri) => isAtOrBelow(folder, uri));
      if (wanted.has(key) && !isReplaced) continue;
      watcher.dispose();
      this.watchers.delete(key);
    }
    for (const [key, folder] of wanted) {
      const watcher = this.watchers.has(key) ? undefined : this.watch(folder);
      if (watcher) this.watchers.set(key, { folder, watcher });
    }
  }

  dispose(): void {
    this.isDisposed = true;
    for (const { watcher } of this.watchers.values()) watcher.dispose();
    this.watchers.clear();
  }

  private watch(folder: Uri): Disposable | undefined {
    const direct = diskOf(folder)?.watch(folder, this.onEvent);
    if (direct) return direct;
    return workspace.getWorkspaceFolder(folder)
      ? undefined
      : watchGlob(new RelativePattern(folder, '*'), this.onEvent);
  }
}

async function foldersOf({
  uri,
  uris,
  stopWordUris,
  files,
  config,
  isDirectory,
}: LiveSource): Promise<Uri[]> {
  if (uri.scheme === 'untitled') return [];
  const paths = [...[...uris, ...stopWordUris].map(({ path }) => path), config?.file?.path ?? uri.path].map(
    parentPath,
  );
  if (isDirectory) {
    const entries = await files.list(uri.path).catch(() => []);
    const itemFolders = entries.filter(
      ({ name, type }) => type === 'folder' && FOLDER_FORMAT.folder.holdsItems(name),
    );
    paths.push(uri.path, ...itemFolders.map(({ name }) => joinPath(uri.path, name)));
  }
  // A change to a file is reported where it lies, not where a link to it does.
  return [...paths.map((path) => files.storedUriOf(path)), ...uris.map((own) => parentOf(realUriOf(own)))];
}
