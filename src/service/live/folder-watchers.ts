import type { URI } from 'vscode-uri';
import type { Disposable } from '../../base/events';
import { parentOf } from './identity';
import type { LiveSource } from './live-source';
import type { Registry } from './registry';

/** Has the host watch the folders that sources depend on, since its watcher of the workspace may be blind to them. */
export class FolderWatchers implements Disposable {
  private readonly watchers = new Map<string, { readonly folder: URI; readonly watcher: Disposable }>();
  private isDisposed = false;

  constructor(private readonly registry: Registry) {}

  /** `touched` are paths that may have been replaced, which leaves a watcher at or below them on a folder that is gone. */
  async follow(touched: readonly URI[] = []): Promise<void> {
    const { workspace, identities } = this.registry;
    const folders = (await Promise.all(this.registry.tracked().map((live) => this.foldersOf(live)))).flat();
    const wanted = new Map(this.isDisposed ? [] : folders.map((folder) => [folder.toString(), folder]));
    for (const [key, { folder, watcher }] of this.watchers) {
      if (wanted.has(key) && !touched.some((uri) => identities.isAtOrBelow(folder, uri))) continue;
      watcher.dispose();
      this.watchers.delete(key);
    }
    for (const [key, folder] of wanted) {
      const watcher = this.watchers.has(key) ? undefined : workspace.watch(folder);
      if (watcher) this.watchers.set(key, { folder, watcher });
    }
  }

  dispose(): void {
    this.isDisposed = true;
    for (const { watcher } of this.watchers.values()) watcher.dispose();
    this.watchers.clear();
  }

  private async foldersOf(live: LiveSource): Promise<URI[]> {
    const { uri, uris, dependencyUris } = live;
    if (uri.scheme === 'untitled') return [];
    // A change to a file is reported where it lies, not where a link to it does.
    const real = uris.map((own) => this.registry.identities.realUriOf(own));
    const parents = [...uris, ...dependencyUris, ...real].map(parentOf);
    return [...parents, ...(await live.ownFolders())];
  }
}
