import { applyEdits, type TextEdit } from '../../../base/text-edit';
import type { FileRecord } from '../../../model/record';

/**
 * The record's body with new spellings, if that is the whole change: no term comes, goes or changes its place.
 * Fix-all makes thousands of such changes, and they need no record taken apart.
 */
export function respelledBody(
  record: FileRecord,
  terms: readonly string[],
  literal: (term: string) => string,
): string | undefined {
  if (terms.length !== record.terms.length) return undefined;
  const { text, termOffsets, bodyStart, bodyEnd } = record;
  // Terms that share a string are divided by what a new spelling might contain.
  if (terms.some((_, at) => text[termOffsets[2 * at]!] !== '"')) return undefined;
  const [before, after] = [new Set(record.terms), new Set(terms)];
  const edits: TextEdit[] = [];
  for (const [at, term] of terms.entries()) {
    const old = record.terms[at]!;
    if (term === old) continue;
    if (before.has(term) || after.has(old)) return undefined;
    edits.push({
      start: termOffsets[2 * at]! - bodyStart,
      end: termOffsets[2 * at + 1]! - bodyStart,
      text: literal(term),
    });
  }
  return applyEdits(text.slice(bodyStart, bodyEnd), edits);
}
