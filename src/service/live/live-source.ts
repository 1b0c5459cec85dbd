import type { URI } from 'vscode-uri';
import type { Disposable } from '../../base/events';
import { LineIndex } from '../../base/line-index';
import { baseName, joinPath, parentPath, pathWithin } from '../../base/paths';
import type { Span } from '../../base/text-edit';
import { count } from '../../base/wording';
import { CancellationError, type CancellationToken, type Work } from '../../base/work';
import type { Source } from '../../engine/dataset/source';
import { findConfig } from '../../engine/project/config/find';
import { configFolderOf, covers, pathsOf } from '../../engine/project/location';
import { openSource } from '../../engine/project/open';
import { type SourceFile, textsOf } from '../../model/block';
import type { Config } from '../../model/config';
import { FileError } from '../../model/files';
import type { Location } from '../../model/format';
import type { Problem } from '../../model/problem';
import type { Document, Position, Range, UriRange, Workspace } from '../workspace';
import { Dependencies } from './dependencies';
import { parentOf, SourceNames, type UriIdentity } from './identity';
import { SourceUpdater } from './source-updater';
import { WorkspaceFiles } from './workspace-files';

const CHARACTERS_INDEXED_AT_ONCE = 250_000;

/** Longer than a pause within typing. */
const REST_MILLISECONDS = 750;

export interface LiveSourceListener {
  /** It has become busy, or has settled. */
  changed(): void;
  /** It has read its configuration, and knows what else it depends on. */
  configured(): void;
  failed(error: unknown): void;
}

export interface ReadOptions {
  readonly token?: CancellationToken;
  /** Where to begin again, since another `LiveSource` may have taken the files over. `undefined` gives up. */
  readonly resumeWith?: () => LiveSource | undefined | Promise<LiveSource | undefined>;
}

/** A source that follows the editor and the disk. Updates run one after another, in slices. */
export class LiveSource implements Disposable {
  readonly uri: URI;
  files: WorkspaceFiles;
  /** Why the source could not be loaded. */
  failure: Error | undefined;
  /** As of the latest load. */
  config: Config | undefined;
  /** The user has picked it, so it counts as a dataset as it would if it were open. */
  isChosen = false;
  private dependencies: Dependencies | undefined;
  private readonly names: SourceNames;
  private updater: SourceUpdater | undefined;
  private isWanted = false;
  private queue: Promise<void> = Promise.resolve();
  private pending = 0;
  /** Counts loads. Work that belongs to an earlier one is dropped. */
  private generation = 0;
  private restsAt = 0;
  /** For the files that have no document to ask. It holds only until one of them changes. */
  private lines = new WeakMap<SourceFile, LineIndex>();

  constructor(
    private readonly workspace: Workspace,
    private readonly identities: UriIdentity,
    base: URI,
    readonly location: Location,
    private readonly listener: LiveSourceListener,
  ) {
    this.uri = new WorkspaceFiles(workspace, base).storedUriOf(location.path);
    this.names = new SourceNames(identities, this.uri, location);
    this.files = new WorkspaceFiles(workspace, base, this.names);
  }

  get name(): string {
    const { path, members } = this.location;
    return members ? `${baseName(path)} and ${count(members.length - 1, 'more file')}` : baseName(path);
  }

  /** Where it lies in the workspace, to tell it from another of the same name. Empty at the top of a single root. */
  get folder(): string {
    const { workspace, uri } = this;
    const root = workspace.folderOf(uri);
    const parent = parentPath(uri.path);
    if (!root) return uri.scheme === 'untitled' ? '' : uri.with({ path: parent }).fsPath;
    // On Windows the two may spell the drive's letter differently.
    const top = uri.path.slice(0, root.path.replace(/\/$/, '').length);
    return pathWithin(workspace.folders().length > 1 ? parentPath(top) : top, parent) ?? '';
  }

  get isDirectory(): boolean {
    return this.location.format.folder !== undefined;
  }

  /** Whether a folder of this name, directly below its own, holds files of it. */
  holdsItemsIn(name: string): boolean {
    return this.location.format.folder?.holdsItems(name) ?? false;
  }

  /** Those that belong to it. A file has none. */
  async ownFolders(): Promise<URI[]> {
    if (!this.isDirectory) return [];
    const { uri, files } = this;
    const entries = await files.list(uri.path).catch(() => []);
    const itemFolders = entries.filter(({ name, type }) => type === 'folder' && this.holdsItemsIn(name));
    return [uri, ...itemFolders.map(({ name }) => files.storedUriOf(joinPath(uri.path, name)))];
  }

  get isBusy(): boolean {
    return this.pending > 0;
  }

