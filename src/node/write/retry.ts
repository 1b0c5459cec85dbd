import { renameSync } from 'node:fs';
import { errorCode } from '../system-error';

const PATIENCE_MILLISECONDS = 2000;
const LONGEST_PAUSE_MILLISECONDS = 100;
/** What Windows answers while a virus scanner or an indexer has the file open. */
const BUSY_CODES = new Set<string | undefined>(['EPERM', 'EACCES', 'EBUSY']);

/** Tries again for a moment while the failure may pass. The pauses are random, so that two rivals fall out of step. */
export function retrying<Result>(attempt: () => Result, mayPass: (error: unknown) => boolean): Result {
  const deadline = performance.now() + PATIENCE_MILLISECONDS;
  for (let pause = 4; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MILLISECONDS)) {
    try {
      return attempt();
    } catch (error) {
      if (!mayPass(error) || performance.now() > deadline) throw error;
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause * Math.random());
  }
}

/** `check` runs before each attempt, and may throw to call the rename off. */
export function renamePatiently(from: string, to: string, check?: () => void): void {
  retrying(
    () => {
      check?.();
      renameSync(from, to);
    },
    (error) => BUSY_CODES.has(errorCode(error)),
  );
}
