import { CancellationError } from 'vscode';
import type { Work } from '../base/work';
import { host } from './host';

/** All extensions share one thread. This is how long we keep it at a stretch. */
const SLICE_MILLISECONDS = 10;

/** One for all work, so that jobs which follow each other without a pause do not each take a slice of their own. */
let deadline: number | undefined;
let jobsWaiting = 0;
const urgentTasks = new Set<Promise<unknown>>();

function beginSlice(): number {
  host.defer(() => (deadline = undefined));
  return (deadline = performance.now() + SLICE_MILLISECONDS);
}

function isSliceOver(): boolean {
  return performance.now() >= (deadline ?? beginSlice());
}

export function sleep(milliseconds = 0): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

function nextTurn(): Promise<void> {
  return new Promise((resolve) => host.defer(resolve));
}

async function nextSlice(): Promise<void> {
  jobsWaiting++;
  await nextTurn();
  jobsWaiting--;
  beginSlice();
}

/** Runs work in slices. Between two of them it rejects with `CancellationError` if the work has gone stale. */
export async function inSlices<Result>(
  work: Work<Result>,
  isStale: () => boolean | Promise<boolean> = () => false,
): Promise<Result> {
  for (;;) {
    if (isSliceOver()) {
      await nextSlice();
      if (await isStale()) throw new CancellationError();
    }
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** For a loop that awaits things that are ready at once, and so would never let other events in. */
export async function pace(): Promise<void> {
  if (isSliceOver()) await nextSlice();
}

/** For work that nobody is waiting for. Resolves after a turn in which no other work wanted a slice. */
export async function giveWay(): Promise<void> {
  do await nextTurn();
  while (jobsWaiting > 0);
}

/** For a short task that a person is waiting for. Each of its calls into VS Code would otherwise queue behind slices. */
export async function urgently<Result>(task: Promise<Result>): Promise<Result> {
  urgentTasks.add(task);
  try {
    return await task;
  } finally {
    urgentTasks.delete(task);
  }
}

/** For work that can wait to await between its slices. No urgent task may depend on that work. */
export async function afterUrgentTasks(): Promise<void> {
  while (urgentTasks.size > 0) await Promise.allSettled(urgentTasks);
}