  /** The source, if it is loaded and up to date. It stays valid until the next `await`. */
  get current(): Source | undefined {
    return this.isBusy ? undefined : this.updater?.source;
  }

  /** The same for all names of its file or folder. */
  get identity(): string {
    return this.names.identity;
  }

  /** Its own, and those of the files that are read together with it. */
  get allIdentities(): string[] {
    return [...this.names.paths.keys()];
  }

  /** Its file or folder, or all the files that are read together. */
  get uris(): URI[] {
    return pathsOf(this.location).map((path) => this.files.storedUriOf(path));
  }

  /** The other files that it was last read with, or would have been. */
  get dependencyUris(): URI[] {
    return this.dependencies?.pathsRead.map((path) => this.files.storedUriOf(path)) ?? [];
  }

  /** Whether a change at or below the URI could alter how it is read. */
  dependsOn(uri: URI): boolean {
    const { paths = [], folders = [], absent = [] } = this.dependencies ?? {};
    const { identities, files } = this;
    return (
      paths.some((path) => identities.isAtOrBelow(files.storedUriOf(path), uri)) ||
      [...absent].some((path) => identities.isAtOrBelow(uri, files.storedUriOf(path))) ||
      folders.some((folder) => identities.of(files.storedUriOf(folder)) === identities.of(parentOf(uri)))
    );
  }

  /** An open document of a source that is no directory. */
  get document(): Document | undefined {
    return pathsOf(this.location)
      .map((path) => this.files.documentAt(path))
      .find(Boolean);
  }

  covers(uri: URI): boolean {
    return this.names.pathOf(uri) !== undefined;
  }

  /** The path under which the source has exactly the document's text, if it does. */
  pathOf(document: Document): string | undefined {
    const path = this.files.pathOf(document.uri);
    return this.documentOf(path) === document ? path : undefined;
  }

  /** The source once it is up to date, loading it if need be. Rejects if it cannot be read. */
  async ready(): Promise<Source> {
    this.load();
    while (this.isBusy) await this.queue;
    if (!this.updater) throw this.failure ?? new CancellationError();
    return this.updater.source;
  }

  /** Resolves at a pause between edits. For results so large that showing them would hold the next edit up. */
  async rest(): Promise<void> {
    const { scheduler } = this.workspace;
    while (this.restsAt > scheduler.clock.now()) await scheduler.sleep(this.restsAt - scheduler.clock.now());
  }

  /** Says that another edit is likely within this time. */
  postponeRest(milliseconds: number): void {
    this.restsAt = Math.max(this.restsAt, this.workspace.scheduler.clock.now() + milliseconds);
  }

  /** A test for whether the source is still exactly as it is now. */
  pinRevision(): () => boolean {
    const source = this.updater?.source;
    const revision = source?.revision;
    return () => this.current === source && source?.revision === revision;
  }

  /** Runs work that only looks at the source once that is up to date, and begins it again if it changes meanwhile. */
  async read<Result>(
    work: (source: Source, live: LiveSource) => Work<Result>,
    options: ReadOptions = {},
  ): Promise<Result> {
    const { token, resumeWith = (): LiveSource => this } = options;
    try {
      return await this.readOnce(work(await this.ready(), this), token);
    } catch (error) {
      const isInterrupted = error instanceof CancellationError && !token?.isCancellationRequested;
      const live = isInterrupted ? await resumeWith() : undefined;
      if (!live) throw error;
      return live.read(work, options);
    }
  }

  /** For work that holds only for the source as it is now. It is dropped, with `CancellationError`, if that changes. */
  readOnce<Result>(work: Work<Result>, token?: CancellationToken): Promise<Result> {
    const isUnchanged = this.pinRevision();
    return this.workspace.scheduler.inSlices(
      work,
      async () => (await this.hasChanged(isUnchanged)) || token?.isCancellationRequested === true,
    );
  }

  /** Like `readOnce`, for work that nobody is waiting for. */
  readWhenIdle<Result>(work: Work<Result>): Promise<Result> {
    const isUnchanged = this.pinRevision();
    return this.workspace.scheduler.inSlices(work, async () => {
      await this.workspace.scheduler.afterUrgentTasks();
      return this.hasChanged(isUnchanged);
    });
  }

  load(): void {
    if (!this.isWanted) this.reload();
  }

