import { Disposable, type Uri, workspace } from 'vscode';
import { groupBy } from '../../base/collections';
import { baseName } from '../../base/paths';
import { FOLDER_FORMAT } from '../../formats';
import { CONFIG_FILE } from '../../model/config';
import { findConfig } from '../../project/config/find';
import { matches } from '../../project/config/patterns';
import { configFolderOf, pathsOf } from '../../project/location';
import {
  isCandidate,
  isPassedOver,
  onDidChangeSearchSettings,
  searchAmong,
  searchAnew,
  searchWorkspace,
} from '../files/discovery';
import { EditorFiles } from '../files/editor-files';
import { FolderWatchers, watchGlob } from '../files/folder-watchers';
import { forgetLinks, identityOf, isAtOrBelow, parentOf } from '../files/identity';
import { Batcher } from './batcher';
import type { LiveSource } from './live-source';
import type { Registry } from './registry';

const GATHER_MILLISECONDS = 50;

/** Keeps the sources in step with the disk. It watches every path, since a deleted folder reports only itself. */
export function followDisk(registry: Registry, onError: (error: unknown) => void): Disposable {
  const report = (uri: Uri): void => {
    if (!isPassedOver(uri)) batcher.add(uri);
  };
  const folders = new FolderWatchers(report);
  const batcher: Batcher = new Batcher(
    GATHER_MILLISECONDS,
    async (uris) => {
      forgetLinks();
      // A link that is gone or leads elsewhere no longer names the source's file, which may have other names.
      const misnamed = registry.tracked().filter((live) => identityOf(live.uri) !== live.identity);
      for (const live of misnamed) registry.drop(live);
      // A new folder is watched before it is read, so that nothing written to it falls in between.
      await folders.follow(
        registry.tracked(),
        uris.filter((uri) => !isCandidate(uri)),
      );
      await updateKnownSources(registry, uris);
      // A search may take long, and the next change to a known source does not wait for it.
      searchAmong(registry, uris, { everywhere: misnamed.length > 0 || uris.some(isConfig) }).catch(onError);
    },
    onError,
  );

  return Disposable.from(
    batcher,
    folders,
    watchGlob('**/*', report),
    registry.onDidReconfigure(() => folders.follow(registry.tracked()).catch(onError)),
    onDidChangeSearchSettings(() => void searchAnew(registry).catch(onError)),
    workspace.onDidChangeConfiguration((event) => {
      if (!event.affectsConfiguration('files.encoding')) return;
      for (const live of registry.tracked()) if (live.config) live.reload();
    }),
    workspace.onDidSaveTextDocument(({ uri }) => {
      if (isConfig(uri)) batcher.add(uri);
    }),
    workspace.onDidChangeWorkspaceFolders(({ removed }) => {
      for (const live of registry.tracked()) {
        const wasInside = removed.some(({ uri }) => isAtOrBelow(live.uri, uri));
        if (wasInside && !workspace.getWorkspaceFolder(live.uri) && !live.document) registry.drop(live);
      }
      searchWorkspace(registry).catch(onError);
    }),
  );
}

async function updateKnownSources(registry: Registry, uris: readonly Uri[]): Promise<void> {
  const byOwner = groupBy(uris, (uri) => registry.owning(uri));
  const strangers = byOwner.get(undefined) ?? [];
  const isConfigTouched = strangers.some(isConfig);

  for (const live of registry.tracked()) {
    const paths = byOwner.get(live)?.map(({ path }) => path) ?? [];
    const isFolderTouched = strangers.some(
      (uri) => live.uris.some((own) => isAtOrBelow(own, uri)) || isItemFolderOf(uri, live),
    );
    if (live.stopWordUris.some((own) => uris.some((uri) => isAtOrBelow(own, uri)))) live.reload();
    if (paths.length === 0 && !isFolderTouched && !isConfigTouched) continue;
    const mayHaveMoved = isConfigTouched ? !live.isDirectory : live.location.members !== undefined;
    if (mayHaveMoved && !(await registry.relocate(live))) continue;
    const isMarkerTouched = paths.some((path) => FOLDER_FORMAT.folder.markers.includes(baseName(path)));
    const config = await findConfig(new EditorFiles(live.uri), configFolderOf(live.location));
    if (
      matches(config, 'exclude', live.uri.path) ||
      !(await stillExists(live, isFolderTouched || isMarkerTouched))
    ) {
      registry.drop(live);
    } else if (
      live.config &&
      (config.file?.path !== live.config.file?.path || config.file?.text !== live.config.file?.text)
    ) {
      live.reload();
    } else if (isFolderTouched) {
      live.update((updater) =>
        live.isDirectory ? updater.rescan() : updater.reread(pathsOf(live.location)),
      );
    } else if (paths.length > 0) {
      live.update((updater) => updater.reread(paths));
    }
  }
}

async function stillExists(live: LiveSource, mayHaveChangedKind: boolean): Promise<boolean> {
  const files = new EditorFiles(live.uri);
  const type = await files.typeOf(live.uri.path);
  if (!live.isDirectory) return type === 'file' || live.document?.isDirty === true;
  return (
    type === 'folder' && (!mayHaveChangedKind || (await FOLDER_FORMAT.folder.isRoot(files, live.uri.path)))
  );
}

function isConfig({ path }: Uri): boolean {
  return baseName(path) === CONFIG_FILE;
}

function isItemFolderOf(uri: Uri, live: LiveSource): boolean {
  return (
    live.isDirectory &&
    FOLDER_FORMAT.folder.holdsItems(baseName(uri.path)) &&
    identityOf(parentOf(uri)) === live.identity
  );
}
