import { type JsonValue, sameValue } from '../base/json-value';
import type { Span } from '../base/text-edit';
import { compareBlocks, type FileSpan } from './block';
import { type Attributes, NO_ATTRIBUTES, PARENT } from './item';
import type { KeyFunction } from './policy';
import { type Entry, type FileRecord, isRecord } from './record';

/** The record that holds a term of an entry, and the term's position there. */
export type TermPosition = readonly [record: FileRecord, at: number];

/** In offsets of the record. */
export interface RecordSpan extends Span {
  readonly record: FileRecord;
}

/** Worked out only for the few entries that have a problem, or that the user points at. */
const originsByEntry = new WeakMap<Entry, TermPosition[]>();

/** The item of records that share a name, or mirror each other. It has the attributes on which they do not disagree. */
export function entryOf(records: readonly FileRecord[]): Entry {
  if (records.length === 1) return records[0]!;
  const terms: string[] = [];
  visitTerms(records, (record, at) => terms.push(record.terms[at]!));
  return { terms: terms.slice(), attributes: agreedAttributes(records), records };
}

/** Whether it is written in several records that have the same terms, as in `big: large` and `large: big`. */
export function isMirrored({ records }: Entry): boolean {
  return records.length > 1 && records[0]!.grouping === undefined;
}

/** Whether the name of each is among the other's synonyms. Two such entries are mirrors that have drifted apart. */
export function listEachOther(a: Entry, b: Entry, keyOf: KeyFunction): boolean {
  const lists = ({ terms }: Entry, { records }: Entry): boolean => {
    const keys = new Set(terms.map(keyOf));
    return records.some((record) => keys.has(keyOf(record.terms[0]!)));
  };
  return keyOf(a.terms[0]!) !== keyOf(b.terms[0]!) && lists(a, b) && lists(b, a);
}

export function originOf(entry: Entry, at: number): TermPosition {
  if (isRecord(entry)) return [entry, at];
  let origins = originsByEntry.get(entry);
  if (!origins) {
    const found: TermPosition[] = (origins = []);
    visitTerms(entry.records, (record, position) => found.push([record, position]));
    originsByEntry.set(entry, origins);
  }
  return origins[at]!;
}

export function firstRecordOf(entry: Entry): FileRecord {
  return isRecord(entry) ? entry : entry.records[0]!;
}

export function termSpan(entry: Entry, at: number): FileSpan {
  const [{ file, start, termOffsets }, position] = originOf(entry, at);
  return { file, start: start + termOffsets[2 * position]!, end: start + termOffsets[2 * position + 1]! };
}

/** Of the entry's first record. */
export function bodySpan(entry: Entry): FileSpan {
  const { file, start, bodyStart, bodyEnd } = firstRecordOf(entry);
  return { file, start: start + bodyStart, end: start + bodyEnd };
}

/** The value of one of a record's attributes or, where its format cannot tell, the whole record. */
export function attributePlaceOf(record: FileRecord, key: string): RecordSpan {
  const span = record.findAttribute?.(record, key) ?? { start: record.bodyStart, end: record.bodyEnd };
  return { ...span, record };
}

/** The record that says what the entry's parent is, with the place of that value in it. */
export function parentPlaceOf({ records }: Entry): RecordSpan | undefined {
  const record = records.find(({ attributes }) => attributes.has(PARENT));
  return record && attributePlaceOf(record, PARENT);
}

/** The terms that a reader has found where a CAS number should stand, and that are not written as one. */
export function doubtfulCasIn({ records }: Entry): string[] {
  // It is asked of every item, and `flatMap` is slow even where it finds nothing.
  if (records.every(({ faults }) => faults.length === 0)) return [];
  return records.flatMap(({ faults }) =>
    faults.flatMap(({ rule, term }) =>
      rule === 'cas-format' || rule === 'not-a-cas-number' ? (term ?? []) : [],
    ),
  );
}

export function compareEntries(a: Entry, b: Entry): number {
  return compareBlocks(firstRecordOf(a), firstRecordOf(b));
}

/** Goes through the terms that count for the item: those of its first record, and what each further one adds. */
function visitTerms(records: readonly FileRecord[], visit: (record: FileRecord, at: number) => void): void {
  const first = records[0]!;
  // Where terms are divided, a repeated synonym is a slip, and stays for the rules to see.
  const seen = first.grouping === 'divided' ? undefined : new Set<string>();
  let otherNames: Set<string> | undefined;
  for (const record of records) {
    const slips = record.grouping || record === first ? undefined : repeatsIn(record, first.terms[0]!);
    for (let at = 0; at < record.terms.length; at++) {
      const term = record.terms[at]!;
      if (record !== first && !slips?.has(at) && (term === first.terms[0] || seen?.has(term))) continue;
      if (record !== first && at === 0) {
        if (otherNames?.has(term)) continue;
        (otherNames ??= new Set()).add(term);
      }
      seen?.add(term);
      visit(record, at);
    }
  }
}

/** Where one side of a mirrored item lists a synonym again. It takes two of the item's name to make a repeat. */
function repeatsIn({ terms }: FileRecord, name: string): Set<number> {
  const seen = new Set<string>();
  const repeats = new Set<number>();
  for (let at = 1; at < terms.length; at++) {
    if (seen.has(terms[at]!)) repeats.add(at).add(terms[at] === name ? terms.indexOf(name, 1) : at);
    seen.add(terms[at]!);
  }
  return repeats;
}

function agreedAttributes(records: readonly FileRecord[]): Attributes {
  if (records.every(({ attributes }) => attributes.size === 0)) return NO_ATTRIBUTES;
  const agreed = new Map<string, JsonValue>();
  const disputed = new Set<string>();
  for (const { attributes } of records) {
    for (const [key, value] of attributes) {
      if (!agreed.has(key)) agreed.set(key, value);
      else if (!sameValue(agreed.get(key), value)) disputed.add(key);
    }
  }
  for (const key of disputed) agreed.delete(key);
  return agreed;
}
