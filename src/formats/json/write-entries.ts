import type { Change } from '../../core/catalog';
import { addTo } from '../../core/collections';
import type { Item } from '../../core/item';
import { type JsonValue, sameValue } from '../../core/json-value';
import { SYNONYMS } from '../../core/list-json';
import type { Entry } from '../block';
import type { Dialect } from '../header';
import { forEach, map, type Work } from '../work';
import { arrange, type Piece } from './arrange';
import { newPart, type Part } from './container';
import type { Layout } from './layout';
import { type EscapeStyle, escapeStyleOf, toLiteral } from './literal';
import { respelledBody } from './respell-entry';
import { WrittenEntry } from './written-entry';

export interface WriteStyle {
  readonly nameKey: string;
  readonly dialect: Dialect;
  readonly layout: Layout;
  /** The characters that the file's encoding cannot hold. */
  readonly unencodable?: RegExp;
  readonly escapeStyle: () => EscapeStyle;
}

export interface EntryText {
  /** From `{` to `}`. */
  readonly body: string;
  /** Comments that lost their place, to be written above the entry. */
  readonly comments: readonly string[];
}

/** A term that has left its place, for whichever entry now has that spelling. */
interface Offer {
  readonly part: Part;
  readonly from: WrittenEntry;
}

/** A change that leaves an item to write, while its text is being put together. */
interface Draft {
  readonly item: Item;
  readonly own: WrittenEntry | undefined;
  /** The entries that were merged into this one. */
  readonly absorbed: readonly WrittenEntry[];
  readonly terms: readonly string[];
  readonly kept: readonly (Piece | undefined)[];
}

/**
 * The text of each updated or created entry. Whatever was written before is used again as it was written:
 * a term keeps its escapes and its comments, also when it moves to another entry, and a number its digits.
 */
export function* writeEntries(
  changes: readonly Change<Entry>[],
  style: WriteStyle,
): Work<Map<Change<Entry>, EntryText>> {
  const leaving = new Map<string, Offer>();
  const absorbed = new Map<Entry | undefined, WrittenEntry[]>();
  yield* forEach(changes, (change) => {
    if (change.type !== 'remove') return;
    const written = new WrittenEntry(change.ref);
    keepTerms(written, [], leaving);
    addTo(absorbed, change.heir, written);
  });

  const texts = new Map<Change<Entry>, EntryText>();
  const drafts = new Map<Change<Entry>, Draft>();
  yield* forEach(changes, (change) => {
    if (change.type === 'remove') return;
    const entry = change.type === 'update' ? change.ref : undefined;
    const terms = termsToWrite(change.item, entry, style.dialect);
    const keepsTheRest = entry?.attributes === change.item.attributes && !absorbed.has(entry);
    const body = keepsTheRest ? respelledBody(entry, terms, literalWriter(entry, style)) : undefined;
    if (body !== undefined) {
      texts.set(change, { body, comments: [] });
      return;
    }
    const own = entry && new WrittenEntry(entry);
    const kept = own ? keepTerms(own, terms, leaving) : [];
    drafts.set(change, {
      item: change.item,
      own,
      absorbed: (entry && absorbed.get(entry)) ?? [],
      terms,
      kept,
    });
  });

  // Comments are stranded only if no entry took their term, so every body comes first.
  const bodies = yield* map(drafts.values(), (draft) => writeBody(draft, leaving, style));
  yield* map(drafts, ([change, draft], at) =>
    texts.set(change, { body: bodies[at]!, comments: strandedComments(draft) }),
  );
  return texts;
}

/** Writes an item for another file. `originals` are the JSON entries that it comes from. */
export function writeCopy(item: Item, originals: readonly Entry[], style: WriteStyle): EntryText {
  const leaving = new Map<string, Offer>();
  const absorbed = originals.map((original) => new WrittenEntry(original));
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
function termsToWrite({ terms }: Item, entry: Entry | undefined, dialect: Dialect): readonly string[] {
  const name = terms[0]!;
  if (dialect !== 'python-synlist' || terms.includes(name, 1)) return terms;
  const oldPlace =
    entry && [name, entry.terms[0]!].map((term) => entry.terms.indexOf(term, 1)).find((at) => at > 0);
  return terms.toSpliced(oldPlace ?? 1, 0, name);
}

/** Pairs the terms to write with the entry's own synonyms. All its other parts are on offer in `leaving`. */
function keepTerms(
  written: WrittenEntry,
  terms: readonly string[],
  leaving: Map<string, Offer>,
): (Piece | undefined)[] {
  const { entry, termParts } = written;
  const partsBySpelling = new Map<string, Part[]>();
  for (let at = entry.terms.length - 1; at > 0; at--)
    addTo(partsBySpelling, entry.terms[at]!, termParts[at]!);
  const name = { part: termParts[0]!, from: written };
  const kept = terms.map((term, at) => {
    if (at === 0) return term === entry.terms[0] ? { part: name.part } : undefined;
    const part = partsBySpelling.get(term)?.pop();
    return part && written.take(part, true);
  });

  if (!leaving.has(entry.terms[0]!)) leaving.set(entry.terms[0]!, name);
  for (const [term, parts] of partsBySpelling) {
    if (parts.length > 0) leaving.set(term, { part: parts.at(-1)!, from: written });
  }
  return kept;
}

function writeBody(draft: Draft, leaving: ReadonlyMap<string, Offer>, style: WriteStyle): string {
  const { item, own, absorbed, terms, kept } = draft;
  const { layout, nameKey } = style;
  const literal = literalWriter(own?.entry, style);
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
    const from = [own, ...absorbed].find((written) => sameValue(written?.entry.attributes.get(key), value));
    members.set(key, from ? member(key, undefined, from) : member(key, literal(value)));
  }

  const keys = model?.members.parts.map((part) => part.key!) ?? [nameKey];
  if (!keys.includes(SYNONYMS)) keys.splice(keys.indexOf(nameKey) + 1, 0, SYNONYMS);
  const ordered = [...new Set([...keys, ...members.keys()])].flatMap((key) => members.get(key) ?? []);
  return arrange('{}', ordered, own?.members, layout.entry, layout.eol);
}

/** Writes values with the escapes of an entry or, where it shows none, of its file. */
function literalWriter(entry: Entry | undefined, style: WriteStyle): (value: JsonValue) => string {
  const escapeStyle = (): EscapeStyle => escapeStyleOf(entry ? [entry] : []) ?? style.escapeStyle();
  return (value) => toLiteral(value, escapeStyle, style.unencodable);
}

/** A term from elsewhere brings its comments, unless it becomes the name or they have been taken already. */
function arrivingPiece(offer: Offer | undefined, at: number): Piece | undefined {
  if (!offer) return undefined;
  const { part, from } = offer;
  return at === 0 || from.isTaken(part) ? { part: newPart('', part.value) } : from.take(part, false);
}

/** A new spelling inherits the place and the comments of the synonym that stood there and is now gone. */
function respelledPiece(own: WrittenEntry | undefined, at: number, value: string): Piece {
  const old = at > 0 ? own?.termParts[at] : undefined;
  return own && old && !own.isTaken(old) ? own.take(old, true, value) : { part: newPart('', value) };
}

function strandedComments({ own, absorbed }: Draft): string[] {
  return [
    ...(own?.strandedComments() ?? []),
    ...absorbed.flatMap((entry) => entry.allStrandedComments(own === undefined)),
  ];
}
