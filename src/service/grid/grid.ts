import type { Disposable } from '../../base/events';
import { baseName } from '../../base/paths';
import { CancellationError, done, forEach, type Work } from '../../base/work';
import { baselineOf } from '../../engine/check/current-problems';
import type { Source } from '../../engine/dataset/source';
import { ownersOf } from '../../model/catalog';
import { bodySpan, termSpan } from '../../model/entry';
import { SynListError } from '../../model/errors';
import { FileError } from '../../model/files';
import { revisionOf } from '../language/request';
import type { LiveSource } from '../live/live-source';
import type { Pointer } from '../live/pointer';
import type { Registry } from '../live/registry';
import type { UriRange } from '../workspace';
import { ANSWERS } from './answers';
import { type PlannedEdit, planEdit } from './edits';
import type { GridHost } from './host';
import type { GridList } from './list';
import type { Edit, EditResult, FromGrid, Request, Requests } from './protocol';
import { searchTextOf } from './search';
import { GridView } from './view';

/** Joins one webview to one source: it answers the webview's requests, and tells it when the files change. */
export class Grid implements Disposable {
  private readonly lists = new Map<string, GridList>();
  private latest: { readonly view: GridView; readonly basis: readonly unknown[] } | undefined;
  /** The view whose header the webview has. */
  private announced: GridView | undefined;
  private selected: Extract<FromGrid, { type: 'select' }> | undefined;
  private isWatched = false;
  /** Half of a change to several files is not worth showing. */
  private isWriting = false;
  /** Its files were read-only at the latest refresh. */
  private isLocked = false;
  private serial = 0;
  /** Reading and editing each take turns. They are apart, since an edit may wait for the user's answer. */
  private readings: Promise<unknown> = Promise.resolve();
  private edits: Promise<unknown> = Promise.resolve();
  /** The stamps that a row has had while terms were added to it here, and the one that it has come to. */
  private typedAhead: { readonly stamps: ReadonlySet<number>; readonly current: number } | undefined;
  private readonly subscription: Disposable;

  constructor(
    private readonly registry: Registry,
    private live: LiveSource,
    private readonly host: GridHost,
  ) {
    this.subscription = registry.onDidChange(
      (changed) => changed === this.live && !changed.isBusy && this.refresh(),
    );
  }

  /** The selected items, as they were last shown. */
  get selection(): Pointer[] {
    const { rows = [], at } = this.selected ?? {};
    return rows.flatMap((id, index) => {
      const found = this.latest?.view.withId(id);
      if (!found) return [];
      const { entry } = found.row;
      const term = index === 0 && at !== undefined ? entry.terms[at] : undefined;
      return { live: this.live, list: found.list.dataset.info.list, entry, term };
    });
  }

  /** It never rejects. */
  async receive(message: FromGrid): Promise<void> {
    if (message.type === 'ready') {
      [this.isWatched, this.announced] = [true, undefined];
      await this.refresh();
      this.prepareSearch();
    }
    if (message.type === 'select') this.selected = message;
    if (message.type !== 'request') return;
    const { id } = message;
    try {
      this.host.post({ type: 'response', id, result: await this.answer(message) });
    } catch (error) {
      this.host.post({ type: 'error', id, text: this.describe(error) });
    }
  }

  /** Goes on with another `LiveSource` of the same files, and keeps the rows' ids. */
  moveTo(live: LiveSource): void {
    this.live = live;
    void this.refresh();
  }

  dispose(): void {
    this.isWatched = false;
    this.subscription.dispose();
  }

  /** Sends the header if anything has changed. The host calls it when a file may have become read-only, or writable. */
  async refresh(): Promise<void> {
    if (!this.isWatched || this.isWriting) return;
    try {
      await this.inTurn(async () => {
        this.isLocked = await this.areFilesReadOnly();
        await this.readNow(() => done(undefined));
      });
    } catch (error) {
      this.announced = undefined;
      if (!(error instanceof CancellationError))
        this.host.post({ type: 'failure', text: this.describe(error) });
    }
  }

  private async answer(request: Request): Promise<Requests[Request['method']][1]> {
    if (request.method === 'edit') {
      const result = this.edits.then(() => this.edit(request.params));
      this.edits = result.catch(() => undefined);
      return result;
    }
    if (request.method === 'reveal') {
      await this.host.reveal(await this.read((view) => done(placeOf(view, request.params))));
      return null;
    }
    return this.read<Requests[Request['method']][1]>((view) =>
      ANSWERS[request.method](view, request.params as never),
    );
  }

