import type { FileSpan } from '../../../model/block';
import type { RecordSpan } from '../../../model/entry';
import type { FileRecord } from '../../../model/record';

type RulePlace = RecordSpan & { readonly term: string };

/** A term where it stands in one rule. Its item has it only once, however many of its rules do. */
export function termIn(record: FileRecord, at: number): RulePlace {
  const { terms, termOffsets } = record;
  return { record, term: terms[at]!, start: termOffsets[2 * at]!, end: termOffsets[2 * at + 1]! };
}

/** From the first term as written to the last. */
export function wholeOf(record: FileRecord): RulePlace {
  const { terms, targets } = record;
  return { ...termIn(record, targets ?? 0), end: termIn(record, (targets ?? terms.length) - 1).end };
}

/** The same in offsets of the file. */
export function spanOf(rule: FileRecord): FileSpan {
  const { start, end } = wholeOf(rule);
  return { file: rule.file, start: rule.start + start, end: rule.start + end };
}
