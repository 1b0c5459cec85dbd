import type { FileSpan } from '../../../model/block';
import type { RecordSpan } from '../../../model/entry';
import type { FileRecord } from '../../../model/record';

type TermSpan = RecordSpan & { readonly term: string };

/** A term where it stands in one line. Its item has it only once, however many of its lines do. */
export function termIn(record: FileRecord, at: number): TermSpan {
  const { terms, termOffsets } = record;
  return { record, term: terms[at]!, start: termOffsets[2 * at]!, end: termOffsets[2 * at + 1]! };
}

/** From the first term as written to the last. */
export function wholeOf(record: FileRecord): TermSpan {
  const { terms, targets } = record;
  return { ...termIn(record, targets ?? 0), end: termIn(record, (targets ?? terms.length) - 1).end };
}

/** The same in offsets of the file. */
export function spanOf(record: FileRecord): FileSpan {
  const { start, end } = wholeOf(record);
  return { file: record.file, start: record.start + start, end: record.start + end };
}
