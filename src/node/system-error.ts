import { getSystemErrorMap } from 'node:util';
import { FileError } from '../model/files';

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error ? (error as NodeJS.ErrnoException).code : undefined;
}

/** Restates an error of the operating system as one line about the user's own path. Other errors pass unchanged. */
export function toFileError(path: string, error: unknown): unknown {
  const errno = error instanceof Error ? (error as NodeJS.ErrnoException).errno : undefined;
  if (errno === undefined) return error;
  return new FileError(path, `${getSystemErrorMap().get(errno)?.[1] ?? (error as Error).message}.`, {
    cause: error,
  });
}

export async function naming<Result>(
  path: string,
  operation: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await operation();
  } catch (error) {
    throw toFileError(path, error);
  }
}

export function namingSync<Result>(path: string, operation: () => Result): Result {
  try {
    return operation();
  } catch (error) {
    throw toFileError(path, error);
  }
}

export function ignoringFailure(operation: () => void): void {
  try {
    operation();
  } catch {
    // Callers use this for steps that no data depends on.
  }
}
