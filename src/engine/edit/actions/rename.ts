/** Renaming in files, where a term may also be the source of a mapping, or stand in several of an engine's rules. */
import type { Span } from '../../../base/text-edit';
import { quote } from '../../../base/wording';
import { map, type Work } from '../../../base/work';
import { locate, ownersOf, type Place, placeIn } from '../../../model/catalog';
import type { EntryChange } from '../../../model/change';
import { hasEffects, respellingsOf, respellInPlace } from '../../../model/effects';
import { termSpan } from '../../../model/entry';
import { renamedItem, renameInItem } from '../../../model/rename';
import { type Entry, type FileRecord, isPair } from '../../../model/record';
import { toTerm } from '../../../model/terms';
import type { Dataset } from '../../dataset/dataset';
import { choosesDirections } from './one-way';

/** `origin` is the text that the user has pointed at. It tells a source from a target that is spelled the same. */
type RenamedPlace = Place<Entry> & { readonly origin?: Span };

export function* rename(dataset: Dataset, place: RenamedPlace, text: string): Work<EntryChange[]> {
  const spelling = toTerm(text);
  if (spelling === place.term) return [];
  refuseSpelling(dataset, place, spelling);
  if (hasEffects(dataset)) return yield* renameInRules(dataset, place.term, spelling);
  if (isAtSource(place)) return renameSource(place, spelling);
  return yield* renameInItem(dataset, place, spelling, selfPairsOf(place).length > 0);
}

/** Throws whatever `rename` would, without a look at the other items. A search engine's rules may overlap. */
export function refuseSpelling(dataset: Dataset, place: Place<Entry>, text: string): void {
  const spelling = toTerm(text);
  if (!hasEffects(dataset)) renamedItem(dataset, place, spelling);
}

/** The records that map the term to itself. */
export function selfPairsOf({ ref, term }: Place<Entry>): FileRecord[] {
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
  const respell = (other: string): string | undefined => (keyOf(other) === key ? spelling : undefined);
  const changes = yield* map(dataset.ownersOfKey(key), (owner): EntryChange[] => {
    const keys = new Set(owner.terms.map(keyOf));
    // A rule whose two terms become one has nothing left to say.
    const isSpent = keys.size === 2 && keys.delete(key) && keys.has(keyOf(spelling));
    return isSpent && choosesDirections(dataset)
      ? [{ type: 'remove', ref: owner }]
      : respellInPlace(owner, respell);
  });
  return changes.flat();
}

/** What to tell the user where the item has the new spelling already, so that it ends up with a term less. */
export function describeDroppedTerm(place: RenamedPlace, text: string): string | undefined {
  const { ref, term } = place;
  if (selfPairsOf(place).length > 0 && !isAtSource(place)) return undefined;
  const spelling = text.trim();
  if (spelling === term || !ref.terms.includes(spelling)) return undefined;
  return `The item has ${quote(spelling)} already, so renaming ${quote(term)} to it leaves one term of the two.`;
}
