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
import { UNMATCHED } from '../../service/review/sources/unmatched';
import { scheduler } from '../host';
import { refusalText } from '../ui/notifications';
import { revealSpan } from '../ui/reveal';
import { textDocumentOf } from '../workspace/editor-document';
import { saveDocument } from '../writing/save-document';
import { CatchUp } from './catch-up';
import { Decisions } from './decisions';
import { type Normalization, type NormalizationState, resume } from './normalization';

/** The editor follows a moment later, so that the case is drawn first, and a held key does not scroll it at all. */
const SCROLL_AFTER_MILLISECONDS = 120;

/** Where a review is to start. */
export interface ReviewStart {
  readonly group?: string;
  readonly id?: string;
  readonly normalization?: Normalization;
}

/** What the panel keeps over a reload of the window. */
export interface KeptState {
  readonly uri?: string;
  readonly review?: ReviewState;
  readonly normalization?: NormalizationState | null;
}

/** Joins one panel to one source: it answers the panel's messages in their order, and follows the files. */
export class Session implements Disposable {
  private readonly review: Review;
  private readonly decisions: Decisions;
  private catchUp: CatchUp;
  private normalization: Normalization | undefined;
  private notice: Notice | undefined;
  private scrollTimer: ReturnType<typeof setTimeout> | undefined;
  private shownId: string | undefined;
  private tasks: Promise<void> = Promise.resolve();
  private waiting = 0;
  private isValuesFileChanged = false;
  private isDisposed = false;
  private readonly subscriptions: Disposable;

  constructor(
    readonly panel: WebviewPanel,
    public live: LiveSource,
    registry: Registry,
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
        if (contentChanges.length === 0 || document.uri.toString() !== this.normalization?.state.uri) return;
        this.isValuesFileChanged = true;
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

  open({ group, id, normalization }: ReviewStart): Promise<void> {
    return this.enqueue(() => {
      if (normalization) this.adopt(normalization);
      const start = { group: normalization ? UNMATCHED.id : group, id };
      if (start.group ?? id) this.review.queue.seek(start);
      return Promise.resolve();
    });
  }

  adopt(normalization: Normalization | undefined): void {
    this.normalization = normalization;
    if (normalization) this.review.queue.addGroup(UNMATCHED);
    this.review.setExtraSource(normalization?.cases);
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
    await this.reloadValues();
    const { normalization, review } = this;
    if (!normalization) return;
    const resolutions = await this.read((source) => normalization.cases.resolutions(source, review.answers));
    await normalization.finish(resolutions, this.otherColumn());
    if (!normalization.isRepeatable) this.adopt(undefined);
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
    const { review, normalization } = this;
    const { places, ...shown } = await this.read((source) => review.view(source));
    const view: View = {
      ...shown,
      job: normalization && {
        title: normalization.title,
        action: normalization.action,
        matched: normalization.cases.matched,
        total: normalization.total,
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
    const listing = this.reloadValues().then(async () =>
      live.readWhenIdle(review.refresh(await live.ready())),
    );
    await listing.catch(() => undefined);
    await this.enqueue(() => listing);
  }

  private async reloadValues(): Promise<void> {
    const { normalization, isValuesFileChanged } = this;
    this.isValuesFileChanged = false;
    if (!normalization?.isRepeatable || !isValuesFileChanged) return;
    const reloaded = await resume(normalization.state).catch((error: unknown) => {
      this.isValuesFileChanged = true;
      throw error;
    });
    if (this.normalization === normalization) this.adopt(reloaded);
  }

  /** Runs work on the source as it is, and again if an edit interrupts it. */
  private async read<Result>(work: (source: Source) => Work<Result>): Promise<Result> {
    while (!this.isDisposed) {
      const source = await this.live.ready();
      try {
        return await this.live.read(work(source));
      } catch (error) {
        if (!(error instanceof CancellationError)) throw error;
      }
    }
    throw new CancellationError();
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
      normalization: this.normalization?.state ?? null,
    };
    this.post({ type: 'keep', state });
  }

  private post(message: ToPanel): void {
    if (!this.isDisposed) void this.panel.webview.postMessage(message);
  }
}
