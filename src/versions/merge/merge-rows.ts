/** Merges a cluster's rows cell by cell. Its items do not show the cells that belong to one row alone. */
import { groupBy } from '../../base/collections';
import { quote } from '../../base/wording';
import type { Format } from '../../formats/format';
import type { FileRecord } from '../../model/record';
import { meaningOf } from '../../syntax/roles';
import { type Cluster, SIDE_NAMES, type Versions } from './clusters';
import { Disagreement, OTHER, SUBJECT } from './merge-items';
import { type Cells, RowReader, summaryOf } from './rows';

/** The rows that the result is to have. */
export interface MergedRows {
  readonly reader: RowReader;
  readonly byKey: ReadonlyMap<string, { readonly title: string; readonly rows: readonly Cells[] }>;
}

const VERSIONS = ['base', ...SIDE_NAMES] as const;

/** `undefined` if no row has cells of its own. Throws a `Disagreement`. */
export function mergeRows(cluster: Cluster, format: Format): MergedRows | undefined {
  const recordsIn = (version: keyof Versions<unknown>): FileRecord[] =>
    cluster[version].flatMap(({ records }) => records);
  const reader = RowReader.for(format, VERSIONS.flatMap(recordsIn));
  if (!reader) return undefined;
  const all = VERSIONS.flatMap((version) =>
    recordsIn(version).map((record) => ({ version, ...reader.read(record) })),
  );
  if (all.every(({ cells }) => cells.size === 0)) return undefined;
  const byVersion = (rows: typeof all): Versions<Cells[]> => {
    const of = (name: string): Cells[] =>
      rows.flatMap(({ version, cells }) => (version === name ? cells : []));
    return { base: of('base'), ours: of('ours'), theirs: of('theirs') };
  };

  const byKey = new Map<string, { title: string; rows: Cells[] }>();
  for (const [key, group] of groupBy(all, (row) => row.key)) {
    const [versions, { title }] = [byVersion(group), group[0]!];
    const merge = VERSIONS.some((version) => versions[version].length > 1) ? mergeWhole : mergeByCells;
    byKey.set(key, { title, rows: merge(versions, title) });
  }
  refuseStaleIds(byVersion(all), byKey);
  return { reader, byKey };
}

/** The title of a row that the result lacks, has in another form, or should not have. */
export function firstRowNotCarried(
  { reader, byKey }: MergedRows,
  result: readonly FileRecord[],
): string | undefined {
  const written = result.map((record) => reader.read(record));
  const found = groupBy(written, ({ key }) => key);
  for (const [key, { title, rows }] of byKey) {
    const cells = (found.get(key) ?? []).map((row) => row.cells);
    if (!areSameRows(rows, cells)) return title;
  }
  return written.find(({ key }) => !byKey.has(key))?.title;
}

function mergeByCells({ base, ours, theirs }: Versions<Cells[]>, title: string): Cells[] {
  const [[old], [mine], [yours]] = [base, ours, theirs];
  if (!mine || !yours) {
    const kept = [...ours, ...theirs];
    if (!old) return kept;
    if (kept.length === 0 || areSameRows(kept, base)) return [];
    const remover = mine ? 'theirs' : 'ours';
    throw new Disagreement(`${SUBJECT[remover]} removes ${title}, and ${OTHER[remover]} changes it.`);
  }
  const cells = new Map<string, string>();
  for (const header of new Set([...mine.keys(), ...yours.keys()])) {
    const [before, one, other] = [old?.get(header) ?? '', mine.get(header) ?? '', yours.get(header) ?? ''];
    if (one !== other && (!old || (one !== before && other !== before)))
      throw new Disagreement(
        `Ours has ${quote(one)} and theirs ${quote(other)} as ${quote(header)} in ${title}.`,
      );
    const value = one === before ? other : one;
    if (value !== '') cells.set(header, value);
  }
  return [cells];
}

/** Where a key has several rows, nothing tells which is a version of which, so they come and go whole. */
function mergeWhole(versions: Versions<Cells[]>, title: string): Cells[] {
  if (areSameRows(versions.ours, versions.theirs)) return versions.ours;
  const [base, ours, theirs] = VERSIONS.map((version) => groupBy(versions[version], summaryOf));
  return [...new Map([...base!, ...ours!, ...theirs!])].flatMap(([summary, [cells]]) => {
    const [before = 0, mine = 0, yours = 0] = [base, ours, theirs].map((rows) => rows!.get(summary)?.length);
    // A row that is gone from both may have been edited by each in its own way.
    if (mine < before && yours < before) throw new Disagreement(`Both sides change ${title}.`);
    return Array<Cells>(mine === yours ? mine : mine + yours - before).fill(cells!);
  });
}

/** An id that one side has replaced in all rows must not live on in a row that the other has added. */
function refuseStaleIds(versions: Versions<Cells[]>, merged: MergedRows['byKey']): void {
  const idsIn = (rows: readonly Cells[]): Set<string> =>
    new Set(
      rows.flatMap((cells) =>
        [...cells].flatMap(([header, value]) =>
          meaningOf(header) === 'id' ? `${quote(header)} ${quote(value)}` : [],
        ),
      ),
    );
  const [base, ours, theirs] = [idsIn(versions.base), idsIn(versions.ours), idsIn(versions.theirs)];
  for (const { title, rows } of merged.values())
    for (const id of idsIn(rows))
      if (base.has(id) && !(ours.has(id) && theirs.has(id)))
        throw new Disagreement(`One side gives up the ${id}, and the other writes it into ${title}.`);
}

function areSameRows(one: readonly Cells[], other: readonly Cells[]): boolean {
  const summary = (rows: readonly Cells[]): string => rows.map(summaryOf).sort().join();
  return summary(one) === summary(other);
}
