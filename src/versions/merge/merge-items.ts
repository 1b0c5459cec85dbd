/** The items of a cluster with the changes of both sides, and each dispute resolved for one of them. No text is involved. */
import { type JsonValue, sameValue } from '../../base/json-value';
import { type Item, nameOf } from '../../model/item';
import type { Entry } from '../../model/record';
import { OTHER, type Side } from '../sides';
import { type Cluster, type Lineage, termsOf } from './clusters';
import {
  attributeKeysOf,
  type Disputes,
  isAmong,
  isRemoved,
  type MergedValue,
  mergeTerms,
  mergeValue,
} from './disputes';

export function mergeItems(cluster: Cluster, disputes: Disputes, chosen: Side): readonly Item[] {
  if (cluster.changedBy.length < 2 && disputes.reasons.size === 0)
    return cluster[cluster.changedBy[0] ?? 'ours'];

  return cluster.lineages.flatMap((lineage): Item[] => {
    if (disputes.lineages.has(lineage))
      return lineage[chosen].map((entry) => withChangesOfOtherSide(entry, lineage, chosen, disputes));
    if (isRemoved(lineage)) return [];

    const own = termsOf(lineage[chosen]);
    const terms = new Set(
      [...mergeTerms(lineage)].filter((term) => own.has(term) || !disputes.hasTerm(term)),
    );
    for (const term of own) if (disputes.hasTerm(term)) terms.add(term);
    const names = mergeValue(lineage, nameOf);
    if (!names.isAgreed)
      for (const name of respelledNames(lineage, OTHER[chosen])) if (!own.has(name)) terms.delete(name);
    const agreedName = names.isAgreed && terms.has(names.value as string) ? names.value : undefined;
    const name = (agreedName ?? chosenValue(names, chosen) ?? [...terms][0]) as string | undefined;
    if (name === undefined) return [];
    terms.delete(name);

    const attributes = new Map<string, JsonValue>();
    for (const key of cluster.hasRows ? [] : attributeKeysOf(lineage)) {
      const merged = mergeValue(lineage, (entry) => entry.attributes.get(key));
      const value =
        merged.isAgreed && !disputes.attributes.has(key) ? merged.value : chosenValue(merged, chosen);
      if (value !== undefined) attributes.set(key, value);
    }
    return [{ terms: [name, ...terms], attributes }];
  });
}

/** Where the chosen side has several values, the one in dispute is that which it has changed and the other side lacks. */
function chosenValue({ given }: MergedValue, chosen: Side): JsonValue | undefined {
  const own = given[chosen].filter((value) => !isAmong(given[OTHER[chosen]], value));
  return own.find((value) => !isAmong(given.base, value)) ?? own[0] ?? given[chosen][0];
}

/** A new name that has replaced the old one is no added term, so it goes if the other name is chosen. */
function respelledNames(lineage: Lineage, side: Side): string[] {
  const [before, after] = [termsOf(lineage.base), termsOf(lineage[side])];
  if (lineage.base.every((old) => after.has(nameOf(old)))) return [];
  return lineage[side].map(nameOf).filter((name) => !before.has(name));
}

/** One of the chosen side's items, with the terms and values that the other side has added, changed or removed. */
function withChangesOfOtherSide(entry: Entry, lineage: Lineage, chosen: Side, disputes: Disputes): Item {
  const other = OTHER[chosen];
  const [before, own, others] = [termsOf(lineage.base), termsOf(lineage[chosen]), termsOf(lineage[other])];
  const [terms, attributes] = [new Set(entry.terms), new Map(entry.attributes)];
  /** The base's item that an edited one goes on from, among those that the chosen side still has. */
  const originOf = (edited: Entry): Entry | undefined => {
    const olds = lineage.base.filter(
      (old) => lineage.counterpartOf(other, old) === edited && lineage.counterpartOf(chosen, old),
    );
    return olds.find((old) => nameOf(old) === nameOf(edited)) ?? olds[0];
  };

  for (const old of lineage.base) {
    const edited = lineage.counterpartOf(other, old);
    if (!edited || lineage.counterpartOf(chosen, old) !== entry) continue;
    for (const term of old.terms)
      if (!others.has(term) && !disputes.hasTerm(term) && term !== nameOf(entry)) terms.delete(term);
    for (const key of new Set([...old.attributes.keys(), ...edited.attributes.keys()])) {
      const value = edited.attributes.get(key);
      if (!sameValue(old.attributes.get(key), entry.attributes.get(key))) continue;
      if (value === undefined) attributes.delete(key);
      else if (
        originOf(edited) === old &&
        !lineage.base.some((one) => sameValue(one.attributes.get(key), value))
      )
        attributes.set(key, value);
    }
    if (originOf(edited) !== old) continue;
    for (const term of edited.terms)
      if (!before.has(term) && !own.has(term) && !disputes.hasTerm(term)) terms.add(term);
  }
  return { terms: [...terms], attributes };
}
