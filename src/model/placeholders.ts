/** Terms that say "no value". Most of them are real terms somewhere, so the list decides. */
import type { Catalog } from './catalog';
import type { Item } from './item';

const spelled = (spellings: string, leastItems: number): [string, number][] =>
  spellings.split('|').map((spelling) => [spelling, leastItems]);

/** Each spelling, with the number of items that must have it before it is taken for a placeholder. */
export const PLACEHOLDERS: ReadonlyMap<string, number> = new Map([
  ...spelled('None|NULL|nan|NaN|<NA>|(null)|\\N|#REF!|#VALUE!|#NAME?|[object Object]', 1),
  ...spelled('N/A|n/a|n.a.|N.A.|#N/A|-|null|Null|undefined', 2),
  // Namibia, North America and sodium may well meet in one list.
  ...spelled('none|NONE|NA|nil|?', 4),
]);

/** A term beside which a placeholder is meant as a word. */
const SAYS_NOTHING =
  /\b(?:no|not|non|none|nothing|nobody|neither|without|null|nil|zero|void|invalid|empty|blank|missing|unknown|undefined|grand?m\w+|gran|granny|nana|nanny|naan|nan|minus|dash|hyphen)(?:[ _]|$)/i;
/** So many items, or terms of one, tell enough. */
const MOST_ASKED = 30;

/** Whether the term is no more than a placeholder in this list, so that items which share it have nothing in common. */
export function isPlaceholderIn<Ref>(catalog: Catalog<Ref>, term: string): boolean {
  const leastItems = PLACEHOLDERS.get(term.trim());
  if (leastItems === undefined) return false;
  const owners = catalog.ownersOfKey(catalog.policy.keyOf(term)).slice(0, MOST_ASKED);
  const items = owners.map((ref) => catalog.itemOf(ref)).filter((item) => !meansPlaceholder(item));
  // One item may well have it for a name.
  return items.length >= leastItems && (items.length > 1 || items[0]!.terms[0]!.trim() !== term.trim());
}

/** Whether the item is about nothingness, or a grandmother. */
export function meansPlaceholder({ terms }: Item): boolean {
  return terms.slice(0, MOST_ASKED).some((term) => !PLACEHOLDERS.has(term.trim()) && SAYS_NOTHING.test(term));
}
