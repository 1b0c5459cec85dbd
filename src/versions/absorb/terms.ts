/** Which of another list's terms a list lacks, and which of those are not fit to be taken. */
import { quote } from '../../base/wording';
import { checkerOf } from '../../engine/check/checker';
import type { Dataset } from '../../engine/dataset/dataset';
import { canonicalCas, writtenCas } from '../../model/cas';
import { hasEffects, effectsOf } from '../../model/effects';
import { choosesDirections } from '../../engine/edit/actions/one-way';
import { ownersOf } from '../../model/catalog';
import { type Item, withName } from '../../model/item';

import { isPlaceholderIn, meansPlaceholder, PLACEHOLDERS } from '../../model/placeholders';
import { isSameTerm } from '../../model/policy';
import type { Entry } from '../../model/record';
import type { Report } from '../../model/rule';
import { LONGEST_TERM, tidyTerms, tooLongMessage } from '../../model/terms';

/** What only a term's own list can tell of it, since it depends on where the term stands there. */
const RULES_OF_ORIGIN = ['unit-as-term', 'split-term'];
/** To search an item with more terms for each of another's would take the square of their number. */
const MOST_SEARCHED = 50;

/** An item's terms as the list would write them, each once. */
export function spelledFor({ policy }: Dataset, terms: readonly string[]): string[] {
  const byKey = new Map<string, string>();
  return tidyTerms(terms).flatMap((written) => {
    const term = (policy.family === 'flowables' && writtenCas(written, policy.casLength)) || written;
    const key = policy.keyOf(term);
    const earlier = byKey.get(key);
    if (earlier !== undefined && isSameTerm(earlier, term, policy)) return [];
    byKey.set(key, term);
    return term;
  });
}

/** The terms that `to` lacks, or all for a new item. */
export function lackedBy(into: Dataset, to: Entry | undefined, { terms }: Item): string[] {
  if (!to) return spelledFor(into, terms);
  const isFew = to.terms.length < MOST_SEARCHED;
  const others = isFew ? terms.filter((term) => !to.terms.includes(term)) : terms;
  if (others.length === 0) return [];
  return spelledFor(into, others).filter((term) => !ownersOf(into, term).includes(to));
}

/** Named by its CAS number or by a word, as the list names its items. */
export function namedFor({ policy }: Dataset, item: Item): Item {
  if (policy.family !== 'flowables') return item;
  const name = item.terms.find((term) => (canonicalCas(term) !== undefined) === policy.casAsName);
  return name === undefined ? item : withName(item, name);
}

/** Whether not all of its terms mean the same in every search. A chatbot's values are items like any others. */
export function isDirected(list: Dataset, entry: Entry): boolean {
  if (!hasEffects(list)) return false;
  if (entry.records.some(({ scope }) => scope !== undefined)) return true;
  const isUsual = list.info.direction?.appliesToTargets && entry.records.every(({ direction }) => !direction);
  return choosesDirections(list) && !isUsual && !effectsOf(list).isTwoWay(entry);
}

/** Gives a sentence on what is wrong with a term of the entry, if anything is. */
export function termInspector(
  into: Dataset,
  from: Dataset,
  entry: Entry,
): (term: string) => string | undefined {
  const ofOrigin = new Map<string | undefined, string>();
  for (const { faults } of entry.records)
    for (const { rule, term, message } of faults)
      if (rule === 'not-a-cas-number') ofOrigin.set(term?.trim(), message);
  const note: Report = (at, message) =>
    ofOrigin.set((typeof at === 'number' ? entry.terms[at]! : at.term).trim(), message);
  for (const rule of checkerOf(from).rules.keys())
    if (rule.scope !== 'term' && RULES_OF_ORIGIN.includes(rule.name)) rule.check(entry, note, from);
  return (term) => {
    if (term.length > LONGEST_TERM) return tooLongMessage(term);
    const isPlain = isPlainPlaceholder(term) && !meansPlaceholder(entry);
    if (isPlain || isPlaceholderIn(from, term)) return `${quote(term)} is a placeholder for a missing value.`;
    for (const [rule, severity] of canonicalCas(term) ? [] : checkerOf(into).rules) {
      if (rule.scope !== 'term' || severity === 'info') continue;
      const message = rule.trigger.test(term) ? rule.check(term, entry) : undefined;
      if (message !== undefined) return message;
    }
    return ofOrigin.get(term) ?? into.policy.analyzer?.objectionTo?.(term);
  };
}

/** One that takes more than two items to be a placeholder is a word as often. */
export function isPlainPlaceholder(text: string): boolean {
  return (PLACEHOLDERS.get(text) ?? Infinity) <= 2;
}
