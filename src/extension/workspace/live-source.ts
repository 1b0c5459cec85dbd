import {
  CancellationError,
  type CancellationToken,
  type Disposable,
  Location as EditorLocation,
  Range,
  type TextDocument,
  type Uri,
  workspace,
} from 'vscode';
import { baseName } from '../../base/paths';
import type { Span } from '../../base/text-edit';
import { count } from '../../base/wording';
import type { Work } from '../../base/work';
import type { Source } from '../../dataset/source';
import type { Location } from '../../formats/format';
import type { SourceFile } from '../../model/block';
import type { Config } from '../../model/config';
import { FileError } from '../../model/files';
import type { Problem } from '../../model/problem';
import { findConfig } from '../../project/config/find';
import { readingFor } from '../../project/config/patterns';
import { configFolderOf, pathsOf } from '../../project/location';
import { openSource } from '../../project/open';
import { stopWordFilesOf } from '../../project/stop-words';
import { ClosedFileLines } from '../files/closed-file-lines';
import { EditorFiles } from '../files/editor-files';
import { SourceNames } from '../files/identity';
import { afterUrgentTasks, inSlices, sleep } from '../time-slicing';
import { SourceUpdater } from './source-updater';

/** VS Code hands extensions no larger document. */
const LARGEST_DOCUMENT = 50 * 1024 * 1024;

/** Longer than a pause within typing. */
const REST_MILLISECONDS = 750;

export interface LiveSourceListener {
  /** It has become busy, or has settled. */
  changed(): void;
  configured(): void;
  failed(error: unknown): void;
}

/** A source that follows the editor and the disk. Updates run one after another, in slices. */
export class LiveSource implements Disposable {
  readonly uri: Uri;
  files: EditorFiles;
  /** Why the source could not be loaded. */
  failure: Error | undefined;
  /** As of the latest load. */
  config: Config | undefined;
  private readonly names: SourceNames;
  private updater: SourceUpdater | undefined;
  private isWanted = false;
  private queue: Promise<void> = Promise.resolve();
  private pending = 0;
  /** Counts loads. Work that belongs to an earlier one is dropped. */
  private generation = 0;
  private restsAt = 0;
  private lines = new ClosedFileLines();

  constructor(
    base: Uri,
    readonly location: Location,
    private readonly listener: LiveSourceListener,
  ) {
    this.uri = new EditorFiles(base).storedUriOf(location.path);
    this.names = new SourceNames(this.uri, location);
    this.files = new EditorFiles(base, this.names);
  }

  get name(): string {
    const { path, members } = this.location;
    return members ? `${baseName(path)} and ${count(members.length - 1, 'more file')}` : baseName(path);
  }

  /** Where it lies in the workspace, to tell it from another of the same name. Empty at the top of a single root. */
  get folder(): string {
    return workspace
      .asRelativePath(this.uri)
      .slice(0, -baseName(this.location.path).length)
      .replace(/[\\/]$/, '');
  }

