/** How the caller of a long function follows it, and stops it. */
import { runInSlices, type Work } from '../../base/work';
import type { OpenOptions } from '../../engine/project/open';

export interface Progress {
  /** One or two words, such as `Reading`. */
  readonly activity: string;
  readonly done?: number;
  /** Absent where it is not known. */
  readonly total?: number;
}

export interface CallOptions {
  /** Stops the work, and rejects with the signal's reason. Once writing has begun, it is finished. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  /** Gets the remarks that the command prints beside its result, such as how it has read a table. */
  readonly onNote?: (message: string) => void;
  /** @internal The command line has messages name its flags. */
  readonly nameOption?: Monitor['nameOption'];
}

export interface Monitor {
  readonly signal?: AbortSignal;
  /** What a message calls an option, or the option with this value: `"force"`, or `--force` on the command line. */
  readonly nameOption: (option: string, value?: boolean) => string;
  note(message: string): void;
  progress(activity: string, done?: number, total?: number): void;
  run<Result>(activity: string, work: Work<Result>): Result | Promise<Result>;
}

const MILLISECONDS_A_SLICE = 50;

export function monitorFor(options: CallOptions): Monitor {
  const { signal, onProgress, onNote, nameOption = nameInCode } = options;
  signal?.throwIfAborted();
  /** It is repeated through the steps that report nothing. */
  let latest: Progress | undefined;
  let nextReportAt = 0;
  const report = (progress: Progress): void => {
    const isDue = progress.activity !== latest?.activity || Date.now() >= nextReportAt;
    const isLast = progress.total !== undefined && progress.done === progress.total && progress !== latest;
    latest = progress;
    if (!isDue && !isLast) return;
    nextReportAt = Date.now() + MILLISECONDS_A_SLICE;
    onProgress?.(progress);
  };
  return {
    signal,
    nameOption,
    note: (message) => onNote?.(message),
    progress: (activity, done, total) => report({ activity, done, total }),
    async run(activity, work) {
      report({ activity });
      let sliceEnd = 0;
      const beginSlice = (): void => {
        signal?.throwIfAborted();
        sliceEnd = Date.now() + MILLISECONDS_A_SLICE;
      };
      beginSlice();
      return runInSlices(work, {
        isOver: () => signal?.aborted === true || Date.now() >= sliceEnd,
        next() {
          signal?.throwIfAborted();
          report(latest!);
          // The timer or the click that aborts needs a turn of the event loop.
          if (signal) return new Promise((resolve) => setTimeout(resolve)).then(beginSlice);
          beginSlice();
          return undefined;
        },
      });
    },
  };
}

function nameInCode(option: string, value?: boolean): string {
  return value === undefined ? `"${option}"` : `{ ${option}: ${String(value)} }`;
}

/** The options that have a source's opening report to the monitor, and stop at its signal. */
export function readingWith(monitor: Monitor): Pick<OpenOptions, 'run' | 'onProgress'> {
  return {
    run: (work) => monitor.run('Reading', work),
    onProgress: (done, total) => {
      monitor.signal?.throwIfAborted();
      monitor.progress('Reading', done, total);
    },
  };
}
