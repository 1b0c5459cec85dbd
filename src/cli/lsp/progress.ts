/** Work-done progress, and requests that the client cancels. */
import {
  type CancellationToken,
  CancellationTokenSource,
  LSPErrorCodes,
  type RemoteWindow,
  ResponseError,
} from 'vscode-languageserver/node';
import { untilCancelled } from '../../base/work';
import type { LiveSource } from '../../service/live/live-source';
import type { Registry } from '../../service/live/registry';
import type { Scheduler } from '../../service/scheduler';

/** Answers a cancelled request at once, even if it is waiting for something that goes on, such as a list's loading. */
export async function unlessCancelled<Result>(
  token: CancellationToken,
  task: () => Promise<Result>,
): Promise<Result> {
  const refuseIfCancelled = (): void => {
    if (token.isCancellationRequested)
      throw new ResponseError(LSPErrorCodes.RequestCancelled, 'The request was cancelled.');
  };
  refuseIfCancelled();
  return untilCancelled(task(), token.onCancellationRequested).finally(refuseIfCancelled);
}

/** Shows work that takes long. For a client that has no place for that, the connection sends nothing. */
export class Progress {
  constructor(
    private readonly window: Pick<RemoteWindow, 'createWorkDoneProgress'>,
    private readonly scheduler: Scheduler,
  ) {}

  /** The task's token is cancelled with the request, or by the button beside the progress. */
  during<Result>(
    title: string,
    request: CancellationToken,
    task: (token: CancellationToken) => Promise<Result>,
  ): Promise<Result> {
    const cancellation = new CancellationTokenSource();
    const { token } = cancellation;
    const cancel = (): void => cancellation.cancel();
    if (request.isCancellationRequested) cancel();
    else request.onCancellationRequested(cancel);
    const running = unlessCancelled(token, () => task(token));
    this.show(title, running, cancel);
    return running;
  }

  /** Loading cannot be cancelled, since every answer needs it. */
  followLoading(registry: Registry): void {
    const settlers = new Map<LiveSource, () => void>();
    const settle = (live: LiveSource): void => {
      settlers.get(live)?.();
      settlers.delete(live);
    };
    registry.onDidRemove(settle);
    registry.onDidChange((live) => {
      if (!live.isBusy) settle(live);
      else if (!settlers.has(live))
        this.show(`Reading ${live.name}`, new Promise<void>((resolve) => settlers.set(live, resolve)));
    });
  }

  show(title: string, task: Promise<unknown>, cancel?: () => void): void {
    this.scheduler.ifLong(task, async (ended) => {
      // A client may refuse, and the work goes on all the same.
      const reporter = await this.window.createWorkDoneProgress().catch(() => undefined);
      reporter?.begin(title, undefined, undefined, cancel !== undefined);
      if (cancel) reporter?.token.onCancellationRequested(cancel);
      await ended;
      reporter?.done();
    });
  }
}
