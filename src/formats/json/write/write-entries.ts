import { addTo } from '../../../base/collections';
import { type JsonValue, sameValue } from '../../../base/json-value';
import { forEach, map, type Work } from '../../../base/work';
import type { Change } from '../../../core/catalog';
import { type Item, SYNONYMS } from '../../../core/item';
import type { FileRecord } from '../../../model/record';
import { arrange, type Piece } from '../../../syntax/json/arrange';
import { newPart, type Part } from '../../../syntax/json/container';
import { type EscapeStyle, escapeStyleOf, toLiteral } from '../../../syntax/json/literal';
import type { Layout } from './layout';
import { respelledBody } from './respell-entry';
import { WrittenRecord } from './written-entry';

export interface WriteStyle {
  readonly nameKey: string;
  readonly dialect: string;
  readonly layout: Layout;
  /** The characters that the file's encoding cannot hold. */
  readonly unencodable?: RegExp;
  readonly escapeStyle: () => EscapeStyle;
}

export interface RecordText {
  /** From `{` to `}`. */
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
interface Draft {
  readonly item: Item;
  readonly own: WrittenRecord | undefined;
  /** The records that were merged into this one. */
  readonly absorbed: readonly WrittenRecord[];
  readonly terms: readonly string[];
  readonly kept: readonly (Piece | undefined)[];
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
    const written = new WrittenRecord(change.ref);
    keepTerms(written, [], leaving);
    addTo(absorbed, change.heir, written);
  });

  const texts = new Map<Change<FileRecord>, RecordText>();
  const drafts = new Map<Change<FileRecord>, Draft>();
  yield* forEach(changes, (change) => {
    if (change.type === 'remove') return;
    const record = change.type === 'update' ? change.ref : undefined;
    const terms = termsToWrite(change.item, record, style.dialect);
    const keepsTheRest = record?.attributes === change.item.attributes && !absorbed.has(record);
    const body = keepsTheRest ? respelledBody(record, terms, literalWriter(record, style)) : undefined;
    if (body !== undefined) {
      texts.set(change, { body, comments: [] });
      return;
    }
    const own = record && new WrittenRecord(record);
    const kept = own ? keepTerms(own, terms, leaving) : [];
    drafts.set(change, {
      item: change.item,
      own,
      absorbed: (record && absorbed.get(record)) ?? [],
      terms,
      kept,
    });
  });

  // Comments are stranded only if no record took their term, so every body comes first.
  const bodies = yield* map(drafts.values(), (draft) => writeBody(draft, leaving, style));
  yield* map(drafts, ([change, draft], at) =>
    texts.set(change, { body: bodies[at]!, comments: strandedComments(draft) }),
  );
  return texts;
}

/** Writes an item for another file. `originals` are the JSON records that it comes from. */
export function writeCopy(item: Item, originals: readonly FileRecord[], style: WriteStyle): RecordText {
  const leaving = new Map<string, Offer>();
  const absorbed = originals.map((original) => new WrittenRecord(original));
  for (const written of absorbed) keepTerms(written, [], leaving);
  const draft = {
    item,
    own: undefined,
    absorbed,
    terms: termsToWrite(item, undefined, style.dialect),
    kept: [],
  };
  const body = writeBody(draft, leaving, style);
  return { body, comments: strandedComments(draft) };
}

/** Python's SynList wants the name among the synonyms too. */
function termsToWrite({ terms }: Item, record: FileRecord | undefined, dialect: string): readonly string[] {
  const name = terms[0]!;
  if (dialect !== 'python-synlist' || terms.includes(name, 1)) return terms;
  const oldPlace =
    record && [name, record.terms[0]!].map((term) => record.terms.indexOf(term, 1)).find((at) => at > 0);
  return terms.toSpliced(oldPlace ?? 1, 0, name);
}