  private async edit(asked: Edit): Promise<EditResult> {
    // Someone who types one term after another does not wait for the row to be drawn again.
    const ahead =
      asked.type === 'addTerm' && this.typedAhead?.stamps.has(asked.row.stamp) ? this.typedAhead : undefined;
    const edit =
      ahead && asked.type === 'addTerm' ? { ...asked, row: { ...asked.row, stamp: ahead.current } } : asked;
    let planned: PlannedEdit | undefined;
    try {
      const isDone = await this.host.apply(async (options) => {
        const plan = await this.read(function* (view) {
          const { live, source } = view;
          const { steps } = (planned = yield* planEdit(view, edit, options));
          return { revision: revisionOf({ live, source, path: source.home }), path: source.home, steps };
        });
        this.isWriting = true;
        return plan;
      });
      if (!isDone) return { isDone };
    } catch (error) {
      if (error instanceof CancellationError) return { isDone: false };
      throw error;
    } finally {
      this.isWriting = false;
      void this.refresh();
    }
    const row = await this.read(() => done(rowAfter(planned!)));
    if (edit.type === 'addTerm' && row)
      this.typedAhead = { stamps: new Set(ahead?.stamps).add(edit.row.stamp), current: row.stamp };
    return { isDone: true, message: planned!.message, row: row?.id };
  }

  /** A directory can take a new item whatever its files allow. */
  private async areFilesReadOnly(): Promise<boolean> {
    const { isDirectory, uris, files } = this.live;
    if (isDirectory) return false;
    return (await Promise.all(uris.map(({ path }) => this.host.isReadOnly(files.uriOf(path))))).every(
      Boolean,
    );
  }

  private read<Result>(work: (view: GridView) => Work<Result>): Promise<Result> {
    return this.inTurn(() => this.readNow(work));
  }

  private readNow<Result>(work: (view: GridView) => Work<Result>): Promise<Result> {
    return this.live.read((source, live) => this.onView(live, source, work), { resumeWith: () => this.live });
  }

  private inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.readings.then(task);
    this.readings = result.catch(() => undefined);
    return result;
  }

  private *onView<Result>(
    live: LiveSource,
    source: Source,
    work: (view: GridView) => Work<Result>,
  ): Work<Result> {
    // A dataset may change its conventions without an edit.
    const basis = [
      source,
      source.revision,
      baselineOf(source),
      this.isLocked,
      ...source.datasets.map(({ policy }) => policy),
    ];
    if (!this.latest || basis.some((part, at) => part !== this.latest!.basis[at])) {
      this.latest = undefined;
      this.latest = {
        view: yield* GridView.of(live, source, this.lists, () => ++this.serial, this.isLocked),
        basis,
      };
    }
    const { view } = this.latest;
    if (this.isWatched && this.announced !== view) this.host.post({ type: 'header', header: view.header });
    this.announced = view;
    return yield* work(view);
  }

  /** So that the first search is as quick as the others. A search does the rest if an edit ends this. */
  private prepareSearch(): void {
    for (const { rows } of this.lists.values())
      this.live
        .readWhenIdle(forEach(rows.all, searchTextOf))
        .catch((error: unknown) => this.registry.report(error));
  }

  private describe(error: unknown): string {
    if (error instanceof FileError) return `${baseName(error.path)}: ${error.reason}`;
    if (error instanceof SynListError) return error.message;
    this.registry.report(error);
    return 'Something went wrong. The SynList output has the details.';
  }
}

function rowAfter({ focus }: PlannedEdit): { id: string; stamp: number } | undefined {
  if (!focus) return undefined;
  const { list, id, term } = focus;
  const owner = term === undefined ? undefined : ownersOf(list.dataset, term).at(-1);
  const same = id === undefined ? undefined : list.rows.withId(id);
  const row = same && same.position >= 0 ? same : owner && list.rows.of(owner);
  return row && list.rows.refOf(row);
}

function placeOf(view: GridView, { problem, row, at }: Requests['reveal'][0]): UriRange {
  const { live, source } = view;
  const found = row === undefined ? undefined : view.withId(row)?.row;
  const entry = found && found.position >= 0 ? found.entry : undefined;
  const ofEntry =
    entry && (at !== undefined && at < entry.terms.length ? termSpan(entry, at) : bodySpan(entry));
  const [first] = source.files();
  const span =
    problem === undefined ? (ofEntry ?? (first && { file: first, start: 0, end: 0 })) : view.problem(problem);
  if (!span) throw view.outdated();
  return live.locationOf(span.file, span);
}
