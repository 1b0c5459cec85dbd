import {
  Disposable,
  Range,
  type TextDocument,
  TextEditorRevealType,
  ViewColumn,
  type WebviewPanel,
  window,
  workspace,
} from 'vscode';
import { baseName } from '../../base/paths';
import { count } from '../../base/wording';
import { CancellationError, type Work } from '../../base/work';
import type { Source } from '../../engine/dataset/source';
import type { FileSpan } from '../../model/block';
import { SynListError } from '../../model/errors';
import type { LiveSource } from '../../service/live/live-source';
import type { Registry } from '../../service/live/registry';
import type { FromPanel, Notice, ToPanel, View } from '../../service/review/protocol';
import { Review, type ReviewState } from '../../service/review/review';
import { scheduler } from '../host';
import { refusalText } from '../ui/notifications';
import { revealSpan } from '../ui/reveal';
import { textDocumentOf } from '../workspace/editor-document';
import { saveDocument } from '../writing/save-document';
import { CatchUp } from './catch-up';
import { Decisions } from './decisions';
import type { ReviewJob } from './job';
import { type JobState, resumeJob } from './resume-job';

/** The editor follows a moment later, so that the case is drawn first, and a held key does not scroll it at all. */
const SCROLL_AFTER_MILLISECONDS = 120;

/** Where a review is to start. */
export interface ReviewStart {
  readonly group?: string;
  readonly id?: string;
  readonly job?: ReviewJob;
}

/** What the panel keeps over a reload of the window. */
export interface KeptState {
  readonly uri?: string;
  readonly review?: ReviewState;
  readonly job?: JobState | null;
}

/** Joins one panel to one source: it answers the panel's messages in their order, and follows the files. */
export class Session implements Disposable {
  private readonly review: Review;
  private readonly decisions: Decisions;
  private catchUp: CatchUp;
  private job: ReviewJob | undefined;
  private notice: Notice | undefined;
  private scrollTimer: ReturnType<typeof setTimeout> | undefined;
  private shownId: string | undefined;
  private tasks: Promise<void> = Promise.resolve();
  private waiting = 0;
  private isJobFileChanged = false;
  private isDisposed = false;
  private readonly subscriptions: Disposable;

