/** Divides the changes of both sides into those that have a bearing on each other. */
import { addTo, DisjointSets, groupBy } from '../../base/collections';
import { quote } from '../../base/wording';
import { forEach, type Work } from '../../base/work';
import { checkerOf } from '../../engine/check/checker';
import type { Dataset } from '../../engine/dataset/dataset';
import { hasSameTerms } from '../../matching/pairing/pair-items';
import { type Item, nameOf } from '../../model/item';
import type { ListInfo } from '../../model/list-info';
import type { KeyFunction } from '../../model/policy';
import type { Entry, FileRecord } from '../../model/record';
import { sharedTerm } from '../../rules/list/shared-term';
import {
  byVersion,
  inAnyVersion,
  type Side,
  SIDES,
  type Sides,
  type VersionName,
  type Versions,
} from '../sides';
import type { Branch } from './branch';

/** The entries, in each version, that will be one item. */
export interface Lineage extends Versions<readonly Entry[]> {
  /** What each side has made of one of the base's entries. */
  counterpartOf(side: Side, entry: Entry): Entry | undefined;
}

/** Items that are merged together, or that are in conflict together. */
export interface Cluster extends Versions<readonly Entry[]> {
  readonly list: string;
  readonly header: ListInfo;
  readonly keyOf: KeyFunction;
  readonly lineages: readonly Lineage[];
  /** The sides whose items here differ from the base's. */
  readonly changedBy: readonly Side[];
  /** Some item here has several records. */
  readonly hasRows: boolean;
}

export function termsOf(entries: readonly Entry[]): Set<string> {
  return new Set(entries.flatMap(({ terms }) => terms));
}

export function recordsOf(entries: readonly Entry[]): FileRecord[] {
  return entries.flatMap(({ records }) => records);
}

/** What a cluster or a lineage is called in a message. */
export function quotedNameOf(entries: Versions<readonly Entry[]>): string {
  return quote(nameOf(inAnyVersion(entries)[0]!));
}

/** `touched` are the base's entries whose text has to be looked at, though their items may be unchanged. */
export function* clustersOf(
  branches: Sides<Branch>,
  dataset: Dataset,
  touched: Iterable<Entry>,
): Work<Cluster[]> {
  const { list } = dataset.info;
  const { keyOf } = dataset.policy;
  const versions = new Map<Entry, VersionName>();
  const [same, related] = [new DisjointSets<Entry>(), new DisjointSets<Entry | string>()];
  const changedBy = new Map<Entry, Side[]>();
  const join = (one: Entry, other: Entry): void => {
    same.join(one, other);
    related.join(one, other);
  };
  const include = (entry: Entry): void => {
    if (versions.has(entry)) return;
    versions.set(entry, 'base');
    for (const name of SIDES) {
      const counterpart = branches[name].counterpartOf(entry);
      if (!counterpart) continue;
      versions.set(counterpart, name);
      join(entry, counterpart);
    }
  };
  /** A term that leaves one item and a term that comes to another concern each other. */
  const relateByTerms = (entry: Entry, others: readonly Entry[]): void => {
    const kept = termsOf(others);
    for (const term of entry.terms)
      if (!kept.has(term) && keyOf(term) !== '') related.join(entry, keyOf(term));
  };

  yield* forEach(touched, include);
  const additions = new Map<Side, Entry[]>();
  for (const name of SIDES) {
    const side = branches[name];
    const { olds, news, heirs, unchanged } = side.pairings.get(list)!;
    const sources = new Map<Entry, Entry[]>();
    yield* forEach(olds, (old) => {
      include(old);
      addTo(changedBy, old, name);
      const counterpart = side.counterpartOf(old);
      if (counterpart) addTo(sources, counterpart, old);
      relateByTerms(old, counterpart ? [counterpart] : []);
    });
    if (heirs.size > 0) yield* forEach(unchanged, ([old, fresh]) => sources.has(fresh) && include(old));
    yield* forEach(news, (fresh) => {
      versions.set(fresh, name);
      addTo(changedBy, fresh, name);
      relateByTerms(fresh, sources.get(fresh) ?? []);
      if (!sources.has(fresh)) addTo(additions, name, fresh);
    });
  }
  for (const pair of addedByBoth(additions.get('ours') ?? [], additions.get('theirs') ?? [], dataset))
    join(...pair);

  const apart = (entries: readonly Entry[]): Versions<Entry[]> =>
    byVersion((version) => entries.filter((entry) => versions.get(entry) === version));
  const counterpartOf: Lineage['counterpartOf'] = (side, entry) => branches[side].counterpartOf(entry);
  const clusters: Cluster[] = [];
  yield* forEach(groupBy(versions.keys(), (entry) => related.rootOf(entry)).values(), (entries) => {
    const lineages = groupBy(entries, (entry) => same.rootOf(entry)).values();
    clusters.push({
      ...apart(entries),
      list,
      header: dataset.info,
      keyOf,
      lineages: Array.from(lineages, (lineage) => ({ ...apart(lineage), counterpartOf })),
      changedBy: [...new Set(entries.flatMap((entry) => changedBy.get(entry) ?? []))],
      hasRows: entries.some(({ records }) => records.length > 1),
    });
  });
  return clusters;
}

/** Items that both sides have added under one name are one, unless the list is such that items may overlap. */
function* addedByBoth(
  ours: readonly Entry[],
  theirs: readonly Entry[],
  dataset: Dataset,
): Generator<[Entry, Entry]> {
  const nameKeyOf = (item: Item): string => dataset.policy.keyOf(nameOf(item));
  const mayOverlap = (checkerOf(dataset).rules.get(sharedTerm) ?? 'info') === 'info';
  const waiting = groupBy(ours, nameKeyOf);
  for (const entry of theirs) {
    const namesakes = waiting.get(nameKeyOf(entry)) ?? [];
    const equal = namesakes.findIndex((namesake) => hasSameTerms(namesake, entry));
    const isGrouped =
      entry.records[0]!.grouping !== undefined && namesakes[0]?.records[0]!.grouping !== undefined;
    const at = equal >= 0 || (mayOverlap && !isGrouped) ? equal : 0;
    if (namesakes[at]) yield [namesakes.splice(at, 1)[0]!, entry];
  }
}
