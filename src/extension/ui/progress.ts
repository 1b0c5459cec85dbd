import { type CancellationToken, CancellationTokenSource, ProgressLocation, window } from 'vscode';
import { untilCancelled, type Work } from '../../base/work';
import type { Source } from '../../engine/dataset/source';
import type { LiveSource } from '../../service/live/live-source';
import { scheduler } from '../host';
import { inert } from './inert-text';

export interface Job {
  readonly token: CancellationToken;
  readonly report: (done: number, total: number) => void;
  /** Runs work in slices, until the user cancels. */
  readonly run: <Result>(work: Work<Result>) => Promise<Result>;
}

/** Runs a task and, if it takes long, shows a notification: the one kind of progress that has a Cancel button. */
export async function withProgress<Result>(
  title: string,
  task: (job: Job) => Promise<Result>,
): Promise<Result> {
  const cancellation = new CancellationTokenSource();
  let show: Job['report'] | undefined;
  const running = task({
    token: cancellation.token,
    report: (done, total) => show?.(done, total),
    run: (work) => scheduler.inSlices(work, () => cancellation.token.isCancellationRequested),
  });

  scheduler.ifLong(running, (ended) => {
    const options = { location: ProgressLocation.Notification, title: inert(title), cancellable: true };
    void window.withProgress(options, (progress, token) => {
      token.onCancellationRequested(() => cancellation.cancel());
      let shown = 0;
      show = (done, total) => {
        progress.report({ increment: (100 * (done - shown)) / total });
        shown = done;
      };
      return ended;
    });
  });
  try {
    return await running;
  } finally {
    cancellation.dispose();
  }
}

/** Waits for something that goes on regardless, such as the loading of a source. Cancelling only ends the wait. */
export function waitWithProgress<Result>(title: string, pending: Promise<Result>): Promise<Result> {
  return withProgress(title, ({ token }) => untilCancelled(pending, token.onCancellationRequested));
}

/** A source once it is up to date, which takes a while if it is large and was not loaded. */
export function loadWithProgress(live: LiveSource): Promise<Source> {
  return waitWithProgress(`Reading ${live.name}`, live.ready());
}
