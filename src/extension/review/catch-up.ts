import { CancellationError, type Disposable } from 'vscode';
import { SynListError } from '../../core/errors';
import type { Review } from '../../review/review';
import { afterUrgentTasks, inSlices } from '../time-slicing';
import type { LiveSource } from '../workspace/live-source';

/** After a change, how long the files must rest before the cases are listed again, and before the slow searches. */
const LIST_AFTER_MILLISECONDS = 150;
/** A long queue takes long to list. It goes on without a decided case in any event. */
const LONG_QUEUE = 2000;
const LIST_LONG_QUEUE_AFTER_MILLISECONDS = 750;
const SEARCH_AFTER_MILLISECONDS = 2000;

/** Brings a review up to date in the background, once its files have come to rest, so that no key waits for it. */
export class CatchUp implements Disposable {
  private listTimer: ReturnType<typeof setTimeout> | undefined;
  private searchTimer: ReturnType<typeof setTimeout> | undefined;
  private isSearching = false;
  private isSearchCurrent: (() => boolean) | undefined;
  private isDisposed = false;

  /** `list` lists the cases again and shows them. It never rejects. */
  constructor(
    private readonly live: LiveSource,
    private readonly review: Review,
    private readonly list: () => Promise<void>,
    private readonly onError: (error: unknown) => void,
  ) {}

  schedule(): void {
    if (this.isDisposed) return;
    clearTimeout(this.listTimer);
    const isLong = this.review.queue.size > LONG_QUEUE;
    this.listTimer = setTimeout(
      () => void this.list(),
      isLong ? LIST_LONG_QUEUE_AFTER_MILLISECONDS : LIST_AFTER_MILLISECONDS,
    );
    this.scheduleSearch(this.isSearchCurrent || isLong ? SEARCH_AFTER_MILLISECONDS : LIST_AFTER_MILLISECONDS);
  }

  dispose(): void {
    this.isDisposed = true;
    clearTimeout(this.listTimer);
    clearTimeout(this.searchTimer);
  }

  private scheduleSearch(after: number): void {
    clearTimeout(this.searchTimer);
    this.searchTimer = setTimeout(() => {
      if (this.isSearching) this.scheduleSearch(SEARCH_AFTER_MILLISECONDS);
      else if (!this.isSearchCurrent?.()) void this.search();
    }, after);
  }

  private async search(): Promise<void> {
    this.isSearching = true;
    try {
      // The first case is not to wait for the search.
      await this.list();
      const source = await this.live.ready();
      const isUnchanged = this.live.pinRevision();
      await inSlices(this.review.search(source), () => afterUrgentTasks().then(() => this.isDisposed));
      this.isSearchCurrent = isUnchanged;
      await this.list();
    } catch (error) {
      if (!(error instanceof CancellationError || error instanceof SynListError)) this.onError(error);
    } finally {
      this.isSearching = false;
    }
  }
}
