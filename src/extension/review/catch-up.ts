import { type Disposable } from 'vscode';
import { CancellationError } from '../../base/work';
import { SynListError } from '../../model/errors';
import type { LiveSource } from '../../service/live/live-source';
import type { Review } from '../../service/review/review';
import { scheduler } from '../host';

/** After a change, how long it is until the cases are listed again, and until the slow searches. */
const LIST_AFTER_MILLISECONDS = 150;
const SEARCH_AFTER_MILLISECONDS = 2000;
/** A long queue takes long to list, so it waits for a pause between edits. It drops a decided case in any event. */
const LONG_QUEUE = 2000;

/** Brings a review up to date in the background, once its files have come to rest, so that no key waits for it. */
export class CatchUp implements Disposable {
  /** Counts the calls of `schedule`, of which only the latest has any effect. */
  private turn = 0;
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
    const turn = ++this.turn;
    const isLong = this.review.queue.size > LONG_QUEUE;
    const searchAfter = this.isSearchCurrent || isLong ? SEARCH_AFTER_MILLISECONDS : LIST_AFTER_MILLISECONDS;
    const isDueAfter = async (milliseconds: number): Promise<boolean> => {
      await scheduler.sleep(milliseconds);
      if (isLong) await this.live.rest();
      return turn === this.turn && !this.isDisposed;
    };
    void isDueAfter(LIST_AFTER_MILLISECONDS).then(async (isDue) => {
      if (isDue) await this.list();
    });
    void isDueAfter(searchAfter).then(async (isDue) => {
      while (isDue && this.isSearching) isDue = await isDueAfter(SEARCH_AFTER_MILLISECONDS);
      if (isDue && !this.isSearchCurrent?.()) await this.search();
    });
  }

  dispose(): void {
    this.isDisposed = true;
  }

  private async search(): Promise<void> {
    this.isSearching = true;
    try {
      // The first case is not to wait for the search.
      await this.list();
      const source = await this.live.ready();
      const isUnchanged = this.live.pinRevision();
      await scheduler.inSlices(this.review.search(source), () =>
        scheduler.afterUrgentTasks().then(() => this.isDisposed),
      );
      this.isSearchCurrent = isUnchanged;
      await this.list();
    } catch (error) {
      if (!(error instanceof CancellationError || error instanceof SynListError)) this.onError(error);
    } finally {
      this.isSearching = false;
    }
  }
}