/** Pairs the terms to write with the record's own synonyms. All its other parts are on offer in `leaving`. */
function keepTerms(
  written: WrittenRecord,
  terms: readonly string[],
  leaving: Map<string, Offer>,
): (Piece | undefined)[] {
  const { record, termParts } = written;
  const partsBySpelling = new Map<string, Part[]>();
  for (let at = record.terms.length - 1; at > 0; at--)
    addTo(partsBySpelling, record.terms[at]!, termParts[at]!);
  const name = { part: termParts[0]!, from: written };
  const kept = terms.map((term, at) => {
    if (at === 0) return term === record.terms[0] ? { part: name.part } : undefined;
    const part = partsBySpelling.get(term)?.pop();
    return part && written.take(part, true);
  });

  if (!leaving.has(record.terms[0]!)) leaving.set(record.terms[0]!, name);
  for (const [term, parts] of partsBySpelling) {
    if (parts.length > 0) leaving.set(term, { part: parts.at(-1)!, from: written });
  }
  return kept;
}

function writeBody(draft: Draft, leaving: ReadonlyMap<string, Offer>, style: WriteStyle): string {
  const { item, own, absorbed, terms, kept } = draft;
  const { layout, nameKey } = style;
  const literal = literalWriter(own?.record, style);
  const [name, ...synonyms] = terms.map(
    (term, at) => kept[at] ?? arrivingPiece(leaving.get(term), at) ?? respelledPiece(own, at, literal(term)),
  );

  const model = own ?? absorbed[0];
  const member = (key: string, value: string | undefined, from = model): Piece => {
    const part = from?.member(key);
    if (!from || !part) return { part: newPart('', value ?? '', key, literal(key) + layout.colon) };
    return from.take(part, from === own, value);
  };
  const members = new Map([[nameKey, member(nameKey, name!.part.value)]]);
  if (synonyms.length > 0 || !own || own.member(SYNONYMS)) {
    members.set(
      SYNONYMS,
      member(SYNONYMS, arrange('[]', synonyms, own?.synonyms, layout.synonyms, layout.eol)),
    );
  }
  for (const [key, value] of item.attributes) {
    const from = [own, ...absorbed].find((written) => sameValue(written?.record.attributes.get(key), value));
    members.set(key, from ? member(key, undefined, from) : member(key, literal(value)));
  }

  const keys = model?.members.parts.map((part) => part.key!) ?? [nameKey];
  if (!keys.includes(SYNONYMS)) keys.splice(keys.indexOf(nameKey) + 1, 0, SYNONYMS);
  const ordered = [...new Set([...keys, ...members.keys()])].flatMap((key) => members.get(key) ?? []);
  return arrange('{}', ordered, own?.members, layout.record, layout.eol);
}

/** Writes values with the escapes of a record or, where it shows none, of its file. */
function literalWriter(record: FileRecord | undefined, style: WriteStyle): (value: JsonValue) => string {
  const escapeStyle = (): EscapeStyle => escapeStyleOf(record ? [record] : []) ?? style.escapeStyle();
  return (value) => toLiteral(value, escapeStyle, style.unencodable);
}

/** A term from elsewhere brings its comments, unless it becomes the name or they have been taken already. */
function arrivingPiece(offer: Offer | undefined, at: number): Piece | undefined {
  if (!offer) return undefined;
  const { part, from } = offer;
  return at === 0 || from.isTaken(part) ? { part: newPart('', part.value) } : from.take(part, false);
}

/** A new spelling inherits the place and the comments of the synonym that stood there and is now gone. */
function respelledPiece(own: WrittenRecord | undefined, at: number, value: string): Piece {
  const old = at > 0 ? own?.termParts[at] : undefined;
  return own && old && !own.isTaken(old) ? own.take(old, true, value) : { part: newPart('', value) };
}

function strandedComments({ own, absorbed }: Draft): string[] {
  return [
    ...(own?.strandedComments() ?? []),
    ...absorbed.flatMap((record) => record.allStrandedComments(own === undefined)),
  ];
}
