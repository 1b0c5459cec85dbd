import type { Span } from '../../base/text-edit';
import { quote } from '../../base/wording';
import { forEach, map, type Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import { claimantsOf, locate, namesOf, ownersOf, type Place, placeIn } from '../../model/catalog';
import type { EntryChange } from '../../model/change';
import { hasEffects, respellingsOf, respellInPlace } from '../../model/effects';
import { termSpan } from '../../model/entry';
import { TakenTermError } from '../../model/errors';
import { type Item, PARENT, respelled, spellingsOf, withAttribute } from '../../model/item';
import { respellItem, update } from '../../model/operations';
import { type Entry, type FileRecord, isPair } from '../../model/record';
import { namedApart } from '../../model/shared-cas';
import { toTerm } from '../../model/terms';
import { childrenOf, parentTermOf } from '../../model/tree';

/** `origin` is the text that the user has pointed at. It tells a source from a target that is spelled the same. */
type RenamedPlace = Place<Entry> & { readonly origin?: Span };

/** Respells a term, and with it each `parent` that is written with that term. */
export function* rename(dataset: Dataset, place: RenamedPlace, text: string): Work<EntryChange[]> {
  const { ref, term } = place;
  const spelling = toTerm(text);
  if (spelling === term) return [];
  const renamed = renamedItem(dataset, place, spelling);
  if (hasEffects(dataset)) return yield* renameInRules(dataset, term, spelling);
  if (isAtSource(place)) return renameSource(place, spelling);
  // A source is a key of another system, so it goes on mapping when its target gets another name.
  const terms =
    selfPairsOf(place).length > 0 ? [...new Set([spelling, term, ...renamed.terms])] : renamed.terms;
  const items = new Map<Entry, Item>([[ref, { ...renamed, terms }]]);
  yield* forEach(childrenOf(dataset, ref), (child) => {
    const item = items.get(child) ?? dataset.itemOf(child);
    const parent = parentTermOf(item)!;
    if (parent.trim() === term.trim() || spellingsOf(renamed, parent, dataset.policy).length === 0)
      items.set(child, withAttribute(item, PARENT, spelling));
  });
  return namedApart(
    dataset,
    Array.from(items, ([entry, item]) => update(entry, item)),
  );
}

/** The records that map the term to itself. */
function selfPairsOf({ ref, term }: Place<Entry>): FileRecord[] {
  return ref.records.filter(
    (record) => isPair(record) && record.terms[0] === term && record.terms.includes(term, 1),
  );
}

function isAtSource({ origin, ...place }: RenamedPlace): boolean {
  return selfPairsOf(place).some(
    (record) => termSpan(record, record.terms.indexOf(place.term, 1)).start === origin?.start,
  );
}

function renameSource(place: Place<Entry>, spelling: string): EntryChange[] {
  const { ref, term } = place;
  return selfPairsOf(place).flatMap((record): EntryChange[] =>
    // A map of aliases has room for each key only once.
    record.grouping === 'divided' && ref.terms.includes(spelling)
      ? [{ type: 'drop', ref, record }]
      : respellingsOf(ref, record, (other, at) => (at > 0 && other === term ? [spelling] : undefined)),
  );
}

/** The term that a script names. Among rules it is renamed in all, so any of them will do. */
export function placeToRename(dataset: Dataset, term: string): Place<Entry> {
  const [owner] = hasEffects(dataset) ? ownersOf(dataset, term) : [];
  return owner ? placeIn(dataset, owner, term) : locate(dataset, term);
}

/** To a search engine it is one term, in whichever rule and on whichever side it stands. */
function* renameInRules(dataset: Dataset, term: string, spelling: string): Work<EntryChange[]> {
  const { keyOf } = dataset.policy;
  const key = keyOf(term);
  const changes = yield* map(dataset.ownersOfKey(key), (owner) =>
    respellInPlace(owner, (other) => (keyOf(other) === key ? spelling : undefined)),
  );
  return changes.flat();
}

/** The term's own item after a rename. It throws whatever `rename` would, without a look at the other items. */
export function renamedItem(dataset: Dataset, { ref, term }: Place<Entry>, text: string): Item {
  const spelling = toTerm(text);
  const replacement = new Map([[term, spelling]]);
  if (hasEffects(dataset)) return respelled(dataset.itemOf(ref), replacement);
  const others = rivalsFor(dataset, { ref, term }, spelling);
  if (others.length > 0)
    throw new TakenTermError(spelling, namesOf(dataset, others), 'If they are one thing, merge the items.');
  return respellItem(dataset, ref, replacement);
}

/** The other items that have the new spelling. Even if this item shares it already, a `parent` might lead to them. */
export function rivalsFor(dataset: Dataset, { ref, term }: Place<Entry>, spelling: string): Entry[] {
  const { keyOf } = dataset.policy;
  // A search engine's rules may overlap.
  const owners = hasEffects(dataset) || keyOf(spelling) === keyOf(term) ? [] : claimantsOf(dataset, spelling);
  return owners.filter((owner) => owner !== ref);
}

/** What to tell the user where the item has the new spelling already, so that it ends up with a term less. */
export function describeDroppedTerm(place: RenamedPlace, text: string): string | undefined {
  const { ref, term } = place;
  if (selfPairsOf(place).length > 0 && !isAtSource(place)) return undefined;
  const spelling = text.trim();
  if (spelling === term || !ref.terms.includes(spelling)) return undefined;
  return `The item has ${quote(spelling)} already, so renaming ${quote(term)} to it leaves one term of the two.`;
}
