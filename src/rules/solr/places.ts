import { LineIndex } from '../../base/line-index';
import { baseName } from '../../base/paths';
import type { Span } from '../../base/text-edit';
import type { SourceFile } from '../../model/block';
import type { RelatedPlace } from '../../model/problem';
import type { FileRecord } from '../../model/record';

type RulePlace = Span & { readonly record: FileRecord; readonly term: string };

const lineIndexes = new WeakMap<SourceFile, { readonly text: string; readonly lines: LineIndex }>();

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

export function linkTo(rule: FileRecord, message: string): RelatedPlace {
  const { start, end } = wholeOf(rule);
  return { file: rule.file, start: rule.start + start, end: rule.start + end, message };
}

/** `line 12`, for a message about the rule `from`. */
export function lineOf(rule: FileRecord, from: FileRecord): string {
  const { file } = rule;
  if (lineIndexes.get(file)?.text !== file.text)
    lineIndexes.set(file, { text: file.text, lines: new LineIndex(file.text) });
  const { line } = lineIndexes.get(file)!.lines.positionAt(rule.start + wholeOf(rule).start);
  return `line ${String(line + 1)}${file === from.file ? '' : ` of ${baseName(file.path)}`}`;
}
