import { SynListError } from '../../../model/errors';
import { FileError } from '../../../model/files';

/** Runs something that judges a table, and puts the file's name on its complaint. */
export function aboutTable<Result>(path: string, judge: () => Result): Result {
  try {
    return judge();
  } catch (error) {
    throw toTableError(path, error);
  }
}

export function toTableError(path: string, error: unknown): unknown {
  return error instanceof SynListError ? new FileError(path, error.message) : error;
}
