import type { URI } from 'vscode-uri';
import { type Disposable, Emitter } from '../../base/events';
import { CancellationError, forEach } from '../../base/work';
import { matches } from '../../engine/project/config/patterns';
import { onceEach } from '../../engine/project/identity';
import { isSameLocation, sourceInFolder } from '../../engine/project/location';
import { Recogniser } from '../../engine/project/recogniser';
import { SynListError } from '../../model/errors';
import { FileError } from '../../model/files';
import type { Location } from '../../model/format';
import type { Logger, Workspace } from '../workspace';
import { UriIdentity } from './identity';
import { LiveSource } from './live-source';
import { WorkspaceFiles } from './workspace-files';

/** A larger file is held in memory only while it is open, or once something has asked for it. */
const LARGEST_KEPT_WHILE_CLOSED = 2 * 1024 * 1024;

/** The sources that the editor knows of. */
export class Registry implements Disposable {
  /** By identity. Files that are read together each lead to their one source. */
  private readonly sources = new Map<string, LiveSource>();
  private readonly changed = new Emitter<LiveSource>();
  private readonly removed = new Emitter<LiveSource>();
  private readonly reconfigured = new Emitter();
  /** A source has come or gone, or has read its configuration. Unlike `onDidChange`, typing does not fire it. */
  readonly onDidReconfigure = this.reconfigured.event;
  /** A source has been found, has become busy, or has settled. */
  readonly onDidChange = this.changed.event;
  readonly onDidRemove = this.removed.event;
  /** Resolves when the latest search of the workspace has ended. */
  searched: Promise<void> = Promise.resolve();

  /**
   * Counts changes to the workspace. A change reaches only the sources that are known by then, so one that was being
   * found meanwhile has to be looked at again.
   */
  revision = 0;
  readonly identities: UriIdentity;

  constructor(
    readonly workspace: Workspace,
    private readonly log: Logger,
  ) {
    this.identities = new UriIdentity(workspace);
  }

  /** Logs the failure of work that nobody waits for. */
  report(error: unknown): void {
    if (error instanceof CancellationError) return;
    this.log.error(
      error instanceof SynListError ? error.message : error instanceof Error ? error : String(error),
    );
  }

  /** The files as the user sees them, in the file system that the URI points into. */
  filesAt(base: URI): WorkspaceFiles {
    return new WorkspaceFiles(this.workspace, base);
  }

  /** Other schemes show a file's past, as in a diff, or are not files at all. */
  isEditable({ scheme }: URI): boolean {
    return ['file', 'untitled', ...this.workspace.folders().map((folder) => folder.scheme)].includes(scheme);
  }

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
  owning(uri: URI): LiveSource | undefined {
    for (const identity of this.identities.possibleSourcesOf(uri)) {
      const live = this.sources.get(identity);
      if (live?.covers(uri)) return live;
    }
    return undefined;
  }

  /** The same, or the one that a folder is the root of. */
  known(uri: URI): LiveSource | undefined {
    return this.sources.get(this.identities.of(uri)) ?? this.owning(uri);
  }

  /**
   * The source that a file belongs to, or that a folder is the root of, looking at it now if it is not known yet. A
   * closed file that the user has chosen is judged as an open one is, and may be a workbook.
   */
  async find(uri: URI, isChosen = false): Promise<LiveSource | undefined> {
    const known = this.known(uri);
    if (known || !this.isEditable(uri)) return known;
    const files = this.filesAt(uri);
    const path = uri.path.replace(/(?<=.)\/$/, '');
    const { revision } = this;
    const location = await this.locate(files, path, isChosen);
    const live = location && (await this.track(files, location, isChosen));
    return !live || this.revision === revision || (await this.relocate(live)) ? live : this.owning(uri);
  }

