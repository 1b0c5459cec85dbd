import { type JsonValue, sameValue } from '../base/json-value';
import { canonicalCas, casNumbersOf, casShape } from './cas';
import { isCasDate } from './cas-dates';
import { AttributeConflictError, type AttributeDifference, ConflictingCasError } from './errors';
import { isSameTerm, type Policy } from './policy';
import { isBlank } from './terms';

export type Attributes = ReadonlyMap<string, JsonValue>;

/**
 * One thing with all the terms that mean it. An item from a file may be inconsistent, and keeps its
 * raw spellings: the functions here carry both along, and refuse only a conflict that they would add.
 */
export interface Item {
  /** The name, then the synonyms. */
  readonly terms: readonly string[];
  readonly attributes: Attributes;
  /** What a program stored with `set`. Files do not hold it. */
  readonly value?: unknown;
  /** The name was asked for, so an arriving CAS number does not replace it. */
  readonly nameIsChosen?: boolean;
  /** Its attributes describe the rule or the row that they stand in, and not its name. */
  readonly hasRecordValues?: boolean;
  /** The terms that stand where its file has CAS numbers, but are not written as one: `7732185`, or `kg`. */
  readonly doubtfulCas?: readonly string[];
  /** A number that its file has as bare digits is to be written with hyphens. */
  readonly spellsOutCas?: boolean;
}

export const NO_ATTRIBUTES: Attributes = new Map();

/** The key under which JSON holds an item's terms, besides the name. */
export const SYNONYMS = 'synonyms';

/** The attribute that links a compartment to the one above it. */
export const PARENT = 'parent';

const FORMULA_KEY = /^(?:(?:chemical|molecular|mol)[ _.-]*)?f[oó]rmul[ae]$|^(?:summen)?formel$/i;

/** Whether the attribute of this key holds a substance's formula. */
export function isFormulaKey(key: string): boolean {
  return FORMULA_KEY.test(key);
}

export function nameOf(item: Pick<Item, 'terms'>): string {
  return item.terms.find((term) => !isBlank(term))?.trim() ?? '';
}

export function createItem(terms: readonly string[], policy: Policy): Item {
  return withTerms({ terms: [], attributes: NO_ATTRIBUTES }, terms, policy);
}

export function withAttribute(item: Item, key: string, value: JsonValue | undefined): Item {
  const attributes = new Map(item.attributes);
  if (value === undefined) attributes.delete(key);
  else attributes.set(key, value);
  return { ...item, attributes };
}

/** Makes one of the item's spellings its name. The old name becomes the first synonym. */
export function withName(item: Item, spelling: string): Item {
  const [oldName, ...synonyms] = item.terms;
  if (spelling === oldName) return item;
  const others = synonyms.filter((term) => term !== spelling);
  const demoted = oldName === undefined || others.includes(oldName) ? [] : [oldName];
  return { ...item, terms: [spelling, ...demoted, ...others] };
}

/** Adds the spellings that the item lacks. A first CAS number among them may become the name. */
export function withTerms(item: Item, spellings: readonly string[], policy: Policy): Item {
  const arriving = new Set(spellings);
  for (const term of item.terms) arriving.delete(term);
  return withNewTerms(item, [...arriving], policy);
}

/** The same for spellings that it is known to lack, which spares a very large item a search. */
export function withNewTerms(item: Item, arriving: readonly string[], policy: Policy): Item {
  const grown = { ...item, terms: item.terms.concat(arriving) };
  const firstCas = policy.family === 'flowables' ? arriving.find(canonicalCas) : undefined;
  if (firstCas === undefined) return grown;

  const before = casNumbersOf(item.terms);
  const after = casNumbersOf(grown.terms);
  if (!policy.multipleCas && after.length > Math.max(before.length, 1)) throw new ConflictingCasError(after);
  return policy.casAsName && before.length === 0 && !item.nameIsChosen ? withName(grown, firstCas) : grown;
}

