/** What records hold besides their item: comments, a rule's direction, a row's own cells, and whatever else is written. */
import type { JsonValue } from '../base/json-value';
import { inputsOf, targetsOf } from '../model/direction';
import type { Format } from '../model/format';
import type { FileRecord } from '../model/record';
import { byVersion, inAnyVersion, type Versions } from './sides';

/** Runs of anything but space and the punctuation that formats set terms apart with. */
const WORD = /[\p{L}\p{N}_]+|[^\p{L}\p{N}_\s,;|:"'{}[\]\\=>]+/gu;

/** It is read as text so that no digit is lost, and only its own text shows that it was a number. */
const LONG_NUMBER = /(?<=[:[,]\s*)-?\d{16,}(?=\s*[,\]}])/g;

const KINDS = ['comments', 'marks', 'words'] as const;

export const ONE_WAY = '=>';

export interface RecordExtras {
  /** What has a meaning, in a form that does not depend on the layout. */
  readonly marks: readonly string[];
  readonly comments: readonly string[];
  /** All that is neither a term nor an attribute, so that nothing depends on knowing what a format can hold. */
  readonly words: readonly string[];
  readonly text: string;
}

/** `isRow`: its item has several records, so its attributes are its own. */
export function extrasOf(format: Format, record: FileRecord, isRow: boolean): RecordExtras {
  const ownValues = [...(format.ownValuesOf?.(record) ?? [])];
  return {
    marks: [
      ...marksOf(record, isRow),
      ...(record.languages ?? []).flatMap((language, at) =>
        language ? `${record.terms[at]!} (${language})` : [],
      ),
      ...ownValues.map(spelledOut),
      ...(record.text.match(LONG_NUMBER) ?? []),
    ],
    comments: format.commentsOf?.(record) ?? [],
    words: otherWordsOf(record, [...record.attributes, ...ownValues].flat()),
    text: record.text,
  };
}

export function marksOf(record: FileRecord, isRow: boolean): string[] {
  const { direction, attributes } = record;
  const marks = direction === undefined ? [] : [ONE_WAY];
  if (direction && direction.count > 1) {
    marks.push(...targetsOf(record).map((term) => `${ONE_WAY} ${term}`));
    marks.push(...inputsOf(record).map((term) => `${term} ${ONE_WAY}`));
  }
  if (isRow && attributes.size > 0) {
    const cells = Array.from(attributes, spelledOut);
    marks.push(cells.sort().join(', '));
  }
  return marks;
}

export function areSameExtras(one: RecordExtras, other: RecordExtras): boolean {
  const summary = ({ marks, words }: RecordExtras): string => [...marks.toSorted(), ...words].join('\0');
  return summary(one) === summary(other);
}

/** Whether `after` has something that `before` lacks. */
export function addsTo(before: RecordExtras, after: RecordExtras): boolean {
  const had = testsFor([before]);
  return KINDS.some((kind) => !after[kind].every(had[kind]));
}

/** Something that the result lacks though no side has removed it, or has though a side has removed it. */
export function firstExtraLost(
  versions: Versions<readonly RecordExtras[]>,
  result: readonly RecordExtras[],
  kinds: readonly (typeof KINDS)[number][] = KINDS,
): string | undefined {
  const { base, ours, theirs } = byVersion((version) => testsFor(versions[version]));
  const inResult = testsFor(result);
  for (const kind of kinds) {
    for (const part of new Set(inAnyVersion(versions).flatMap((one) => one[kind]))) {
      const isNew = !base[kind](part);
      // An old word may be a key, which comes and goes with the terms under it.
      if (kind === 'words' && !isNew) continue;
      if (inResult[kind](part) !== (isNew || (ours[kind](part) && theirs[kind](part)))) return part;
    }
  }
  return undefined;
}

function testsFor(all: readonly RecordExtras[]): Record<(typeof KINDS)[number], (part: string) => boolean> {
  const marks = new Set(all.flatMap((one) => one.marks));
  const words = new Set(all.flatMap((one) => one.words));
  return {
    // Whether a comment is a record's own or a heading depends on its neighbours.
    comments: (comment) => all.some(({ text }) => text.includes(comment)),
    marks: (mark) => marks.has(mark),
    words: (word) => words.has(word),
  };
}

function spelledOut([key, value]: readonly [string, JsonValue]): string {
  return `${key}: ${JSON.stringify(value)}`;
}

function otherWordsOf({ text, terms, termOffsets }: FileRecord, values: readonly JsonValue[]): string[] {
  const spans = terms.map((_, at) => [termOffsets[2 * at]!, termOffsets[2 * at + 1]!] as const);
  let [rest, passed] = ['', 0];
  for (const [start, end] of spans.sort(([a], [b]) => a - b)) {
    rest += `${text.slice(passed, Math.max(start, passed))} `;
    passed = Math.max(end, passed);
  }
  const spellings = values.map(
    (value) => `${JSON.stringify(value)} ${typeof value === 'string' ? value : ''}`,
  );
  const ofAttributes = new Set(spellings.join(' ').match(WORD));
  return ((rest + text.slice(passed)).match(WORD) ?? []).filter((word) => !ofAttributes.has(word));
}
