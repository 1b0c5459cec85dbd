import type { Item } from '../../model/item';
import type { Policy } from '../../model/policy';

/** Pairs terms that have gone with terms that have come, where one is evidently the other's new spelling. */
export function respellingsIn(
  gone: readonly string[],
  come: readonly string[],
  before: Item,
  after: Item,
  { keyOf }: Policy,
): Map<string, string> {
  const respellings = new Map<string, string>();
  if (gone.length === 0) return respellings;
  const unpaired = new Set(come);
  const byKey = new Map(after.terms.map((term) => [keyOf(term), term]));
  const spellings = new Set(after.terms);
  const positions = new Map(before.terms.map((term, at) => [term, at]));
  for (const term of gone) {
    const inItsPlace = after.terms[positions.get(term)!];
    // Several of an item's terms may have one key, so the key alone is the last thing to go by.
    const sameKey = spellings.has(term.trim()) ? term.trim() : byKey.get(keyOf(term));
    const isNew = inItsPlace !== undefined && unpaired.has(inItsPlace);
    const spelling =
      isNew && (sameKey === undefined || keyOf(inItsPlace) === keyOf(term)) ? inItsPlace : sameKey;
    if (spelling === undefined) continue;
    respellings.set(term, spelling);
    unpaired.delete(spelling);
  }
  return respellings;
}
