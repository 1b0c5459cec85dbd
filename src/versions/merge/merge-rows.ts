/** Merges a cluster's rows cell by cell. Its items do not show the cells that belong to one row alone. */
import { groupBy } from '../../base/collections';
import { quote } from '../../base/wording';
import { meaningOf } from '../../formats';
import type { Format } from '../../model/format';
import type { FileRecord } from '../../model/record';
import type { SideName } from './branch';
import {
  type Cluster,
  OTHER,
  recordsOf,
  SIDE_NAMES,
  SUBJECT,
  type VersionName,
  type Versions,
} from './clusters';
import { type Disputes, isRemoved } from './disputes';
import { type Cells, type KeyedRow, RowReader, summaryOf } from './rows';

/** The rows that the result is to have, for each side that may be chosen. */
type Outcome = Readonly<Record<SideName, readonly Cells[]>>;

export interface MergedRows {
  readonly reader: RowReader;
  readonly byKey: ReadonlyMap<string, { readonly row: KeyedRow; readonly outcome: Outcome }>;
  /** For a record of any of the three versions. */
  keyOf(record: FileRecord): string;
}

const VERSIONS = ['base', ...SIDE_NAMES] as const;

/** `undefined` if no row has cells of its own. What the sides want differently is added to the disputes. */
export function mergeRows(cluster: Cluster, format: Format, disputes: Disputes): MergedRows | undefined {
  const reader = RowReader.for(
    format,
    VERSIONS.flatMap((version) => recordsOf(cluster[version])),
  );
  if (!reader) return undefined;
  const all = VERSIONS.flatMap((version) =>
    recordsOf(cluster[version]).map((record) => ({ version, record, ...reader.read(record) })),
  );
  if (all.every(({ cells }) => cells.size === 0)) return undefined;
  const byVersion = (rows: typeof all): Versions<Cells[]> => {
    const of = (name: VersionName): Cells[] =>
      rows.flatMap(({ version, cells }) => (version === name ? cells : []));
    return { base: of('base'), ours: of('ours'), theirs: of('theirs') };
  };
  const staleIds = idsGivenUp(byVersion(all));

  const byKey = new Map<string, { row: KeyedRow; outcome: Outcome }>();
  for (const [key, group] of groupBy(all, (row) => row.key)) {
    const [versions, row] = [byVersion(group), group[0]!];
    const merge = VERSIONS.some((version) => versions[version].length > 1) ? mergeWhole : mergeByCells;
    let outcome = merge(versions, row.title, disputes.reasons);
    // An id that one side has replaced in all rows must not live on in a row that the other has added.
    const staleId = outcome && idsIn([...outcome.ours, ...outcome.theirs]).find((id) => staleIds.has(id));
    if (staleId !== undefined && outcome?.ours === outcome?.theirs) {
      disputes.reasons.add(`One side gives up the ${staleId}, and the other writes it into ${row.title}.`);
      outcome = undefined;
    }
    if (!outcome) {
      disputes.rows.add(key);
      disputes.terms.add(cluster.keyOf(row.term));
      // The row may be all that there is of its item.
      for (const lineage of cluster.lineages)
        if (isRemoved(lineage) && group.some(({ record }) => lineage.base.includes(record.entry)))
          disputes.lineages.add(lineage);
    }
    byKey.set(key, { row, outcome: outcome ?? versions });
  }
  const keys = new Map(all.map(({ record, key }) => [record, key]));
  return { reader, byKey, keyOf: (record) => keys.get(record)! };
}

/** The title of a row that the result lacks, has in another form, or should not have. */
export function firstRowLost(
  { reader, byKey }: MergedRows,
  result: readonly FileRecord[],
): string | undefined {
  const written = result.map((record) => reader.read(record));
  const found = groupBy(written, ({ key }) => key);
  for (const [key, { row, outcome }] of byKey) {
    const cells = (found.get(key) ?? []).map((one) => one.cells);
    if (!areSameRows(outcome.ours, cells)) return row.title;
  }
  return written.find(({ key }) => !byKey.has(key))?.title;
}

/** The same for one side of a conflict, where the choice may take a row away with its term, or bring one back. */
export function firstRowLostByChoice(
  { reader, byKey }: MergedRows,
  result: readonly FileRecord[],
  chosen: SideName,
  isDisputed: (term: string) => boolean,
): string | undefined {
  const labelOf = (key: string, cells: Cells): string => key + summaryOf(cells);
  const written = new Set(
    result.map((record) => reader.read(record)).map(({ key, cells }) => labelOf(key, cells)),
  );
  const terms = new Set(result.flatMap((record) => record.terms));
  for (const [key, { row, outcome }] of byKey) {
    if (!terms.has(row.term) || isDisputed(row.term)) continue;
    if (!outcome[chosen].every((cells) => written.has(labelOf(key, cells)))) return row.title;
  }
  return undefined;
}

function agreed(rows: readonly Cells[]): Outcome {
  return { ours: rows, theirs: rows };
}

/** `undefined` if the row is in dispute as a whole. */
function mergeByCells(
  { base, ours, theirs }: Versions<Cells[]>,
  title: string,
  reasons: Set<string>,
): Outcome | undefined {
  const [[old], [mine], [yours]] = [base, ours, theirs];
  if (!mine || !yours) {
    const kept = [...ours, ...theirs];
    if (!old) return agreed(kept);
    if (kept.length === 0 || areSameRows(kept, base)) return agreed([]);
    const remover = mine ? 'theirs' : 'ours';
    reasons.add(`${SUBJECT[remover]} removes ${title}, and ${OTHER[remover]} changes it.`);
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
    for (const side of SIDE_NAMES) {
      const value = isDisputed || given[side] !== before ? given[side] : given[OTHER[side]];
      if (value !== '') merged[side].set(header, value);
    }
  }
  if (isAgreed) return agreed([merged.ours]);
  return old && { ours: [merged.ours], theirs: [merged.theirs] };
}

/** Where a key has several rows, nothing tells which is a version of which, so they come and go whole. */
function mergeWhole(versions: Versions<Cells[]>, title: string, reasons: Set<string>): Outcome | undefined {
  if (areSameRows(versions.ours, versions.theirs)) return agreed(versions.ours);
  const [base, ours, theirs] = VERSIONS.map((version) => groupBy(versions[version], summaryOf));
  const merged: Cells[] = [];
  for (const [summary, [cells]] of new Map([...base!, ...ours!, ...theirs!])) {
    const [before = 0, mine = 0, yours = 0] = [base, ours, theirs].map((rows) => rows!.get(summary)?.length);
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

function areSameRows(one: readonly Cells[], other: readonly Cells[]): boolean {
  const summary = (rows: readonly Cells[]): string => rows.map(summaryOf).sort().join();
  return summary(one) === summary(other);
}