  reload(): void {
    this.isWanted = true;
    const generation = ++this.generation;
    const run = <Result>(work: Work<Result>): Promise<Result> =>
      this.workspace.scheduler.inSlices(work, () => generation !== this.generation);
    this.enqueue(async () => {
      this.updater = undefined;
      const { workspace, location } = this;
      const files = (this.files = new WorkspaceFiles(workspace, this.uri, this.names));
      const isOwn = (path: string): boolean => path === location.path || covers(location, path);
      const { files: tracked, configuredFiles } = (this.dependencies = new Dependencies(files, isOwn));
      await this.refuseIfTooLarge();
      try {
        const config = (this.config = await findConfig(tracked, configFolderOf(location)));
        const source = await openSource(tracked, location, { config, run, configuredFiles });
        this.updater = new SourceUpdater(source, files, workspace.scheduler, run);
        this.failure = undefined;
      } finally {
        this.listener.configured();
      }
    });
  }

  /** It waits its turn, since a load that is under way may have read a dependency just before it changed. */
  reloadIfDependenciesChanged(): void {
    if (!this.isWanted) return;
    this.enqueue(async () => {
      if (await this.dependencies?.haveChanged()) this.reload();
    });
  }

  /** Gives the memory back. `ready` loads it again. */
  unload(): void {
    this.isWanted = false;
    this.generation++;
    this.enqueue(() => {
      this.updater = this.config = this.dependencies = undefined;
      this.files = new WorkspaceFiles(this.workspace, this.uri, this.names);
      return Promise.resolve();
    });
  }

  /** Queues an update. A source that failed to load is tried again instead, and one that is not wanted stays unloaded. */
  update(task: (updater: SourceUpdater) => Promise<void>): void {
    this.postponeRest(REST_MILLISECONDS);
    if (this.failure && this.isWanted && !this.isBusy) this.reload();
    else if (this.isWanted) this.enqueue(async () => this.updater && task(this.updater));
  }

  /** The open document of one of the source's files, if the source has exactly its text. */
  documentOf(path: string): Document | undefined {
    const mark = this.files.marks.get(path);
    return mark && !mark.document.isClosed && mark.document.version === mark.version
      ? mark.document
      : undefined;
  }

  rangeOf(file: SourceFile, { start, end }: Span): Range {
    return { start: this.positionAt(file, start), end: this.positionAt(file, end) };
  }

  messageOf(problem: Problem): string {
    return problem.fullMessage((span) => this.rangeOf(span.file, span).start.line + 1);
  }

  /** Makes `rangeOf` quick up to an offset, which far into a large closed file it would not be. */
  *indexLinesUpTo(file: SourceFile, offset: number): Work {
    if (this.documentOf(file.path)) return;
    for (let reached = CHARACTERS_INDEXED_AT_ONCE; reached < offset; reached += CHARACTERS_INDEXED_AT_ONCE) {
      this.positionAt(file, reached);
      yield;
    }
  }

  locationOf(file: SourceFile, span: Span): UriRange {
    return { uri: this.files.uriOf(file.path).toString(), range: this.rangeOf(file, span) };
  }

  /** In bytes, of each file as it is stored. A directory counts as none. */
  sizes(): Promise<number[]> {
    return Promise.all((this.isDirectory ? [] : this.uris).map((uri) => this.workspace.sizeOf(uri)));
  }

  /** The reason, if the editor could not open one of its files. */
  async whyTooLarge(): Promise<string | undefined> {
    const sizes = await this.sizes();
    const closed = sizes.filter((_, at) => !this.files.documentAt(this.uris[at]!.path));
    return this.workspace.whyTooLarge?.(Math.max(0, ...closed));
  }

  dispose(): void {
    this.unload();
  }

  /** Saving or opening a file makes the source busy too, and only the end of that tells whether it has changed. */
  private async hasChanged(isUnchanged: () => boolean): Promise<boolean> {
    while (this.isBusy) await this.queue;
    return !isUnchanged();
  }

  private async refuseIfTooLarge(): Promise<void> {
    const reason = await this.whyTooLarge();
    if (reason !== undefined) throw new FileError(this.uri.path, reason);
  }

  private positionAt(file: SourceFile, offset: number): Position {
    const document = this.documentOf(file.path);
    if (document) return document.positionAt(offset);
    const index = this.lines.get(file) ?? new LineIndex(textsOf(file));
    this.lines.set(file, index);
    const { line, column } = index.positionAt(offset);
    return { line, character: column };
  }

  private enqueue(task: () => Promise<void>): void {
    const { generation } = this;
    if (this.pending++ === 0) this.listener.changed();
    this.queue = this.queue.then(async () => {
      try {
        if (generation === this.generation) await task();
      } catch (error) {
        this.updater = undefined;
        if (!(error instanceof CancellationError)) {
          this.failure = error instanceof Error ? error : new Error(String(error));
          this.listener.failed(error);
        }
      }
      this.lines = new WeakMap();
      if (--this.pending === 0) this.listener.changed();
    });
  }
}
