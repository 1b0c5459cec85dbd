/** What a side has written beside its items, and the records that were read back do not show. */
import { groupBy } from '../../base/collections';
import { quote } from '../../base/wording';
import { meaningOf } from '../../formats';
import type { Format } from '../../model/format';
import { isLinked } from '../../model/links';
import type { FileRecord } from '../../model/record';
import { extrasOf, firstExtraLost, ONE_WAY } from '../record-extras';
import { byVersion, inEitherSide, type Side } from '../sides';
import { firstTermMisplaced } from './directions';
import { areSameRows } from './merge-rows';
import type { ClusterMerge } from './plan';
import { type Cells, summaryOf } from './rows';

/** In words, for the reason of a conflict. */
export function firstLoss(
  records: readonly FileRecord[],
  merge: ClusterMerge,
  chosen: Side,
  format: Format,
): string | undefined {
  const misplaced = merge.conflict === undefined ? firstTermMisplaced(merge.cluster, records) : undefined;
  if (misplaced !== undefined) return `the direction of ${quote(misplaced)}`;
  const extra = lostExtra(records, merge, chosen, format);
  return extra === undefined ? lostRow(records, merge, chosen) : `the change of ${quote(extra)}`;
}

function lostExtra(
  records: readonly FileRecord[],
  merge: ClusterMerge,
  chosen: Side,
  format: Format,
): string | undefined {
  const { cluster, rows, disputes } = merge;
  // Records that are in dispute as a whole stand as the chosen side has them.
  if (!merge.extras || disputes.lineages.size > 0) return undefined;
  const own = merge.extras[chosen];
  const extras = merge.takesRecordsOf(chosen) ? byVersion(() => own) : merge.extras;
  const result = records.map((record) => extrasOf(format, record, cluster.hasRows));
  const isOneWay = (all: typeof result): boolean => all.some(({ marks }) => marks.includes(ONE_WAY));
  if (isOneWay(result) && !isOneWay(inEitherSide(extras))) return ONE_WAY;
  // A row's marks are its cells, which are compared row by row instead. In a conflict, its words may be in dispute.
  if (merge.conflict !== undefined && (rows ?? cluster.hasRows))
    return firstExtraLost(extras, result, ['comments']);
  return firstExtraLost(extras, result, rows && ['comments', 'words']);
}

/** The title of a row that the result lacks, has in another form, or should not have. */
function lostRow(
  records: readonly FileRecord[],
  { rows, conflict, disputes }: ClusterMerge,
  chosen: Side,
): string | undefined {
  if (!rows) return undefined;
  const written = records.map((record) => rows.reader.read(record));
  const byKey = groupBy(written, ({ key }) => key);
  const terms = new Set(records.flatMap((record) => record.terms));
  // Where the sides have given one linked row two terms, and a choice keeps both, one of them has to get a new id.
  const summaryInConflict = (cells: Cells): string =>
    summaryOf(records.some(isLinked) ? [...cells].filter(([header]) => meaningOf(header) !== 'id') : cells);
  for (const [key, { row, wanted }] of rows.byKey) {
    const found = (byKey.get(key) ?? []).map(({ cells }) => cells);
    if (conflict === undefined) {
      if (!areSameRows(wanted.ours, found)) return row.title;
    } else if (terms.has(row.term) && !disputes.hasTerm(row.term)) {
      // In a conflict, the choice may take a row away with its term, or bring one back.
      const summaries = new Set(found.map(summaryInConflict));
      if (!wanted[chosen].every((cells) => summaries.has(summaryInConflict(cells)))) return row.title;
    }
  }
  return conflict === undefined ? written.find(({ key }) => !rows.byKey.has(key))?.title : undefined;
}