  /** Starts to follow the sources that the files belong to. All are in one file system. */
  async consider(uris: readonly URI[]): Promise<LiveSource[]> {
    const { revision } = this;
    const [base] = uris;
    if (!base) return [];
    const unknown: string[] = [];
    await this.workspace.scheduler.inSlices(
      forEach(uris, (uri) => {
        const live = this.owning(uri);
        // A file that was opened under a name outside the workspace would be forgotten on closing it.
        const isMisnamed = live && !live.isDirectory && !this.workspace.folderOf(live.uri);
        if (isMisnamed) this.drop(live);
        if (!live || isMisnamed) unknown.push(uri.path);
      }),
    );
    const files = this.filesAt(base);
    const found: LiveSource[] = [];
    for (const location of await onceEach(files, await new Recogniser(files).locationsOf(unknown))) {
      const live = await this.track(files, location);
      if (live) found.push(live);
    }
    if (this.revision !== revision) for (const live of found) await this.relocate(live);
    return found;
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

  /**
   * Looks at a source's files anew, since they may be gone or excluded, or their format or their company may have
   * changed. Resolves to whether it stays. With `keepsOpen`, a file does so while the user is typing in it, whatever it
   * looks like at the moment.
   */
  async relocate(live: LiveSource, { keepsOpen = false } = {}): Promise<boolean> {
    const { uri, location, document, uris } = live;
    const files = this.filesAt(uri);
    const exists = (await files.typeOf(location.path)) !== undefined || document?.isDirty === true;
    const found = exists ? await this.locate(files, location.path, live.isChosen, document) : undefined;
    if (exists && !found && keepsOpen && document && !location.members) return true;
    const isExcluded = found && matches(await new Recogniser(files).configFor(found), 'exclude', found.path);
    if (found && !isExcluded && isSameLocation(found, location)) return true;
    this.drop(live);
    for (const member of uris) if ((await files.typeOf(member.path)) === 'file') await this.find(member);
    return false;
  }

  drop(live: LiveSource): void {
    if (this.sources.get(live.identity) !== live) return;
    for (const identity of live.allIdentities) this.sources.delete(identity);
    live.dispose();
    this.log.info(`No longer following ${live.uri.toString(true)}`);
    this.removed.fire(live);
    this.reconfigured.fire();
  }

  dispose(): void {
    for (const live of this.tracked()) this.drop(live);
  }

  private async locate(
    files: WorkspaceFiles,
    path: string,
    isChosen: boolean,
    document = files.documentAt(path),
  ): Promise<Location | undefined> {
    if ((await files.typeOf(path)) === 'folder') {
      // A file may go while the folder is looked at. Its own event then has the folder looked at again.
      return sourceInFolder(files, path).catch((error: unknown) => {
        if (error instanceof FileError) return undefined;
        throw error;
      });
    }
    const recogniser = new Recogniser(files, isChosen);
    const language = document?.languageId ?? (isChosen ? 'plaintext' : undefined);
    const location = await recogniser.locationOf(path, language);
    if (location || language === undefined) return location;
    // A search also looks between a file's two ends.
    const isSmall = (await this.workspace.sizeOf(files.storedUriOf(path))) <= LARGEST_KEPT_WHILE_CLOSED;
    return isSmall ? recogniser.locationOf(path) : undefined;
  }

  private async track(
    files: WorkspaceFiles,
    location: Location,
    isChosen = false,
  ): Promise<LiveSource | undefined> {
    // An editor keeps the document of a deleted file for a while, and the file is then recognised by that.
    if (files.documentAt(location.path)?.isDirty === false && !(await files.typeOf(location.path)))
      return undefined;
    const uri = files.storedUriOf(location.path);
    const key = this.identities.of(uri);
    const known = this.sources.get(key);
    if (known && (!location.members || isSameLocation(known.location, location))) {
      known.isChosen ||= isChosen;
      return known;
    }
    const live = new LiveSource(this.workspace, this.identities, uri, location, {
      changed: () => {
        if (this.sources.get(key) === live) this.changed.fire(live);
      },
      configured: () => {
        this.reconfigured.fire();
      },
      failed: (error) => this.report(error),
    });
    // From the start: a change on disk has a source looked at again, and a closed table is kept only if it is chosen.
    live.isChosen = isChosen;
    for (const identity of live.allIdentities) {
      const replaced = this.sources.get(identity);
      if (replaced) this.drop(replaced);
    }
    for (const identity of live.allIdentities) this.sources.set(identity, live);
    this.log.info(`Following ${live.uri.toString(true)} (${location.format.name})`);
    this.reconfigured.fire();
    await this.loadIfWorthwhile(live);
    return live;
  }
}
