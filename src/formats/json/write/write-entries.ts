import { addTo } from '../../../base/collections';
import { type JsonValue, sameValue } from '../../../base/json-value';
import { applyEdits, shifted, type TextEdit } from '../../../base/text-edit';
import { forEach, map, type Work } from '../../../base/work';
import { canonicalCas } from '../../../model/cas';
import type { Change } from '../../../model/catalog';
import type { RecordItem } from '../../../model/change';
import type { Item } from '../../../model/item';
import { type FileRecord, spanOfTerm } from '../../../model/record';
import { layoutOf } from '../engines/forms';
import { isStringLine } from '../read/string-lines';
import { commentsAround, newPart, type Part } from '../syntax/container';
import { type EscapeStyle, escapeStyleOf, toLiteral } from '../syntax/literal';
import { inAllTheirLanguages } from './by-language';
import type { WriteStyle } from './style';
import { writeBody } from './write-body';
import { type FieldPart, WrittenRecord } from './written-entry';

export interface RecordText {
  /** The element, or the member with its key. */
  readonly body: string;
  /** Comments that lost their place, to be written above the record. */
  readonly comments: readonly string[];
}

/** A term that has left its place, for whichever record now has that spelling. */
interface Offer {
  readonly part: Part;
  readonly from: WrittenRecord;
}

/** A change that leaves an item to write, while its text is being put together. */
interface PendingRecord {
  readonly item: RecordItem;
  readonly own: WrittenRecord | undefined;
  /** The records that were merged into this one. */
  readonly absorbed: readonly WrittenRecord[];
  /** For a new record, the one that it follows. */
  readonly origin?: FileRecord;
  readonly terms: readonly string[];
  readonly kept: readonly (FieldPart | undefined)[];
  /** Those of terms from other records, which have no room beside them here. */
  readonly broughtComments: string[];
}

/**
 * The text of each updated or created record. Whatever was written before is used again as it was written:
 * a term keeps its escapes and its comments, also when it moves to another record, and a number its digits.
 */
export function* writeRecords(
  changes: readonly Change<FileRecord>[],
  style: WriteStyle,
): Work<Map<Change<FileRecord>, RecordText>> {
  const leaving = new Map<string, Offer>();
  const absorbed = new Map<FileRecord | undefined, WrittenRecord[]>();
  yield* forEach(changes, (change) => {
    if (change.type !== 'remove') return;
    const written = new WrittenRecord(change.ref, style.nameKey);
    keepTerms(written, [], leaving);
    addTo(absorbed, change.heir, written);
  });

  const texts = new Map<Change<FileRecord>, RecordText>();
  const pendingRecords = new Map<Change<FileRecord>, PendingRecord>();
  yield* forEach(changes, (change) => {
    if (change.type === 'remove') return;
    const record = change.type === 'update' ? change.ref : undefined;
    const terms = termsToWrite(change.item, record, style);
    const keepsTheRest =
      record?.attributes === change.item.attributes &&
      !absorbed.has(record) &&
      keepsDirection(record, change.item);
    const body = keepsTheRest ? respelledBody(record, terms, literalWriter(record, style)) : undefined;
    if (body !== undefined) {
      texts.set(change, { body, comments: [] });
      return;
    }
    const own = record && new WrittenRecord(record, style.nameKey);
    const kept = own ? keepTerms(own, terms, leaving) : [];
    pendingRecords.set(change, {
      item: change.item,
      own,
      absorbed: (record && absorbed.get(record)) ?? [],
      origin: change.type === 'create' ? change.origin : undefined,
      terms,
      kept,
      broughtComments: [],
    });
  });

  // Comments are stranded only if no record took their term, so every body comes first.
  const bodies = yield* map(pendingRecords.values(), (pending) => writePending(pending, leaving, style));
  yield* map(pendingRecords, ([change, pending], at) =>
    texts.set(change, { body: bodies[at]!, comments: strandedComments(pending) }),
  );
  return texts;
}

/** Writes an item for another file. `originals` are the JSON records that it comes from. */
export function writeCopy(item: RecordItem, originals: readonly FileRecord[], style: WriteStyle): RecordText {
  const leaving = new Map<string, Offer>();
  const absorbed = originals
    .filter((original) => !isStringLine(original))
    .map((original) => new WrittenRecord(original, style.nameKey));
  for (const written of absorbed) keepTerms(written, [], leaving);
  const pending = {
    item,
    own: undefined,
    absorbed,
    terms: termsToWrite(item, undefined, style),
    kept: [],
    broughtComments: [],
  };
  const body = writePending(pending, leaving, style);
  return { body, comments: strandedComments(pending) };
}

function keepsDirection(record: FileRecord, { direction }: RecordItem): boolean {
  if (direction === 'two-way') return record.direction === undefined;
  return direction === undefined || sameValue({ ...direction }, { ...record.direction });
}

