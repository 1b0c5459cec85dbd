/** Merges a cluster's rows cell by cell. Its items do not show the cells that belong to one row alone. */
import { groupBy } from '../../base/collections';
import { quote } from '../../base/wording';
import { meaningOf } from '../../formats';
import type { Format } from '../../model/format';
import type { FileRecord } from '../../model/record';
import {
  byVersion,
  CAPITALIZED,
  inAnyVersion,
  inEitherSide,
  OTHER,
  SIDES,
  type Sides,
  VERSIONS,
  type Versions,
} from '../sides';
import { type Cluster, recordsOf } from './clusters';
import { type Disputes, isRemoved } from './disputes';
import { type Cells, type KeyedRow, RowKeys, summaryOf } from './rows';

/** The rows that the result is to have, for each side that may be chosen. */
type Wanted = Sides<readonly Cells[]>;

export interface MergedRows {
  readonly reader: RowKeys;
  readonly byKey: ReadonlyMap<string, { readonly row: KeyedRow; readonly wanted: Wanted }>;
  /** For a record of any of the three versions. */
  keyOf(record: FileRecord): string;
}

/** `undefined` if no row has cells of its own. What the sides want differently is added to the disputes. */
export function mergeRows(cluster: Cluster, format: Format, disputes: Disputes): MergedRows | undefined {
  const reader = RowKeys.for(format, recordsOf(inAnyVersion(cluster)));
  if (!reader) return undefined;
  const all = VERSIONS.flatMap((version) =>
    recordsOf(cluster[version]).map((record) => ({ version, record, ...reader.read(record) })),
  );
  if (all.every(({ cells }) => cells.size === 0)) return undefined;
  const cellsOf = (rows: typeof all): Versions<Cells[]> =>
    byVersion((name) => rows.flatMap(({ version, cells }) => (version === name ? cells : [])));
  const staleIds = idsGivenUp(cellsOf(all));

  const byKey = new Map<string, { row: KeyedRow; wanted: Wanted }>();
  for (const [key, group] of groupBy(all, (row) => row.key)) {
    const [versions, row] = [cellsOf(group), group[0]!];
    const merge = VERSIONS.some((version) => versions[version].length > 1) ? mergeWhole : mergeByCells;
    let wanted = merge(versions, row.title, disputes.reasons);
    // An id that one side has replaced in all rows must not live on in a row that the other has added.
    const staleId = wanted && idsIn(inEitherSide(wanted)).find((id) => staleIds.has(id));
    if (staleId !== undefined && wanted?.ours === wanted?.theirs) {
      disputes.reasons.add(`One side gives up the ${staleId}, and the other writes it into ${row.title}.`);
      wanted = undefined;
    }
    if (!wanted) {
      disputes.rows.add(key);
      disputes.addTerm(row.term);
      // The row may be all that there is of its item.
      for (const lineage of cluster.lineages)
        if (isRemoved(lineage) && group.some(({ record }) => lineage.base.includes(record.entry)))
          disputes.lineages.add(lineage);
    }
    byKey.set(key, { row, wanted: wanted ?? versions });
  }
  const keys = new Map(all.map(({ record, key }) => [record, key]));
  return { reader, byKey, keyOf: (record) => keys.get(record)! };
}

function agreed(rows: readonly Cells[]): Wanted {
  return { ours: rows, theirs: rows };
}

/** `undefined` if the row is in dispute as a whole. */
function mergeByCells(
  { base, ours, theirs }: Versions<Cells[]>,
  title: string,
  reasons: Set<string>,
): Wanted | undefined {
  const [[old], [mine], [yours]] = [base, ours, theirs];
  if (!mine || !yours) {
    const kept = [...ours, ...theirs];
    if (!old) return agreed(kept);
    if (kept.length === 0 || areSameRows(kept, base)) return agreed([]);
    const remover = mine ? 'theirs' : 'ours';
    reasons.add(`${CAPITALIZED[remover]} removes ${title}, and ${OTHER[remover]} changes it.`);
    return undefined;
  }
  const merged = { ours: new Map<string, string>(), theirs: new Map<string, string>() };
  let isAgreed = true;
  for (const header of new Set([...mine.keys(), ...yours.keys()])) {
    const before = old?.get(header) ?? '';
    const given = { ours: mine.get(header) ?? '', theirs: yours.get(header) ?? '' };
    const isDisputed =
      given.ours !== given.theirs && (!old || (given.ours !== before && given.theirs !== before));
    if (isDisputed)
      reasons.add(
        `Ours has ${quote(given.ours)} and theirs ${quote(given.theirs)} as ${quote(header)} in ${title}.`,
      );
    isAgreed &&= !isDisputed;
    for (const side of SIDES) {
      const value = isDisputed || given[side] !== before ? given[side] : given[OTHER[side]];
      if (value !== '') merged[side].set(header, value);
    }
  }
  if (isAgreed) return agreed([merged.ours]);
  return old && { ours: [merged.ours], theirs: [merged.theirs] };
}

/** Where a key has several rows, nothing tells which is a version of which, so they come and go whole. */
function mergeWhole(versions: Versions<Cells[]>, title: string, reasons: Set<string>): Wanted | undefined {
  if (areSameRows(versions.ours, versions.theirs)) return agreed(versions.ours);
  const { base, ours, theirs } = byVersion((version) => groupBy(versions[version], summaryOf));
  const merged: Cells[] = [];
  for (const [summary, [cells]] of new Map([...base, ...ours, ...theirs])) {
    const [before = 0, mine = 0, yours = 0] = [base, ours, theirs].map((rows) => rows.get(summary)?.length);
    // A row that is gone from both may have been edited by each in its own way.
    if (mine < before && yours < before) return void reasons.add(`Both sides change ${title}.`);
    for (let left = mine === yours ? mine : mine + yours - before; left > 0; left--) merged.push(cells!);
  }
  return agreed(merged);
}

function idsGivenUp({ base, ours, theirs }: Versions<Cells[]>): Set<string> {
  const [inOurs, inTheirs] = [new Set(idsIn(ours)), new Set(idsIn(theirs))];
  return new Set(idsIn(base).filter((id) => !inOurs.has(id) || !inTheirs.has(id)));
}

function idsIn(rows: readonly Cells[]): string[] {
  return rows.flatMap((cells) =>
    [...cells].flatMap(([header, value]) =>
      meaningOf(header) === 'id' ? `${quote(header)} ${quote(value)}` : [],
    ),
  );
}

export function areSameRows(one: readonly Cells[], other: readonly Cells[]): boolean {
  const summary = (rows: readonly Cells[]): string => rows.map(summaryOf).sort().join();
  return summary(one) === summary(other);
}
