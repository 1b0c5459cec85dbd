/**
 * The search for datasets. It lists folders itself: `workspace.findFiles` obeys neither `.gitignore` nor
 * `search.exclude`, and never answers in a virtual folder that has no search provider.
 */
import { type Disposable, type Uri, workspace } from 'vscode';
import { ensure } from '../../base/collections';
import { baseName, isNeverSearched, pathWithin } from '../../base/paths';
import { mayHoldDataset } from '../../project/location';
import { IGNORE_FILES } from '../../project/search/ignore-rules';
import { SearchScope, type SearchSettings } from '../../project/search/search-scope';
import { diskOf } from '../host';
import { giveWay, pace } from '../time-slicing';
import { isEditable, type Registry } from '../workspace/registry';
import { EditorFiles } from './editor-files';
import { isAtOrBelow, parentOf } from './identity';

/** Looking at this many files takes a few milliseconds, which is as long as other work ever waits for a search. */
const FILES_AT_ONCE = 25;
const SETTINGS = ['files.exclude', 'search.exclude', 'search.useIgnoreFiles', 'search.followSymlinks'];

export function isCandidate({ path }: Uri): boolean {
  return mayHoldDataset(path);
}

export function isPassedOver({ path }: Uri): boolean {
  return path.split('/').some(isNeverSearched);
}

/** Looks at the open documents, which may lie anywhere, and then through every workspace folder. A later search takes over. */
export function searchWorkspace(registry: Registry): Promise<void> {
  const isSuperseded = (): boolean => registry.searched !== searched;
  const search = async (): Promise<void> => {
    for (const { uri } of workspace.textDocuments) if (isEditable(uri)) await registry.find(uri);
    for (const { uri } of workspace.workspaceFolders ?? []) {
      const root = rootOf(uri)!;
      await considerAll(registry, root, scopeOf(root).filesBelow(root.path, pace), isSuperseded);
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
  touched: readonly Uri[],
  { everywhere = false } = {},
): Promise<void> {
  const reruled = touched.filter(({ path }) => IGNORE_FILES.includes(baseName(path))).map(parentOf);
  await dropIgnored(registry, reruled);
  if (everywhere) return searchWorkspace(registry);

  const byRoot = new Map<string, { root: Uri; paths: string[] }>();
  for (const uri of [...reruled, ...touched]) {
    await pace();
    const root = rootOf(uri);
    if (root && !registry.owning(uri))
      ensure(byRoot, root.toString(), () => ({ root, paths: [] })).paths.push(uri.path);
  }
  for (const { root, paths } of byRoot.values()) await considerAll(registry, root, filesAmong(root, paths));
}

/** For when the settings of the search have changed. */
export async function searchAnew(registry: Registry): Promise<void> {
  await dropIgnored(registry, workspace.workspaceFolders?.map(({ uri }) => uri) ?? []);
  await searchWorkspace(registry);
}

export function onDidChangeSearchSettings(listener: () => void): Disposable {
  return workspace.onDidChangeConfiguration((event) => {
    if (SETTINGS.some((setting) => event.affectsConfiguration(setting))) listener();
  });
}

/** Lets go of the sources in these folders that are now ignored, unless they are open. */
async function dropIgnored(registry: Registry, folders: readonly Uri[]): Promise<void> {
  const scopes = new Map<string, SearchScope>();
  for (const live of registry.tracked()) {
    const root = folders.some((folder) => isAtOrBelow(live.uri, folder)) && rootOf(live.uri);
    if (!root) continue;
    const scope = ensure(scopes, root.toString(), () => scopeOf(root));
    const inScope = live.uris.map(({ path }) => (live.isDirectory ? scope.enters(path) : scope.takes(path)));
    if ((await Promise.all(inScope)).includes(true)) continue;
    if (!workspace.textDocuments.some(({ uri }) => live.covers(uri))) registry.drop(live);
  }
}

/** A folder that is moved in reports only itself. */
async function* filesAmong(root: Uri, paths: readonly string[]): AsyncGenerator<string> {
  const [scope, files] = [scopeOf(root), new EditorFiles(root)];
  const walked: string[] = [];
  for (const path of paths.toSorted((a, b) => a.length - b.length)) {
    await pace();
    if (walked.some((folder) => pathWithin(folder, path) !== undefined)) continue;
    const isTaken = await scope.takes(path);
    const type = isTaken || (await scope.enters(path)) ? await files.typeOf(path) : undefined;
    if (type === 'folder') {
      walked.push(path);
      yield* scope.filesBelow(path, pace);
    } else if (isTaken) {
      // Even a file that is gone: its going may be what makes a dataset of the folder.
      yield path;
    }
  }
}

async function considerAll(
  registry: Registry,
  root: Uri,
  paths: AsyncIterable<string>,
  isStale = (): boolean => false,
): Promise<void> {
  const waiting: Uri[] = [];
  const considerWaiting = async (): Promise<void> => {
    await giveWay();
    await registry.consider(waiting.splice(0));
  };
  for await (const path of paths) {
    if (isStale()) return;
    if (waiting.push(root.with({ path })) === FILES_AT_ONCE) await considerWaiting();
  }
  await considerWaiting();
}

/** The workspace folder that a URI is in, spelt as in that URI: on Windows their drive letters may differ in case. */
function rootOf(uri: Uri): Uri | undefined {
  const folder = workspace.getWorkspaceFolder(uri)?.uri.path.replace(/\/$/, '');
  return folder === undefined ? undefined : uri.with({ path: uri.path.slice(0, folder.length) || '/' });
}

function scopeOf(root: Uri): SearchScope {
  return new SearchScope(new EditorFiles(root), root.path, settingsFor(root));
}

function settingsFor(root: Uri): SearchSettings {
  const settings = workspace.getConfiguration(undefined, root);
  const globs = { ...settings.get<object>('files.exclude'), ...settings.get<object>('search.exclude') };
  return {
    // A glob with a `when` clause hides a file beside its source. To check one file too many does no harm.
    exclude: Object.entries(globs)
      .map(([glob, isOn]) => (isOn === true ? glob.trim().replace(/^\.?\/|\/$/g, '') : ''))
      .filter((glob) => glob !== ''),
    usesIgnoreFiles: settings.get<boolean>('search.useIgnoreFiles', true),
    // Only a disk can tell that links form a loop.
    followsLinks: settings.get<boolean>('search.followSymlinks', true) && diskOf(root) !== undefined,
  };
}
