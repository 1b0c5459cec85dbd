/** Where a name with several targets is a fault: nothing tells its rows apart, and each takes the whole amount. */
import { ensure, groupBy } from '../../base/collections';
import { quote, quoteAll } from '../../base/wording';
import { nameOf } from '../../model/item';
import type { List } from '../../model/list';
import { areDistinct, type MappingRow, placeKey } from '../../model/mapping';
import { type Entry, type FileRecord, isRecord } from '../../model/record';
import { conversionFactor, isAbout } from '../../model/units';

export interface Clash {
  /** The first of the item's rows that is at fault. */
  readonly record: FileRecord;
  readonly rivals: readonly Entry[];
}

interface Claim {
  readonly record: FileRecord;
  readonly row: MappingRow;
}

/** More would not be named, and would make the search quadratic. */
const MOST_RIVALS = 100;

const rowsBySource = new WeakMap<Entry, Map<string, MappingRow[]>>();

/** Whether its targets are words of another list than its sources, so that the same word on both sides means nothing. */
export function mapsBetweenLists({ info: { mapping }, reference }: List): boolean {
  return mapping !== undefined && (mapping.describesFlows || reference !== undefined);
}

/**
 * Of the owners of a term, those that clash over it. `undefined` where they all do: outside a mapping, and in one whose
 * rows have nothing to tell sources apart by.
 */
export function clashesOver(
  list: List,
  term: string,
  owners: readonly Entry[],
): ReadonlyMap<Entry, Clash> | undefined {
  if (!mapsBetweenLists(list)) return undefined;
  const key = list.policy.keyOf(term);
  const known = list.derived(noClashesYet);
  if (!known.has(term)) known.set(term, findClashes(list, key, owners));
  return known.get(term);
}

export function describeClash({ record, rivals }: Clash): string {
  const others = rivals.length > 1 ? 'other items' : 'another item';
  return `${quote(record.terms[1]!.trim())} also refers to ${others}: ${quoteAll(rivals.map(nameOf))}. Nothing tells the rows apart, and each takes the whole amount. Remove one, or divide the factor between them.`;
}

/** Whether an owner has the term in some other way than in one row that clashes. */
export function isInOtherRowsToo(list: List, term: string, owners: readonly Entry[]): boolean {
  const clashes = clashesOver(list, term, owners);
  const key = list.policy.keyOf(term);
  return (
    !!clashes && owners.some((owner) => !clashes.has(owner) || rowsBySource.get(owner)!.get(key)!.length > 1)
  );
}

function noClashesYet(): Map<string, Map<Entry, Clash> | undefined> {
  return new Map();
}

/** An owner that has the term only as a target's name or number has no claim: that is a word of the other list. */
function findClashes(list: List, key: string, owners: readonly Entry[]): Map<Entry, Clash> | undefined {
  const claims: Claim[] = [];
  for (const owner of owners) {
    const bySource = ensure(rowsBySource, owner, () =>
      groupBy(list.mappingRowsOf(owner), ({ source }) => list.policy.keyOf(source.name)),
    );
    if (bySource.size === 0) return undefined;
    for (const row of bySource.get(key) ?? [])
      if (isRecord(row.block) && takesAll(row)) claims.push({ record: row.block, row });
  }
  const clashes = new Map<Entry, Clash>();
  for (const alike of groupBy(claims, ({ row }) => placeKey(row.source)).values()) {
    for (const { record, row } of alike) {
      if (clashes.has(record.entry)) continue;
      const rivals = new Set<Entry>();
      for (const other of alike) {
        if (other.record.entry !== record.entry && !areDistinct(row.source, other.row.source))
          rivals.add(other.record.entry);
        if (rivals.size === MOST_RIVALS) break;
      }
      if (rivals.size > 0) clashes.set(record.entry, { record, rivals: [...rivals] });
    }
  }
  return clashes;
}

function takesAll({ source, target, factor }: MappingRow): boolean {
  if (factor === undefined || factor === 1) return true;
  const share = factor / (conversionFactor(source.unit, target!.unit) ?? 1);
  return !(share < 1) || isAbout(share, 1);
}
