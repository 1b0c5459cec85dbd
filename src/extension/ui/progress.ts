import { type CancellationToken, CancellationTokenSource, ProgressLocation, window } from 'vscode';
import { CancellationError, type Work } from '../../base/work';
import { scheduler } from '../host';
import { inert } from './inert-text';

/** Work that ends sooner is over before a notification could be read. */
const SHOW_AFTER_MILLISECONDS = 500;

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

  const timer = setTimeout(() => {
    const options = { location: ProgressLocation.Notification, title: inert(title), cancellable: true };
    void window.withProgress(options, (progress, token) => {
      token.onCancellationRequested(() => cancellation.cancel());
      let shown = 0;
      show = (done, total) => {
        progress.report({ increment: (100 * (done - shown)) / total });
        shown = done;
      };
      return running.catch(() => undefined);
    });
  }, SHOW_AFTER_MILLISECONDS);
  try {
    return await running;
  } finally {
    clearTimeout(timer);
    cancellation.dispose();
  }
}

/** Waits for something that goes on regardless, such as the loading of a source. Cancelling only ends the wait. */
export function waitWithProgress<Result>(title: string, pending: Promise<Result>): Promise<Result> {
  return withProgress(title, ({ token }) => {
    const cancelled = new Promise<never>((_resolve, reject) => {
      token.onCancellationRequested(() => reject(new CancellationError()));
    });
    return Promise.race([pending, cancelled]);
  });
}
