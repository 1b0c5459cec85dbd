import { type JsonValue, sameValue } from '../../base/json-value';
import { quote } from '../../base/wording';
import { casNumbersOf } from '../../model/cas';
import { isFormulaKey, PARENT } from '../../model/item';
import type { Policy } from '../../model/policy';
import type { Entry } from '../../model/record';

const MOST_NUMBERS = 3;

/** A very large item may be compared with thousands of others. */
const numbersByEntry = new WeakMap<Entry, readonly string[]>();

/**
 * The sentences that help most to decide whether two items are one thing: on their CAS numbers and, unless those
 * differ, on an attribute. `that` is what the other item is called.
 */
export function decidingFacts(own: Entry, other: Entry, that: string, { family }: Policy): string[] {
  const [ours = [], theirs = []] = family === 'flowables' ? [own, other].map(numbersOf) : [];
  const isSame = ours.length === theirs.length && ours.every((cas) => theirs.includes(cas));
  if (ours.length === 0 && isSame) return differingAttribute(own, other, that);
  if (isSame) return [`Both have ${described(ours)}.`, ...differingAttribute(own, other, that)];
  const here = ours.length === 0 ? 'none' : listed(ours);
  return [
    `${that} has ${described(theirs)}, and this one has ${here}.`,
    ...(ours.length > 0 && theirs.length > 0 ? [] : differingAttribute(own, other, that)),
  ];
}

/** A parent or a formula tells most, and else the shortest values do: the long ones are links and remarks. */
function differingAttribute(own: Entry, other: Entry, that: string): string[] {
  const differences = [...other.attributes].flatMap(([key, value]) => {
    const ours = own.attributes.get(key);
    if (ours === undefined || sameValue(ours, value)) return [];
    const sentence = `${that} has ${shown(value)} as its ${quote(key)}, and this one has ${shown(ours)}.`;
    return { sentence, rank: key === PARENT || isFormulaKey(key) ? 0 : sentence.length };
  });
  return differences
    .sort((a, b) => a.rank - b.rank)
    .map(({ sentence }) => sentence)
    .slice(0, 1);
}

function numbersOf(entry: Entry): readonly string[] {
  if (!numbersByEntry.has(entry)) numbersByEntry.set(entry, casNumbersOf(entry.terms).slice(0, MOST_NUMBERS));
  return numbersByEntry.get(entry)!;
}

function described(numbers: readonly string[]): string {
  return numbers.length === 0
    ? 'no CAS number'
    : `the CAS number${numbers.length > 1 ? 's' : ''} ${listed(numbers)}`;
}

function listed(numbers: readonly string[]): string {
  return numbers.join(' and ');
}

function shown(value: JsonValue): string {
  return quote(typeof value === 'string' ? value : JSON.stringify(value));
}
