/**
 * Ctrl+C, and the other signals that end a program. They are left to the system, which ends it at once, even in the
 * middle of a computation. Only while a lock or a temporary file exists are they put off, until that is cleared away.
 */
import { setImmediate as nextTurn } from 'node:timers/promises';
import { CancellationError, finish, runInSlices, untilCancelled, type Work } from '../../base/work';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const MILLISECONDS_A_SLICE = 20;

const holders = new Set<unknown>();
/** Its reason is the name of the signal. The library has none, since the signals belong to the program that calls it. */
let interruption: AbortController | undefined;
let isListening = false;
let released = Promise.resolve();

const interrupt = (signal: NodeJS.Signals): void => interruption?.abort(signal);

/** For the command line to call when it starts. */
export function tidyUpOnSignals(): void {
  interruption = new AbortController();
}

/** Call it before making something that must not be left behind. `holder` stands for that thing. */
export function holdSignals(holder: unknown): void {
  if (!interruption) return;
  holders.add(holder);
  if (!isListening) for (const signal of SIGNALS) process.on(signal, interrupt);
  isListening = true;
}

export function releaseSignals(holder: unknown): void {
  if (holders.delete(holder)) released = endIfInterrupted();
}

/** Runs a write. A signal makes it fail at its next pause, and so take back what it has done. */
export async function writeUntilSignal<Result>(work: Work<Result>): Promise<Result> {
  if (!interruption) return finish(work);
  const { signal } = interruption;
  let sliceEnd = 0;
  try {
    return await runInSlices(work, {
      isOver: () => Date.now() >= sliceEnd,
      async next() {
        await deliverSignals();
        sliceEnd = Date.now() + MILLISECONDS_A_SLICE;
      },
      interruption: () => (signal.aborted ? new CancellationError() : undefined),
    });
  } finally {
    await afterSignals();
  }
}

/** Rejects when a signal comes, even if the task is waiting for its input. */
export function untilSignal<Result>(task: Promise<Result>): Promise<Result> {
  return untilCancelled(task, (cancel) => {
    if (interruption?.signal.aborted) cancel();
    interruption?.signal.addEventListener('abort', cancel, { once: true });
  });
}

/** Resolves unless a signal was put off. Then the program ends, before it can report its stopping as a failure. */
export function afterSignals(): Promise<void> {
  return released;
}

/** A signal arrives when the event loop polls, and the first of these turns may come before that. */
export async function deliverSignals(): Promise<void> {
  for (let turn = 0; isListening && turn < 2; turn++) await nextTurn();
}

async function endIfInterrupted(): Promise<void> {
  await deliverSignals();
  if (holders.size > 0) return;
  for (const signal of SIGNALS) process.off(signal, interrupt);
  isListening = false;
  // A shell stops a script's loop only if the program has died of the signal, and not if it has exited.
  if (interruption?.signal.aborted) process.kill(process.pid, interruption.signal.reason as NodeJS.Signals);
}
