import { baseName } from '../../base/paths';
import type { ReadOptions } from '../../model/config';
import { FileError, type Files } from '../../model/files';

/** The options of the file at `path`, with the words of the stop-word file that they name, if any. */
export async function withStopWords(files: Files, path: string, options: ReadOptions): Promise<ReadOptions> {
  const { stopWords, lists } = options;
  if (lists)
    return { ...options, lists: await Promise.all(lists.map((own) => withStopWords(files, path, own))) };
  if (stopWords === undefined) return options;
  const refusal = (reason: string, cause?: unknown): FileError =>
    new FileError(stopWords, `the stop words for ${baseName(path)} cannot be read: ${reason}`, { cause });
  const { text, fault } = await files.read(stopWords, 'utf8').catch((error: unknown) => {
    throw error instanceof FileError ? refusal(error.reason, error) : error;
  });
  if (fault)
    throw refusal(fault.exampleEncoding ? `${fault.message} Save the file as UTF-8.` : fault.message);
  return { ...options, stopWordText: text };
}