/** The item's spellings of a term: more than one where they differ only in case or padding. */
export function spellingsOf(item: Pick<Item, 'terms'>, term: string, policy: Policy): string[] {
  const key = policy.keyOf(term);
  return item.terms.filter(
    (spelling) => policy.keyOf(spelling) === key && isSameTerm(spelling, term, policy),
  );
}

/** A CAS number with a wrong check digit is not, nor one that a spreadsheet has made a date of. */
export function isFitForName(term: string): boolean {
  return canonicalCas(term) !== undefined || !(isBlank(term) || casShape(term.trim()) || isCasDate(term));
}

/** Takes spellings out. If one was the name, the next term that is fit for it names the item. `undefined` when no term is left. */
export function withoutTerms(item: Item, spellings: readonly string[]): Item | undefined {
  const leaving = new Set(spellings);
  const terms = item.terms.filter((term) => !leaving.has(term));
  const name = terms.find(isFitForName) ?? terms.find((term) => !isBlank(term));
  if (name === undefined) return undefined;
  return leaving.has(item.terms[0]!)
    ? withName({ ...item, terms, nameIsChosen: false }, name)
    : { ...item, terms };
}

/** Replaces spellings, each in its place. A new spelling that the item has already is dropped, not doubled. */
export function respelled(item: Item, replacements: ReadonlyMap<string, string>): Item {
  const present = new Set(item.terms.filter((term) => !replacements.has(term)));
  const [name = '', ...synonyms] = item.terms;
  const newName = replacements.get(name);
  if (newName !== undefined) present.add(newName);

  const terms = [newName ?? name];
  for (const term of synonyms) {
    const replacement = replacements.get(term);
    if (replacement === undefined) {
      if (term !== newName) terms.push(term);
    } else if (!present.has(replacement)) {
      present.add(replacement);
      terms.push(replacement);
    }
  }
  return { ...item, terms };
}

/** Joins items into the dominant one. Where their attributes or values differ, only `force` lets it win. */
export function mergeItems(dominant: Item, others: readonly Item[], policy: Policy, force: boolean): Item {
  const items = [dominant, ...others];
  refuseDifferentCas(items, policy);

  const attributes = new Map(dominant.attributes);
  let value = dominant.value;
  const conflicts = new Set<string>();
  const differences: AttributeDifference[] = [];
  for (const other of others) {
    for (const [key, attribute] of other.attributes) {
      // The dominant compartment stays where it is in the tree.
      if (key === PARENT && policy.family === 'compartments') continue;
      if (!attributes.has(key)) attributes.set(key, attribute);
      if (force || sameValue(attributes.get(key), attribute)) continue;
      const holder = items.find((item) => item.attributes.has(key))!;
      conflicts.add(key);
      differences.push({
        key,
        kept: { name: nameOf(holder), value: attributes.get(key)! },
        dropped: { name: nameOf(other), value: attribute },
      });
    }
    if (value === undefined) value = other.value;
    else if (other.value !== undefined && !sameValue(value, other.value)) conflicts.add('value');
  }
  if (conflicts.size > 0 && !force)
    throw new AttributeConflictError(items.map(nameOf), [...conflicts], differences);

  const arriving = others.flatMap((other) => other.terms);
  return withTerms({ ...dominant, attributes, value }, arriving, { ...policy, multipleCas: true });
}

/**
 * Methane with benzene's number typed into it already has both numbers, so counting them in the result
 * would let the two merge. Items that have CAS numbers must have the same ones.
 */
function refuseDifferentCas(items: readonly Item[], policy: Policy): void {
  if (policy.multipleCas) return;
  const numbersByItem = items.map((item) => casNumbersOf(item.terms));
  const all = [...new Set(numbersByItem.flat())];
  if (numbersByItem.some(({ length }) => length > 0 && length < all.length))
    throw new ConflictingCasError(all);
}