  constructor(
    readonly panel: WebviewPanel,
    public live: LiveSource,
    private readonly registry: Registry,
    private readonly onError: (error: unknown) => void,
    state?: ReviewState,
  ) {
    this.review = new Review((place) => this.describe(place), state);
    this.decisions = new Decisions(this.review);
    this.catchUp = new CatchUp(live, this.review, () => this.list(), onError);
    this.subscriptions = Disposable.from(
      panel.webview.onDidReceiveMessage((message: FromPanel) =>
        scheduler.urgently(this.enqueue(() => this.handle(message))),
      ),
      registry.onDidChange((changed) => changed === this.live && this.follow()),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        // Saving changes no text, but ends the document's being unsaved.
        if (this.live.covers(document.uri)) this.follow();
        if (contentChanges.length === 0 || document.uri.toString() !== this.job?.state?.uri) return;
        this.isJobFileChanged = true;
        this.follow();
      }),
    );
  }

  /** Goes on where it is, with another `LiveSource` of the same files. */
  moveTo(live: LiveSource): void {
    this.live = live;
    this.catchUp.dispose();
    this.catchUp = new CatchUp(live, this.review, () => this.list(), this.onError);
    this.follow();
  }

  open({ group, id, job }: ReviewStart): Promise<void> {
    return this.enqueue(() => {
      if (job) this.adopt(job);
      const start = { group: job?.group.id ?? group, id };
      if (start.group ?? id) this.review.queue.seek(start);
      return Promise.resolve();
    });
  }

  adopt(job: ReviewJob | undefined): void {
    this.job = job;
    if (job) this.review.queue.addGroup(job.group);
    this.review.setExtraSource(job?.cases);
    this.keepSubject();
  }

  dispose(): void {
    this.isDisposed = true;
    clearTimeout(this.scrollTimer);
    this.catchUp.dispose();
    this.subscriptions.dispose();
  }

  private async handle(message: FromPanel): Promise<void> {
    if (message.type !== 'scroll') this.notice = undefined;
    switch (message.type) {
      case 'ready':
        this.keepSubject();
        this.follow();
        return;
      case 'choose':
        return this.choose(message.key, message.stamp);
      case 'undo':
        this.notice = { text: `Undone: ${await this.decisions.undo(this.live)}` };
        return;
      case 'type':
        this.review.type(message.text);
        return;
      case 'setMode':
        this.review.setMode(message.key);
        return;
      case 'reveal':
        return this.reveal(message.column);
      case 'save':
        for (const document of this.unsavedDocuments()) await saveDocument(document);
        return;
      case 'finish':
        return this.finish();
      default:
        // A key may come before the first listing.
        if (!this.review.hasListed) await this.read((source) => this.review.refresh(source));
        this.review.navigate(message);
    }
  }

  private async choose(key: string, stamp: number): Promise<void> {
    const title = await this.decisions.make(this.live, key, stamp);
    if (title !== undefined) this.notice = { text: `Done: ${title}` };
    this.follow();
  }

  private async reveal(column: number): Promise<void> {
    const place = (await this.read((source) => this.review.offer(source))).places?.[column];
    clearTimeout(this.scrollTimer);
    if (place)
      await revealSpan(this.live, place.file, place, { viewColumn: this.otherColumn(), preserveFocus: true });
  }

  private async finish(): Promise<void> {
    await this.reloadJob();
    const { job, review } = this;
    if (!job) return;
    await job.finish({
      read: (work) => this.read(work),
      answers: review.answers,
      viewColumn: this.otherColumn(),
    });
    if (!job.isRepeatable) this.adopt(undefined);
  }

  /** Tasks run one after another. The panel is told the outcome once none is waiting. */
  private enqueue(task: () => Promise<void>): Promise<void> {
    this.waiting++;
    return (this.tasks = this.tasks.then(async () => {
      await task().catch((error: unknown) => {
        if (!(error instanceof CancellationError))
          this.notice = { text: this.explain(error), isRefusal: true };
      });
      if (--this.waiting > 0 || this.isDisposed || !this.panel.visible) return;
      await this.show().catch((error: unknown) => {
        if (!(error instanceof CancellationError)) this.post({ type: 'failure', text: this.explain(error) });
      });
    }));
  }

  private async show(): Promise<void> {
    const { review, job } = this;
    const { places, ...shown } = await this.read((source) => review.view(source));
    const view: View = {
      ...shown,
      job: job && {
        title: job.title,
        action: job.action,
        ...job.progress(),
      },
      undo: this.decisions.latest,
      isUnsaved: this.unsavedDocuments().length > 0,
      notice: this.notice,
    };
    this.post({ type: 'view', view });
    this.post({ type: 'keep', state: { review: review.state } satisfies KeptState });
    if (places?.[0] && this.panel.active && shown.case?.id !== this.shownId) this.scrollTo(places[0]);
    this.shownId = shown.case?.id;
  }

  /** A hidden panel catches up when it is shown again. */
  private follow(): void {
    if (!this.isDisposed && this.panel.visible) this.catchUp.schedule();
  }

  /** The listing runs beside the tasks, and only its outcome takes its turn. An edit drops it, and sets off another. */
  private async list(): Promise<void> {
    const { live, review } = this;
    const listing = this.reloadJob().then(async () => live.readWhenIdle(review.refresh(await live.ready())));
    await listing.catch(() => undefined);
    await this.enqueue(() => listing);
  }

  private async reloadJob(): Promise<void> {
    const { job, isJobFileChanged } = this;
    this.isJobFileChanged = false;
    if (!job?.isRepeatable || !job.state || !isJobFileChanged) return;
    const reloaded = await resumeJob(this.registry, job.state).catch((error: unknown) => {
      this.isJobFileChanged = true;
      throw error;
    });
    if (this.job === job) this.adopt(reloaded);
  }

  /** Runs work on the source as it is, and again if an edit interrupts it. */
  private read<Result>(work: (source: Source) => Work<Result>): Promise<Result> {
    if (this.isDisposed) return Promise.reject(new CancellationError());
    return this.live.read(work, { resumeWith: () => (this.isDisposed ? undefined : this.live) });
  }

  private describe(place: FileSpan): string {
    const line = `line ${count(this.live.rangeOf(place.file, place).start.line + 1)}`;
    return this.live.current?.isSingleFile ? line : `${baseName(place.file.path)}, ${line}`;
  }

  private scrollTo(place: FileSpan): void {
    const document = textDocumentOf(this.live.documentOf(place.file.path));
    const editor = window.visibleTextEditors.find((candidate) => candidate.document === document);
    const { line } = this.live.rangeOf(place.file, place).start;
    const reveal = (): void =>
      editor?.revealRange(new Range(line, 0, line, 0), TextEditorRevealType.InCenterIfOutsideViewport);
    clearTimeout(this.scrollTimer);
    this.scrollTimer = setTimeout(reveal, SCROLL_AFTER_MILLISECONDS);
  }

  private unsavedDocuments(): TextDocument[] {
    return workspace.textDocuments.filter(({ isDirty, uri }) => isDirty && this.live.covers(uri));
  }

  private otherColumn(): ViewColumn {
    return this.panel.viewColumn === ViewColumn.One ? ViewColumn.Two : ViewColumn.One;
  }

  private explain(error: unknown): string {
    if (error instanceof SynListError) return refusalText(error);
    this.onError(error);
    return 'Something went wrong. "SynList: Show Log" has the details.';
  }

  private keepSubject(): void {
    const state: KeptState = {
      uri: this.live.uri.toString(),
      job: this.job?.state ?? null,
    };
    this.post({ type: 'keep', state });
  }

  private post(message: ToPanel): void {
    if (!this.isDisposed) void this.panel.webview.postMessage(message);
  }
}
