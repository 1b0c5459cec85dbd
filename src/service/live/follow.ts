/** Keeps the registry and its sources in step with all that happens in the workspace. */
import type { URI } from 'vscode-uri';
import { groupBy } from '../../base/collections';
import { allOf, type Disposable } from '../../base/events';
import { baseName } from '../../base/paths';
import { maybeSettings } from '../../engine/project/index-settings';
import { CONFIG_FILE } from '../../model/config';
import { IGNORE_FILES } from '../ignore-rules';
import type { Scheduler } from '../scheduler';
import type { WorkspaceEvent } from '../workspace';
import { findOpen, isCandidate, isPassedOver, release, searchAmong, searchAnew } from './discovery';
import { FolderWatchers } from './folder-watchers';
import { followSettings } from './follow-settings';
import { parentOf } from './identity';
import type { LiveSource } from './live-source';
import type { Registry } from './registry';

const GATHER_MILLISECONDS = 50;
/** A document that is no dataset is looked at again at most this often while the user types in it. */
const LOOK_AGAIN_MILLISECONDS = 300;

export function followWorkspace(registry: Registry): Disposable {
  const { workspace } = registry;
  const onError = (error: unknown): void => registry.report(error);
  const watchers = new FolderWatchers(registry);
  const stored = new Batcher(workspace.scheduler, GATHER_MILLISECONDS, onError, (uris) =>
    followStored(registry, watchers, uris),
  );
  const strangers = new Batcher(workspace.scheduler, LOOK_AGAIN_MILLISECONDS, onError, async (uris) => {
    for (const uri of uris) {
      if (isDependency(uri)) stored.add(uri);
      const document = registry.filesAt(uri).documentAt(uri.path);
      if (document) await findOpen(registry, document);
    }
  });
  // A list may be the reference of another.
  const dependents = new Batcher(workspace.scheduler, LOOK_AGAIN_MILLISECONDS, onError, (uris) => {
    for (const live of registry.tracked())
      if (uris.some((uri) => !live.covers(uri) && (live.isBusy || live.dependsOn(uri))))
        live.reloadIfDependenciesChanged();
    return Promise.resolve();
  });
  const settings = new Batcher(workspace.scheduler, LOOK_AGAIN_MILLISECONDS, onError, (uris) =>
    followSettings(registry, uris),
  );
  const noteSettings = (live: LiveSource): void => {
    if (!live.isBusy) for (const uri of live.uris) if (maybeSettings(uri.path)) settings.add(uri);
  };
  const isDependency = (uri: URI): boolean =>
    isConfig(uri) ||
    IGNORE_FILES.includes(baseName(uri.path)) ||
    registry.tracked().some((live) => live.dependsOn(uri));

  async function follow(event: WorkspaceEvent): Promise<void> {
    if (event.type === 'scope') {
      registry.revision++;
      await searchAnew(registry);
    } else if (event.type === 'encoding') {
      for (const live of registry.tracked()) if (live.config) live.reload();
    } else if (event.type === 'stored') {
      if (!isPassedOver(event.uri)) stored.add(event.uri);
    } else await followDocument(event);
  }

  async function followDocument(event: Extract<WorkspaceEvent, { document: unknown }>): Promise<void> {
    const { document } = event;
    const { uri, version } = document;
    if (!registry.isEditable(uri)) return;
    if (event.type === 'opened') registry.identities.forgetLinks(uri);
    const live =
      registry.owning(uri) ?? (event.type === 'opened' ? await findOpen(registry, document) : undefined);
    if (event.type === 'edited') {
      live?.update((updater) => updater.follow(document, event.previousVersion, version, event.edits));
      (live ? dependents : strangers).add(uri);
      return;
    }
    if (event.type === 'shown' && live?.pathOf(document) !== undefined) return;
    // A document that is closed unsaved may have hidden that its file is a dataset.
    if (event.type === 'closed' || (event.type !== 'shown' && isDependency(uri))) stored.add(uri);
    // The source may have been following the file's document under another name, or in another encoding.
    live?.update(async (updater) => {
      await updater.reread([uri.path]);
      if (event.type === 'saved') updater.reconsider();
    });
    if (live && event.type === 'opened') live.load();
    if (live && event.type === 'closed') await release(registry, live);
  }

  return allOf(
    stored,
    strangers,
    dependents,
    settings,
    watchers,
    registry.onDidChange(noteSettings),
    registry.onDidRemove((live) => maybeSettings(live.uri.path) && settings.add(live.uri)),
    registry.onDidReconfigure(() => watchers.follow().catch(onError)),
    workspace.onDidChange((event) => follow(event).catch(onError)),
  );
}

