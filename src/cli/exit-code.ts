import { SynListError, UsageError } from '../model/errors';
import { FileError, RefusedWriteError } from '../model/files';

export const ExitCode = { done: 0, errorsOrRefusal: 1, couldNotRun: 2 } as const;
export type ExitCode = (typeof ExitCode)[keyof typeof ExitCode];

export function exitCodeFor(error: unknown): ExitCode {
  if (error instanceof RefusedWriteError) return ExitCode.errorsOrRefusal;
  const couldNotRun =
    error instanceof FileError || error instanceof UsageError || !(error instanceof SynListError);
  return couldNotRun ? ExitCode.couldNotRun : ExitCode.errorsOrRefusal;
}
