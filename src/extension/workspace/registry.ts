import { type Disposable, EventEmitter, type LogOutputChannel, type Uri, workspace } from 'vscode';
import { forEach } from '../../base/work';
import { SynListError } from '../../core/errors';
import { FOLDER_FORMAT } from '../../formats';
import type { Location } from '../../formats/format';
import { onceEach } from '../../project/identity';
import { isSameLocation } from '../../project/location';
import { Recogniser } from '../../project/recogniser';
import { openDocumentAt } from '../files/document-text';
import { EditorFiles } from '../files/editor-files';
import { identityOf, possibleSourcesOf } from '../files/identity';
import { inSlices } from '../time-slicing';
import { LiveSource } from './live-source';

/** A larger file is held in memory only while it is open, or once something has asked for it. */
const LARGEST_KEPT_WHILE_CLOSED = 2 * 1024 * 1024;

/** The sources that the editor knows of. */
export class Registry implements Disposable {
  /** By identity. Files that are read together each lead to their one source. */
  private readonly sources = new Map<string, LiveSource>();
  private readonly changed = new EventEmitter<LiveSource>();
  private readonly removed = new EventEmitter<LiveSource>();
  private readonly reconfigured = new EventEmitter<void>();
  /** A source has come or gone, or has read its configuration. Unlike `onDidChange`, typing does not fire it. */
  readonly onDidReconfigure = this.reconfigured.event;
  /** A source has been found, has become busy, or has settled. */
  readonly onDidChange = this.changed.event;
  readonly onDidRemove = this.removed.event;
  /** Resolves when the latest search of the workspace has ended. */
  searched: Promise<void> = Promise.resolve();

  constructor(private readonly log: LogOutputChannel) {}

  /** Everything that is being followed, even a file that only seemed to be a dataset. */
  tracked(): LiveSource[] {
    return [...new Set(this.sources.values())];
  }

  /** The sources that hold a dataset, or are expected to once loaded, in the order of their paths. */
  all(): LiveSource[] {
    return this.tracked()
      .filter((live) => live.current?.datasets.length !== 0)
      .sort((a, b) => a.uri.path.localeCompare(b.uri.path));
  }

  /** The known source that a file belongs to. */
  owning(uri: Uri): LiveSource | undefined {
    for (const identity of possibleSourcesOf(uri)) {
      const live = this.sources.get(identity);
      if (live?.covers(uri)) return live;
    }
    return undefined;
  }

  /**
   * The source that a file belongs to, or that a folder is the root of, looking at it now if it is not known yet. A
   * closed file that the user has chosen is judged as an open one is.
   */
  async find(uri: Uri, isChosen = false): Promise<LiveSource | undefined> {
    const known = this.sources.get(identityOf(uri)) ?? this.owning(uri);
    if (known || !isEditable(uri)) return known;
    const files = new EditorFiles(uri);
    const path = uri.path.replace(/(?<=.)\/$/, '');
    if ((await files.typeOf(path)) === 'folder') {
      return (await FOLDER_FORMAT.folder.isRoot(files, path))
        ? this.track(uri, { path, format: FOLDER_FORMAT })
        : undefined;
    }
    const language = openDocumentAt(uri)?.languageId ?? (isChosen ? 'plaintext' : undefined);
    const location = await new Recogniser(files).locationOf(path, language);
    return location && this.track(uri, location);
  }

  /** Starts to follow the sources that the files belong to. All are in one file system. */
  async consider(uris: readonly Uri[]): Promise<void> {
    const [base] = uris;
    if (!base) return;
    const unknown: string[] = [];
    await inSlices(
      forEach(uris, (uri) => {
        const live = this.owning(uri);
        // A file that was opened under a name outside the workspace would be forgotten on closing it.
        const isMisnamed = live && !live.isDirectory && !workspace.getWorkspaceFolder(live.uri);
        if (isMisnamed) this.drop(live);
        if (!live || isMisnamed) unknown.push(uri.path);
      }),
    );
    const files = new EditorFiles(base);
    for (const location of await onceEach(files, await new Recogniser(files).locationsOf(unknown)))
      await this.track(base, location);
  }

  /** Loads or unloads a source, by whether it is worth its memory. */
  async loadIfWorthwhile(live: LiveSource): Promise<void> {
    // An open file does not wait for an answer about its size.
    const sizes = live.document ? [] : await live.sizes();
    const isWorthIt = sizes.reduce((sum, size) => sum + size, 0) <= LARGEST_KEPT_WHILE_CLOSED;
    if (this.sources.get(live.identity) !== live) return;
    if (isWorthIt || live.document) live.load();
    else live.unload();
  }

  /** Looks at a source's files anew, since their format or their company may have changed. Resolves to whether it stays. */
  async relocate(live: LiveSource): Promise<boolean> {
    const { uri, location, document, uris } = live;
    const files = new EditorFiles(uri);
    const found = await new Recogniser(files).locationOf(location.path, document?.languageId);
    if (found && isSameLocation(found, location)) return true;
    this.drop(live);
    for (const member of uris) if ((await files.typeOf(member.path)) === 'file') await this.find(member);
    return false;
  }

  drop(live: LiveSource): void {
    if (this.sources.get(live.identity) !== live) return;
    for (const identity of live.identities) this.sources.delete(identity);
    live.dispose();
    this.log.info(`No longer following ${live.uri.toString(true)}`);
    this.removed.fire(live);
    this.reconfigured.fire();
  }

  dispose(): void {
    for (const live of this.tracked()) this.drop(live);
    this.changed.dispose();
    this.removed.dispose();
    this.reconfigured.dispose();
  }

  private async track(base: Uri, location: Location): Promise<LiveSource> {
    const key = identityOf(base.with({ path: location.path }));
    const known = this.sources.get(key);
    if (known && (!location.members || isSameLocation(known.location, location))) return known;
    const live = new LiveSource(base, location, {
      changed: () => {
        if (this.sources.get(key) === live) this.changed.fire(live);
      },
      configured: () => {
        this.reconfigured.fire();
      },
      failed: (error) => {
        this.log.error(error instanceof SynListError ? error.message : (error as Error));
      },
    });
    for (const identity of live.identities) {
      const replaced = this.sources.get(identity);
      if (replaced) this.drop(replaced);
    }
    for (const identity of live.identities) this.sources.set(identity, live);
    this.log.info(`Following ${live.uri.toString(true)} (${location.format.name})`);
    this.reconfigured.fire();
    await this.loadIfWorthwhile(live);
    return live;
  }
}

/** Other schemes show a file's past, as in a diff, or are not files at all. */
export function isEditable({ scheme }: Uri): boolean {
  return (
    scheme === 'file' ||
    scheme === 'untitled' ||
    (workspace.workspaceFolders ?? []).some(({ uri }) => uri.scheme === scheme)
  );
}