  get isDirectory(): boolean {
    return this.location.format.folder !== undefined;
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
  get identities(): string[] {
    return [...this.names.paths.keys()];
  }

  /** Its file or folder, or all the files that are read together. */
  get uris(): Uri[] {
    return pathsOf(this.location).map((path) => this.files.storedUriOf(path));
  }

  /** The files of stop words that it was last loaded with, or would have been. */
  get stopWordUris(): Uri[] {
    const { config, location, files } = this;
    const paths = config
      ? pathsOf(location).flatMap((path) => stopWordFilesOf(readingFor(config, path)))
      : [];
    return paths.map((path) => files.storedUriOf(path));
  }

  /** An open document of a source that is no directory. */
  get document(): TextDocument | undefined {
    return pathsOf(this.location)
      .map((path) => this.files.documentAt(path))
      .find(Boolean);
  }

  covers(uri: Uri): boolean {
    return this.names.pathOf(uri) !== undefined;
  }

  /** The path under which the source has exactly the document's text, if it does. */
  pathOf(document: TextDocument): string | undefined {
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
    while (this.restsAt > performance.now()) await sleep(this.restsAt - performance.now());
  }

  /** Says that another edit is likely within this time. */
  postponeRest(milliseconds: number): void {
    this.restsAt = Math.max(this.restsAt, performance.now() + milliseconds);
  }

  /** A test for whether the source is still exactly as it is now. */
  pinRevision(): () => boolean {
    const source = this.updater?.source;
    const revision = source?.revision;
    return () => this.current === source && source?.revision === revision;
  }

  /** Runs work that only looks at the source. It is dropped, with `CancellationError`, if the source changes. */
  read<Result>(work: Work<Result>, token?: CancellationToken): Promise<Result> {
    const isUnchanged = this.pinRevision();
    return inSlices(
      work,
      async () => (await this.hasChanged(isUnchanged)) || token?.isCancellationRequested === true,
    );
  }

  /** Like `read`, for work that nobody is waiting for. */
  readWhenIdle<Result>(work: Work<Result>): Promise<Result> {
    const isUnchanged = this.pinRevision();
    return inSlices(work, async () => {
      await afterUrgentTasks();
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
      inSlices(work, () => generation !== this.generation);
    this.enqueue(async () => {
      this.updater = undefined;
      const files = (this.files = new EditorFiles(this.uri, this.names));
      await this.refuseIfTooLarge();
      const config = (this.config = await findConfig(
        new EditorFiles(this.uri),
        configFolderOf(this.location),
      ));
      this.listener.configured();
      this.updater = new SourceUpdater(await openSource(files, this.location, { config, run }), files, run);
      this.failure = undefined;
    });
  }

  /** Gives the memory back. `ready` loads it again. */
  unload(): void {
    this.isWanted = false;
    this.generation++;
    this.enqueue(() => {
      this.updater = this.config = undefined;
      this.files = new EditorFiles(this.uri, this.names);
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
  documentOf(path: string): TextDocument | undefined {
    const mark = this.files.marks.get(path);
    return mark && !mark.document.isClosed && mark.document.version === mark.version
      ? mark.document
      : undefined;
  }

  rangeOf(file: SourceFile, { start, end }: Span): Range {
    const document = this.documentOf(file.path);
    if (document) return new Range(document.positionAt(start), document.positionAt(end));
    return new Range(this.lines.positionAt(file, start), this.lines.positionAt(file, end));
  }

  messageOf(problem: Problem): string {
    return problem.fullMessage((span) => this.rangeOf(span.file, span).start.line + 1);
  }

  /** Makes `rangeOf` quick up to an offset, which far into a large closed file it would not be. */
  *indexLinesUpTo(file: SourceFile, offset: number): Work {
    if (!this.documentOf(file.path)) yield* this.lines.indexUpTo(file, offset);
  }

  locationOf(file: SourceFile, span: Span): EditorLocation {
    return new EditorLocation(this.files.uriOf(file.path), this.rangeOf(file, span));
  }

  /** In bytes, of each file as it is stored. A directory counts as none. */
  sizes(): Promise<number[]> {
    return Promise.all((this.isDirectory ? [] : this.uris).map(({ path }) => this.files.sizeOf(path)));
  }

  async isTooLarge(): Promise<boolean> {
    const sizes = await this.sizes();
    return this.uris.some(({ path }, at) => sizes[at]! > LARGEST_DOCUMENT && !this.files.documentAt(path));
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
    if (!(await this.isTooLarge())) return;
    throw new FileError(
      this.uri.path,
      'VS Code does not let extensions work on a file over 50 MB. Check it with the synlist command line, ' +
        'or turn it into a directory dataset with "synlist convert".',
    );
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
      this.lines = new ClosedFileLines();
      if (--this.pending === 0) this.listener.changed();
    });
  }
}
