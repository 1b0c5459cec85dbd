import type { FileSpan } from '../../../model/block';
import type { RecordSpan } from '../../../model/entry';
import { type FileRecord, termIn } from '../../../model/record';

/** From the first term as written to the last. */
export function wholeOf(record: FileRecord): RecordSpan & { readonly term: string } {
  const { terms, direction } = record;
  const targets = direction?.first === 'targets' ? direction.count : undefined;
  return { ...termIn(record, targets ?? 0), end: termIn(record, (targets ?? terms.length) - 1).end };
}

/** The same in offsets of the file. */
export function spanOf(record: FileRecord): FileSpan {
  const { start, end } = wholeOf(record);
  return { file: record.file, start: record.start + start, end: record.start + end };
}
