/**
 * The search for datasets. It lists folders itself: VS Code's `findFiles` obeys neither `.gitignore` nor
 * `search.exclude`, and never answers in a virtual folder that has no search provider.
 */
import type { URI } from 'vscode-uri';
import { ensure } from '../../base/collections';
import { baseName, isNeverSearched, pathWithin } from '../../base/paths';
import { mayHoldDataset } from '../../engine/project/location';
import { IGNORE_FILES } from '../ignore-rules';
import { Search } from '../search';
import type { Document } from '../workspace';
import { parentOf } from './identity';
import type { LiveSource } from './live-source';
import type { Registry } from './registry';

/** Looking at this many files takes a few milliseconds, which is as long as other work ever waits for a search. */
const FILES_AT_ONCE = 25;

export function isCandidate({ path }: URI): boolean {
  return mayHoldDataset(path);
}

export function isPassedOver({ path }: URI): boolean {
  return path.split('/').some(isNeverSearched);
}

/** The source of a document, even where no search would come to it. That holds only for as long as it is open. */
export async function findOpen(registry: Registry, document: Document): Promise<LiveSource | undefined> {
  const live = await registry.find(document.uri);
  if (!live || !document.isClosed) return live;
  await release(registry, live);
  return undefined;
}

/** For a source whose document has been closed: it stays if a search would find it. */
export async function release(registry: Registry, live: LiveSource): Promise<void> {
  if (live.isDirectory) return;
  // Its language no longer counts, and a table that nobody has declared is followed only while it is open.
  live.isChosen = false;
  await dropUnsearched(registry, [live]);
  if (registry.owning(live.uri) === live && (await registry.relocate(live)))
    await registry.loadIfWorthwhile(live);
}

/** Looks at the open documents, which may lie anywhere, and then through every workspace folder. A later search takes over. */
export function searchWorkspace(registry: Registry): Promise<void> {
  const isSuperseded = (): boolean => registry.searched !== searched;
  const search = async (): Promise<void> => {
    for (const document of registry.workspace.documents()) await findOpen(registry, document);
    for (const uri of registry.workspace.folders()) {
      const root = rootOf(registry, uri)!;
      await considerAll(
        registry,
        root,
        searchOf(registry, root).filesBelow(root.path, () => registry.workspace.scheduler.pace()),
        isSuperseded,
      );
      if (isSuperseded()) return registry.searched;
    }
  };
  const searching = search();
  const searched: Promise<void> = (registry.searched = searching.catch(() => undefined));
  return searching;
}

/** Looks at the paths that have appeared or changed, and through the folder of each ignore file among them. */
export async function searchAmong(
  registry: Registry,
  touched: readonly URI[],
  { everywhere = false } = {},
): Promise<void> {
  const reruled = touched.filter(({ path }) => IGNORE_FILES.includes(baseName(path))).map(parentOf);
  const mayBeIgnored = (live: LiveSource): boolean =>
    everywhere
      ? !live.isChosen && rootOf(registry, live.uri) !== undefined
      : reruled.some((folder) => registry.identities.isAtOrBelow(live.uri, folder));
  await dropUnsearched(registry, registry.tracked().filter(mayBeIgnored));
  if (everywhere) return searchWorkspace(registry);

  const byRoot = new Map<string, { root: URI; paths: string[] }>();
  for (const uri of [...reruled, ...touched]) {
    await registry.workspace.scheduler.pace();
    const root = rootOf(registry, uri);
    if (root && !registry.owning(uri))
      ensure(byRoot, root.toString(), () => ({ root, paths: [] })).paths.push(uri.path);
  }
  for (const { root, paths } of byRoot.values())
    await considerAll(registry, root, filesAmong(registry, root, paths));
}

/** For when the folders or the settings of the search have changed. */
export async function searchAnew(registry: Registry): Promise<void> {
  await dropUnsearched(registry, registry.tracked());
  await searchWorkspace(registry);
}

/** Lets go of those of the sources that a search would not come to, unless they are open. */
async function dropUnsearched(registry: Registry, sources: readonly LiveSource[]): Promise<void> {
  const searches = new Map<string, Search>();
  for (const live of sources) {
    const root = rootOf(registry, live.uri);
    const search = root && ensure(searches, root.toString(), () => searchOf(registry, root));
    const areFound = search
      ? live.uris.map(({ path }) => (live.isDirectory ? search.enters(path) : search.takes(path)))
      : [];
    if ((await Promise.all(areFound)).includes(true)) continue;
    if (!registry.workspace.documents().some(({ uri, isClosed }) => !isClosed && live.covers(uri)))
      registry.drop(live);
  }
}

/** A folder that is moved in reports only itself. */
async function* filesAmong(
  registry: Registry,
  root: URI,
  paths: readonly string[],
): AsyncGenerator<string[]> {
  const [search, files] = [searchOf(registry, root), registry.filesAt(root)];
  const walked: string[] = [];
  for (const path of paths.toSorted((a, b) => a.length - b.length)) {
    await registry.workspace.scheduler.pace();
    if (walked.some((folder) => pathWithin(folder, path) !== undefined)) continue;
    const isTaken = await search.takes(path);
    const type = isTaken || (await search.enters(path)) ? await files.typeOf(path) : undefined;
    if (type === 'folder') {
      walked.push(path);
      yield* search.filesBelow(path, () => registry.workspace.scheduler.pace());
    } else if (isTaken) {
      // Even a file that is gone: its going may be what makes a dataset of the folder.
      yield [path];
    }
  }
}

async function considerAll(
  registry: Registry,
  root: URI,
  batches: AsyncIterable<readonly string[]>,
  isStale = (): boolean => false,
): Promise<void> {
  const { revision } = registry;
  const waiting: URI[] = [];
  const considerWaiting = async (): Promise<void> => {
    await registry.workspace.scheduler.giveWay();
    const found = await registry.consider(waiting.splice(0));
    if (registry.revision !== revision) await dropUnsearched(registry, found);
  };
  for await (const paths of batches) {
    for (const path of paths) {
      if (isStale()) return;
      if (waiting.push(root.with({ path })) === FILES_AT_ONCE) await considerWaiting();
    }
  }
  await considerWaiting();
}

/** The workspace folder that a URI is in, spelt as in that URI: on Windows their drive letters may differ in case. */
function rootOf({ workspace }: Registry, uri: URI): URI | undefined {
  const folder = workspace.folderOf(uri)?.path.replace(/\/$/, '');
  return folder === undefined ? undefined : uri.with({ path: uri.path.slice(0, folder.length) || '/' });
}

function searchOf(registry: Registry, root: URI): Search {
  const { workspace } = registry;
  return new Search(registry.filesAt(root), root.path, workspace.searchSettingsOf(root));
}
