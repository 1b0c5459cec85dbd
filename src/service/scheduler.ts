import { CancellationError, runInSlices, type Work } from '../base/work';

/** Other extensions, or other requests, share the thread. This is how long we keep it at a stretch. */
const SLICE_MILLISECONDS = 10;
/** Work that ends sooner is over before a notice of it could be read. */
const LONG_MILLISECONDS = 500;

export interface Clock {
  /** In milliseconds. */
  now(): number;
  /** Calls back as soon as the events that are waiting have had their turn. */
  defer(callback: () => void): void;
  after(milliseconds: number, callback: () => void): void;
}

export function systemClock(defer: Clock['defer']): Clock {
  return {
    defer,
    now: () => performance.now(),
    after: (milliseconds, callback) => void setTimeout(callback, milliseconds),
  };
}

/** Runs long work in slices. A thread needs just one, so that jobs which follow each other share a slice. */
export class Scheduler {
  private deadline: number | undefined;
  private jobsWaiting = 0;
  private readonly urgentTasks = new Set<Promise<unknown>>();

  constructor(readonly clock: Clock) {}

  sleep(milliseconds = 0): Promise<void> {
    return new Promise((resolve) => this.clock.after(milliseconds, resolve));
  }

  /** Calls `show` if the task takes long enough for its progress to be shown. `ended` never rejects. */
  ifLong(task: Promise<unknown>, show: (ended: Promise<void>) => unknown): void {
    let isRunning = true;
    const end = (): void => void (isRunning = false);
    const ended = task.then(end, end);
    this.clock.after(LONG_MILLISECONDS, () => isRunning && show(ended));
  }

  /** Between two slices it rejects with `CancellationError` if the work has gone stale. */
  async inSlices<Result>(
    work: Work<Result>,
    isStale: () => boolean | Promise<boolean> = () => false,
  ): Promise<Result> {
    const next = async (): Promise<void> => {
      await this.nextSlice();
      if (await isStale()) throw new CancellationError();
    };
    // The job before this one may have used the slice up.
    if (this.isSliceOver()) await next();
    return await runInSlices(work, { isOver: () => this.isSliceOver(), next });
  }

  /** For a loop that awaits things that are ready at once, and so would never let other events in. */
  async pace(): Promise<void> {
    if (this.isSliceOver()) await this.nextSlice();
  }

  /** For work that nobody is waiting for. Resolves after a turn in which no other work wanted a slice. */
  async giveWay(): Promise<void> {
    do await this.nextTurn();
    while (this.jobsWaiting > 0);
  }

  /** For a short task that a person is waiting for. Each of its calls into the editor would otherwise queue behind slices. */
  async urgently<Result>(task: Promise<Result>): Promise<Result> {
    this.urgentTasks.add(task);
    try {
      return await task;
    } finally {
      this.urgentTasks.delete(task);
    }
  }

  /** For work that can wait to await between its slices. No urgent task may depend on that work. */
  async afterUrgentTasks(): Promise<void> {
    while (this.urgentTasks.size > 0) await Promise.allSettled(this.urgentTasks);
  }

  private isSliceOver(): boolean {
    return this.clock.now() >= (this.deadline ?? this.beginSlice());
  }

  private beginSlice(): number {
    this.clock.defer(() => (this.deadline = undefined));
    return (this.deadline = this.clock.now() + SLICE_MILLISECONDS);
  }

  private nextTurn(): Promise<void> {
    return new Promise((resolve) => this.clock.defer(resolve));
  }

  private async nextSlice(): Promise<void> {
    this.jobsWaiting++;
    await this.nextTurn();
    this.jobsWaiting--;
    this.beginSlice();
  }
}
