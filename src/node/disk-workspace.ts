import { stat } from 'node:fs/promises';
import { URI } from 'vscode-uri';
import { type Disposable, Emitter } from '../base/events';
import { baseName, joinPath, parentPath, pathWithin } from '../base/paths';
import { CONFIG_FILE } from '../model/config';
import type { Files } from '../model/files';
import { Scheduler, systemClock } from '../service/scheduler';
import type { SearchSettings } from '../service/search';
import type { Document, Workspace, WorkspaceEvent } from '../service/workspace';
import { diskFilesAt } from './disk-files';
import { realPath } from './real-path';
import { watchLocalFolder } from './watch-folder';

/**
 * Local folders, and the documents that its owner says are open. It watches each folder that the service looks into,
 * and so none that is ignored: Node's recursive watcher would walk through all of `node_modules` on Linux.
 */
export class DiskWorkspace<Opened extends Document> implements Workspace {
  readonly scheduler = new Scheduler(systemClock((callback) => void setImmediate(callback)));
  private readonly changed = new Emitter<WorkspaceEvent>();
  readonly onDidChange = this.changed.event;
  private roots: readonly URI[] = [];
  private readonly opened = new Map<string, Opened>();
  /** By the paths of their folders. */
  private readonly watchers = new Map<string, Disposable>();

  report(event: WorkspaceEvent): void {
    this.changed.fire(event);
  }

  setFolders(folders: readonly URI[]): void {
    this.roots = folders
      .filter(({ scheme }) => scheme === 'file')
      .map((uri) => uri.with({ path: uri.path.replace(/(?<=.)\/$/, '') }));
  }

  open(document: Opened): void {
    this.opened.set(document.uri.toString(), document);
    this.report({ type: 'opened', document });
  }

  close(document: Opened): void {
    this.opened.delete(document.uri.toString());
    this.report({ type: 'closed', document });
  }

  /** However the URI is spelt. */
  documentAt(uri: string): Opened | undefined {
    return this.opened.get(URI.parse(uri).toString());
  }

  documents(): Opened[] {
    return [...this.opened.values()];
  }

  folders(): readonly URI[] {
    return this.roots;
  }

  folderOf(uri: URI): URI | undefined {
    return this.roots
      .filter((root) => `${uri.toString()}/`.startsWith(root.toString().replace(/\/?$/, '/')))
      .sort((a, b) => b.path.length - a.path.length)[0];
  }

  parseUri(text: string): URI {
    return URI.parse(text);
  }

  storedFiles(base: URI): Files {
    const files = diskFilesAt((path) => base.with({ path }).fsPath);
    return {
      ...files,
      list: (folder) => {
        this.watch(base.with({ path: folder }));
        return files.list(folder);
      },
      typeOf: (path) => {
        // A configuration may yet be written in any folder where one is looked for.
        if (baseName(path) === CONFIG_FILE) this.watch(base.with({ path: parentPath(path) }));
        return files.typeOf(path);
      },
    };
  }

  realUriOf(uri: URI): URI | undefined {
    return uri.scheme === 'file' ? URI.parse(URI.file(realPath(uri.fsPath)).toString()) : undefined;
  }

  sizeOf({ fsPath }: URI): Promise<number> {
    return stat(fsPath).then(
      ({ size }) => size,
      () => 0,
    );
  }

  encodingOf(): string {
    return 'utf8';
  }

  searchSettingsOf(): SearchSettings {
    return { exclude: [], usesIgnoreFiles: true, followsLinks: true };
  }

  /** A watcher stays for as long as its folder does. */
  watch(folder: URI): undefined {
    if (this.watchers.has(folder.path)) return;
    const watcher = watchLocalFolder(folder.fsPath, (name, isReplaced) => {
      const path = joinPath(folder.path, name);
      // A folder that is only touched has a watcher of its own to say what has changed in it.
      if (this.watchers.has(path) && !isReplaced) return;
      if (this.watchers.has(path)) this.stopWatching(path);
      this.report({ type: 'stored', uri: folder.with({ path }) });
    });
    if (watcher) this.watchers.set(folder.path, watcher);
  }

  private stopWatching(top: string): void {
    for (const [path, watcher] of this.watchers) {
      if (path !== top && pathWithin(top, path) === undefined) continue;
      watcher.dispose();
      this.watchers.delete(path);
    }
  }
}