/** Python's SynList wants the name among the synonyms too, and so do the programs of some plain lists. */
export function termsToWrite(
  { terms }: Item,
  record: FileRecord | undefined,
  style: WriteStyle,
): readonly string[] {
  const { dialect, neighbours, schema } = style;
  const name = terms[0]!;
  const hasOwnPlace =
    !schema.isPaired &&
    !schema.isNameOptional &&
    !schema.languages &&
    (schema.shape === 'names' || schema.shape === 'records');
  // Where only synonyms match, a name is left out of them only if it was so before.
  const mustMatch =
    layoutOf(schema)?.repeatsName === true &&
    (!record || terms.length === 1 || record.terms.includes(name, 1));
  const isUsual =
    neighbours &&
    hasOwnPlace &&
    (record?.terms.includes(record.terms[0]!, 1) ?? (!style.isKeyed && neighbours.repeatName));
  if ((dialect !== 'python-synlist' && !isUsual && !mustMatch) || terms.includes(name, 1)) return terms;
  const oldPlace =
    record && [name, record.terms[0]!].map((term) => record.terms.indexOf(term, 1)).find((at) => at > 0);
  return terms.toSpliced(oldPlace ?? 1, 0, name);
}

/** Pairs the terms to write with the record's own synonyms. All its other parts are on offer in `leaving`. */
function keepTerms(
  written: WrittenRecord,
  terms: readonly string[],
  leaving: Map<string, Offer>,
): (FieldPart | undefined)[] {
  const { record, termParts } = written;
  const partsBySpelling = new Map<string, Part[]>();
  const first = written.isNameListed ? 0 : 1;
  for (let at = record.terms.length - 1; at >= first; at--)
    addTo(partsBySpelling, record.terms[at]!, termParts[at]!);
  const name = { part: termParts[0]!, from: written };
  const kept = terms.map((term, at) => {
    if (at < first) return term === record.terms[0] ? { part: name.part } : undefined;
    const part = partsBySpelling.get(term)?.pop();
    return part && written.take(part, true);
  });

  if (first > 0 && !leaving.has(record.terms[0]!)) leaving.set(record.terms[0]!, name);
  for (const [term, parts] of partsBySpelling) {
    if (parts.length > 0) leaving.set(term, { part: parts.at(-1)!, from: written });
  }
  return kept;
}

function writePending(
  pending: PendingRecord,
  leaving: ReadonlyMap<string, Offer>,
  style: WriteStyle,
): string {
  const { item, own, absorbed, origin, terms, kept } = pending;
  const literal = literalWriter(own?.record, style);
  const neighbour = own ? undefined : style.neighbours && (origin ?? style.neighbours.usual);
  const pattern = own ?? (neighbour && new WrittenRecord(neighbour, style.nameKey));
  const written = terms.map(
    (term, at) =>
      kept[at] ??
      arrivingPart(leaving.get(term), at > 0 && goesIntoArray(term, style), pending) ??
      respelledPiece(own, at, literal(term)),
  );
  const sourcesOf = (term: string): WrittenRecord[] =>
    [own, ...absorbed, leaving.get(term)?.from].filter((source) => source !== undefined);
  const pieces = style.languages ? inAllTheirLanguages(written, sourcesOf, own, style) : written;
  return writeBody({ item, pieces, own, absorbed, pattern, literal }, style);
}

/** Only there can a comment stand beside a term. */
function goesIntoArray(term: string, { schema }: WriteStyle): boolean {
  return (
    !schema.takesText &&
    !schema.isPaired &&
    schema.shape !== 'rules' &&
    !(schema.casKey !== undefined && canonicalCas(term))
  );
}

/** Writes values with the escapes of a record or, where it shows none, of its file. */
function literalWriter(record: FileRecord | undefined, style: WriteStyle): (value: JsonValue) => string {
  const escapeStyle = (): EscapeStyle => escapeStyleOf(record ? [record] : []) ?? style.escapeStyle();
  return (value) => toLiteral(value, escapeStyle, style.unencodable);
}

/** A term from elsewhere brings its comments, unless they have been taken already. With no room beside it, they go above its record. */
function arrivingPart(
  offer: Offer | undefined,
  hasRoom: boolean,
  pending: PendingRecord,
): FieldPart | undefined {
  if (!offer) return undefined;
  const { part, from } = offer;
  if (hasRoom && !from.isTaken(part)) return from.take(part, false);
  if (!from.isTaken(part) && from !== pending.own && !pending.absorbed.includes(from))
    pending.broughtComments.push(...commentsAround(from.take(part, false).part));
  return { part: newPart('', part.value), language: from.languageOf(part) };
}

/** A new spelling inherits the place and the comments of the synonym that stood there and is now gone. */
function respelledPiece(own: WrittenRecord | undefined, at: number, value: string): FieldPart {
  const old = at > 0 || own?.isNameListed ? own?.termParts[at] : undefined;
  return own && old && !own.isTaken(old) ? own.take(old, true, value) : { part: newPart('', value) };
}

function strandedComments({ own, absorbed, broughtComments }: PendingRecord): string[] {
  return [
    ...broughtComments,
    ...(own?.strandedComments() ?? []),
    ...absorbed.flatMap((record) => record.allStrandedComments(own === undefined)),
  ];
}

/**
 * The record's body with new spellings, if that is the whole change: no term comes, goes or changes its place.
 * Fix-all makes thousands of such changes, and they need no record taken apart.
 */
function respelledBody(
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
    edits.push({ ...shifted(spanOfTerm(record, at), -bodyStart), text: literal(term) });
  }
  return applyEdits(text.slice(bodyStart, bodyEnd), edits);
}