async function followStored(
  registry: Registry,
  watchers: FolderWatchers,
  uris: readonly URI[],
): Promise<void> {
  const { identities } = registry;
  registry.revision++;
  identities.forgetLinks();
  // A link that is gone or leads elsewhere no longer names the source's file, which may have other names.
  const misnamed = registry.tracked().filter((live) => identities.of(live.uri) !== live.identity);
  for (const live of misnamed) registry.drop(live);
  // A new folder is watched before it is read, so that nothing written to it falls in between.
  await watchers.follow(uris.filter((uri) => !isCandidate(uri)));

  const byOwner = groupBy(uris, (uri) => registry.owning(uri));
  const others = byOwner.get(undefined) ?? [];
  const isConfigTouched = others.some(isConfig);
  for (const live of registry.tracked()) {
    const paths = byOwner.get(live)?.map(({ path }) => path) ?? [];
    const isFolderTouched = others.some((uri) => holdsFilesOf(registry, uri, live));
    const foreign = paths.length > 0 ? uris.filter((uri) => !live.covers(uri)) : uris;
    const touched = foreign.filter((uri) => live.dependsOn(uri));
    if ((live.isBusy ? foreign : touched).length > 0) live.reloadIfDependenciesChanged();
    // The settings of an index may have been all that made the file a list.
    const areSettingsTouched = touched.some(({ path }) => maybeSettings(path));
    if (paths.length === 0 && !isFolderTouched && !isConfigTouched && !areSettingsTouched) continue;
    if (!(await registry.relocate(live, { keepsOpen: !isConfigTouched }))) continue;
    if (isFolderTouched) live.update((updater) => updater.rescan());
    else if (paths.length > 0) live.update((updater) => updater.reread(paths));
  }
  // A search may take long, and the next change to a known source does not wait for it.
  const everywhere = misnamed.length > 0 || isConfigTouched;
  searchAmong(registry, uris, { everywhere }).catch((error: unknown) => registry.report(error));
}

/** A folder that is moved or deleted reports only itself. */
function holdsFilesOf({ identities }: Registry, uri: URI, live: LiveSource): boolean {
  if (live.uris.some((own) => identities.isAtOrBelow(own, uri))) return true;
  return live.holdsItemsIn(baseName(uri.path)) && identities.of(parentOf(uri)) === live.identity;
}

function isConfig({ path }: URI): boolean {
  return baseName(path) === CONFIG_FILE;
}

/** Collects URIs for a moment and hands them over together: a checkout changes thousands of files at once. */
class Batcher implements Disposable {
  private readonly waiting = new Map<string, URI>();
  private running: Promise<void> = Promise.resolve();

  constructor(
    private readonly scheduler: Scheduler,
    private readonly milliseconds: number,
    private readonly onError: (error: unknown) => void,
    private readonly handle: (uris: URI[]) => Promise<void>,
  ) {}

  add(uri: URI): void {
    if (this.waiting.size === 0) this.scheduler.clock.after(this.milliseconds, () => this.flush());
    this.waiting.set(uri.toString(), uri);
  }

  dispose(): void {
    this.waiting.clear();
  }

  private flush(): void {
    const uris = [...this.waiting.values()];
    this.waiting.clear();
    if (uris.length > 0) this.running = this.running.then(() => this.handle(uris)).catch(this.onError);
  }
}
