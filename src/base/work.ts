/**
 * A long computation that pauses now and then. The command line runs it straight through; the editor
 * gives other work a turn at the pauses, and drops it when it has gone stale. Both run the same code.
 */
export type Work<Result = void> = Generator<void, Result, void>;

const STEPS_BETWEEN_PAUSES = 256;

export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** How work shares its thread. */
export interface Slices {
  /** Asked at each of the work's pauses. */
  isOver(): boolean;
  /** Lets other things happen, and begins the next slice. If it fails, the work is dropped where it stands. */
  next(): Promise<void> | undefined;
  /** An error to throw into the work in place of its next step, so that it can take back what it has done. */
  interruption?(): Error | undefined;
}

export async function runInSlices<Result>(work: Work<Result>, slices: Slices): Promise<Result> {
  for (;;) {
    const error = slices.interruption?.();
    const step = error ? work.throw(error) : work.next();
    if (step.done) return step.value;
    const wait = slices.isOver() ? slices.next() : undefined;
    if (wait) await wait;
  }
}

/** A result that is at hand, where work is expected. */
export function* done<Result>(result: Result): Work<Result> {
  yield;
  return result;
}

export function* forEach<Element>(elements: Iterable<Element>, visit: (element: Element) => void): Work {
  let steps = 0;
  for (const element of elements) {
    visit(element);
    if (isTimeToPause(++steps)) yield;
  }
}

export function* map<Element, Result>(
  elements: Iterable<Element>,
  transform: (element: Element, index: number) => Result,
): Work<Result[]> {
  const results: Result[] = [];
  yield* forEach(elements, (element) => results.push(transform(element, results.length)));
  return results;
}

/** The texts of the elements, one after another. Joining them all at the end would be one long step. */
export function* concatenate<Element>(
  elements: Iterable<Element>,
  textOf: (element: Element, index: number) => string,
): Work<string> {
  let text = '';
  let batch: string[] = [];
  let steps = 0;
  for (const element of elements) {
    batch.push(textOf(element, steps));
    if (!isTimeToPause(++steps)) continue;
    text += batch.join('');
    batch = [];
    yield;
  }
  return text + batch.join('');
}

export function isTimeToPause(steps: number): boolean {
  return steps % STEPS_BETWEEN_PAUSES === 0;
}

/** Work was dropped. VS Code knows it by its name and message, and then shows no error. */
export class CancellationError extends Error {
  override name = 'Canceled';

  constructor() {
    super('Canceled');
  }
}

export interface CancellationToken {
  readonly isCancellationRequested: boolean;
}

/** Ends the wait for something that may go on regardless. `subscribe` is handed the function that cancels. */
export function untilCancelled<Result>(
  pending: Promise<Result>,
  subscribe: (cancel: () => void) => unknown,
): Promise<Result> {
  return new Promise((resolve, reject) => {
    subscribe(() => reject(new CancellationError()));
    pending.then(resolve, reject);
  });
}
