/** Merges two edits of one record value by value, so that a cell or a number keeps the bytes that its side gave it. */
import { sameValue } from '../../base/json-value';
import { applyEdits, type Span, type TextEdit } from '../../base/text-edit';
import type { Attributes } from '../../model/item';
import type { FileRecord } from '../../model/record';
import type { MergePlan } from './plan';

/**
 * The text of `into` with the values that `from` has changed. Where both have changed one, `isFromChosen` decides.
 * A value for which the record has no place yet is left to the format's writer.
 */
export function mergeValues(
  { target, hasSameLayout }: MergePlan,
  { base, into, from }: { base: FileRecord | undefined; into: FileRecord; from: FileRecord },
  isFromChosen: boolean,
): string {
  const { format } = target.version.source;
  const valuesOf = (record: FileRecord | undefined): Attributes =>
    new Map(record ? [...record.attributes, ...(format.ownValuesOf?.(record) ?? [])] : []);
  const [old, own, others] = [valuesOf(base), valuesOf(into), valuesOf(from)];
  const edits: TextEdit[] = [];
  for (const key of new Set([...own.keys(), ...others.keys()])) {
    const [span, text] = [spanOf(into, key), textOf(from, key)];
    // In another layout, a delimiter or a line break may mean something else.
    if (!span || text === undefined || (!hasSameLayout && /^(?!").*[,;\t]|[\r\n]/.test(text))) continue;
    const isUnchanged = (values: Attributes): boolean => sameValue(values.get(key), old.get(key));
    const isTaken = sameValue(own.get(key), others.get(key))
      ? hasSameLayout && textOf(into, key) === textOf(base, key)
      : isUnchanged(own) || (isFromChosen && !isUnchanged(others));
    if (isTaken) edits.push({ start: span.start, end: span.end, text });
  }
  return applyEdits(into.text, edits);
}

function textOf(record: FileRecord | undefined, key: string): string | undefined {
  const span = record && spanOf(record, key);
  return span && record.text.slice(span.start, span.end);
}

/** With the quotes around it, if it has any. */
function spanOf(record: FileRecord, key: string): Span | undefined {
  const span = record.findAttribute?.(record, key);
  const isQuoted = span && record.text[span.start - 1] === '"' && record.text[span.end] === '"';
  return isQuoted ? { start: span.start - 1, end: span.end + 1 } : span;
}
