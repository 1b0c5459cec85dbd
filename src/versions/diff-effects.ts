/** Which terms find something else in one version of a list than in the other, whatever formats the two are in. */
import { ensure } from '../base/collections';
import { forEach, type Work } from '../base/work';
import type { Dataset } from '../engine/dataset/dataset';
import { ownersOf } from '../model/catalog';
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
  const isMapped = mappedTest(before, after);
  const changes: ChangedEffect[] = [];
  const seen = new Set<string>();
  // All the terms of a two-way group change alike, and to work that out for each would take the square of their number.
  const byGroups = new Map<string, Omit<ChangedEffect, 'term'>[]>();
  const visit = (term: string): void => {
    const keys = `${before.policy.keyOf(term)}\0${after.policy.keyOf(term)}`;
    if (seen.has(keys)) return;
    seen.add(keys);
    if (isMapped(term)) return;
    const groups = [twoWayGroupsOf(before, term), twoWayGroupsOf(after, term)];
    const workOut = (): Omit<ChangedEffect, 'term'>[] => changesOf(term, before, after);
    for (const change of groups.every(Boolean) ? ensure(byGroups, groups.join('\0'), workOut) : workOut())
      changes.push({ term, ...change });
  };
  yield* forEach(yield* touchedEntries(before, after), ({ terms }) => tidyTerms(terms).forEach(visit));
  return changes;
}

/** One for each scope in which the term's effect has changed. */
function changesOf(term: string, before: List, after: List): Omit<ChangedEffect, 'term'>[] {
  const needsRule = [before, after].every(({ info: { engine } }) => engine && ENGINES[engine].resolvesValues);
  const [old, fresh] = [findingOf(before, term), findingOf(after, term)];
  const scopes = new Set([old, fresh].flatMap((one) => one?.records.map(({ scope }) => scope) ?? []));
  return [...scopes].flatMap((scope) => {
    const found = (list: List, whole: Finding | undefined): readonly string[] => {
      if (!whole) return needsRule ? [] : [term];
      return foundBy(term, scopes.size > 1 ? findingWithin(list, whole, scope) : whole);
    };
    const [had, has] = [found(before, old), found(after, fresh)];
    const [gained, lost] = [lacking(has, had, before, after), lacking(had, has, before, after)];
    if (gained.length + lost.length === 0) return [];
    return {
      ...(scope && { scope }),
      gained,
      lost,
      ...(lost[0] === term && has.length > 0 && { replacedBy: has }),
    };
  });
}

/** The places of a term's records, as one text. It is empty unless they are all two-way in every search. */
function twoWayGroupsOf(list: List, term: string): string {
  const records = ownersOf(list, term).flatMap((owner) => owner.records);
  if (list.info.direction ?? records.some(({ direction, scope }) => direction ?? scope)) return '';
  return records.map(({ file, start }) => `${start} ${file.path}`).join('\n');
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

/** Those of both versions. Most records are written as they were, and their terms need not be worked out. */
function* touchedEntries(before: Dataset, after: Dataset): Work<Entry[]> {
  const [olds, news] = [[...before.refs()], [...after.refs()]];
  const { engine } = after.info;
  if (!areReadAlike(before, after) || (engine && ENGINES[engine].laterWins)) return news.concat(olds);
  const balance = new Map<string, number>();
  const tally =
    (step: number) =>
    ({ records }: Entry) => {
      for (const { text } of records) balance.set(text, (balance.get(text) ?? 0) + step);
    };
  yield* forEach(olds, tally(1));
  yield* forEach(news, tally(-1));
  return news.concat(olds).filter(({ records }) => records.some(({ text }) => balance.get(text) !== 0));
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
