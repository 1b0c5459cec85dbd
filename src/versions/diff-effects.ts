/** Which terms find something else in one version of a list than in the other, whatever formats the two are in. */
import { ensure } from '../base/collections';
import { forEach, type Work } from '../base/work';
import type { Dataset } from '../engine/dataset/dataset';
import { targetsOf } from '../model/direction';
import { hasEffects } from '../model/effects';
import { ENGINES } from '../model/engines';
import { type Finding, findingOf } from '../model/expansion';
import { nameOf } from '../model/item';
import type { List } from '../model/list';
import type { Entry } from '../model/record';
import { tidyTerms } from '../model/terms';

export interface ChangedEffect {
  readonly term: string;
  /** Where its rules are limited to some searches, such as those of one locale. */
  readonly scope?: string;
  /** What a query for it finds now, and did not. Either list may hold the term itself. */
  readonly gained: readonly string[];
  readonly lost: readonly string[];
  /** Present if it found itself before, and now gives way to these. */
  readonly replacedBy?: readonly string[];
}

/** Two lists of no engine have no effects to compare: their items tell all. */
export function* changedEffects(before: Dataset, after: Dataset): Work<ChangedEffect[]> {
  if (!hasEffects(before) && !hasEffects(after)) return [];
  const isUntouched = untouchedTest(before, after);
  const isMapped = mappedTest(before, after);
  const needsRule = [before, after].every(({ info: { engine } }) => engine && ENGINES[engine].resolvesValues);
  const changes: ChangedEffect[] = [];
  const seen = new Set<string>();
  const visit = (term: string): void => {
    const keys = [before.policy.keyOf(term), after.policy.keyOf(term)] as const;
    const both = keys[0] === keys[1] ? keys[0] : keys.join('\0');
    if (seen.has(both)) return;
    seen.add(both);
    if (isUntouched(...keys) || isMapped(term)) return;
    const [old, fresh] = [findingOf(before, term), findingOf(after, term)];
    const scopes = new Set([old, fresh].flatMap((one) => one?.records.map(({ scope }) => scope) ?? []));
    for (const scope of scopes) {
      const within = (list: List, whole: Finding | undefined): Finding | undefined =>
        scopes.size > 1 && whole ? findingWithin(list, whole, scope) : whole;
      const found = (finding: Finding | undefined): readonly string[] =>
        !finding && needsRule ? [] : foundBy(term, finding);
      const [had, has] = [found(within(before, old)), found(within(after, fresh))];
      const [gained, lost] = [lacking(has, had, before, after), lacking(had, has, before, after)];
      if (gained.length + lost.length === 0) continue;
      changes.push({
        term,
        ...(scope && { scope }),
        gained,
        lost,
        ...(lost[0] === term && has.length > 0 && { replacedBy: has }),
      });
    }
  };
  for (const list of [after, before])
    yield* forEach(list.refs(), ({ terms }) => tidyTerms(terms).forEach(visit));
  return changes;
}

/** All that is searched for, with the term itself first if it is. */
export function foundBy(term: string, finding: Finding | undefined): readonly string[] {
  return finding?.isReplaced ? finding.targets : [term, ...(finding?.targets ?? [])];
}

/** Spellings that either version takes for one term are no difference. */
export function lacking(terms: readonly string[], others: readonly string[], ...lists: List[]): string[] {
  const known = lists.map(({ policy: { keyOf } }) => ({ keyOf, keys: new Set(others.map(keyOf)) }));
  return terms.filter((term) => !known.some(({ keyOf, keys }) => keys.has(keyOf(term))));
}

/** Whether the same text means the same in both. */
function areReadAlike({ source, info }: Dataset, other: Dataset): boolean {
  const meaningOf = ({ engine, direction, analysis, ignoreCase, dialect }: List['info']): string =>
    JSON.stringify([engine, direction, analysis, ignoreCase, dialect]);
  return source.format.name === other.source.format.name && meaningOf(info) === meaningOf(other.info);
}

/** Most terms stand in the same records as before, and need not be worked out. */
function untouchedTest(before: Dataset, after: Dataset): (oldKey: string, newKey: string) => boolean {
  if (!areReadAlike(before, after)) return () => false;
  const twins = new Map<Entry, Entry>();
  const areTwins = (old: Entry, fresh: Entry): boolean => {
    if (twins.get(old) === fresh) return true;
    const [olds, news] = [old.records, fresh.records];
    if (olds.length !== news.length || olds.some(({ text }, at) => text !== news[at]!.text)) return false;
    if (olds.length > 1) twins.set(old, fresh);
    return true;
  };
  return (oldKey, newKey) => {
    const [olds, news] = [before.ownersOfKey(oldKey), after.ownersOfKey(newKey)];
    return olds.length === news.length && olds.every((old, at) => areTwins(old, news[at]!));
  };
}

/** A name with its synonyms is kept as faithfully by rules that put the name for each synonym as by a two-way rule. */
function mappedTest(before: List, after: List): (term: string) => boolean {
  const [items, rules] = hasEffects(before) ? [after, before] : [before, after];
  if (hasEffects(items) || items.info.mayOverlap) return () => false;
  const { keyOf } = rules.policy;
  const known = new Map<Entry, boolean>();
  const isMapped = (entry: Entry): boolean =>
    tidyTerms(entry.terms).every((term) => {
      const found = foundBy(term, findingOf(rules, term));
      return found.length === 1 && keyOf(found[0]!) === keyOf(nameOf(entry));
    });
  return (term) => {
    const [owner, another] = items.ownersOfKey(items.policy.keyOf(term));
    return owner !== undefined && !another && ensure(known, owner, () => isMapped(owner));
  };
}

function findingWithin(list: List, whole: Finding, scope: string | undefined): Finding {
  const { keyOf } = list.policy;
  const records = whole.records.filter((record) => record.scope === scope);
  if (records.length === whole.records.length) return whole;
  const keys = new Set(records.flatMap((record) => targetsOf(record, list.info).map(keyOf)));
  const targets = whole.targets.filter((target) => keys.has(keyOf(target)));
  return { targets, records, isReplaced: whole.isReplaced && records.length > 0 };
}
