import { groupBy } from '../../../base/collections';
import type { Change } from '../../../core/catalog';
import type { SourceFile } from '../../../model/block';
import { type FileRecord, isRecord } from '../../../model/record';
import { labelsOf } from '../../../syntax/csv/columns';
import { columnsWith, type TablePlan } from '../plan/plan';

/** The columns of a mapping that identify its target. A program goes by them, and not by the name. */
export function targetIdColumns(plan: TablePlan): number[] {
  if (plan.layout !== 'mapping') return [];
  const labels = labelsOf(plan);
  return columnsWith(plan, 'attribute').filter((column) =>
    /^target.*(?:id|code|cas\w*)$/i.test(labels[column]!),
  );
}

/** The rows that come to have another item for their target, as against the same item under a new name. */
export function retargetedRows(file: SourceFile, changes: readonly Change<FileRecord>[]): Set<FileRecord> {
  const renamed = changes.flatMap((change) =>
    change.type === 'update' && change.item.terms[0] !== change.ref.terms[0] ? change : [],
  );
  if (renamed.length === 0) return new Set();
  const names = new Set(file.blocks.flatMap((block) => (isRecord(block) ? block.terms[0]! : [])));
  const removed = new Set(changes.flatMap((change) => (change.type === 'remove' ? change.ref : [])));
  const retargeted = new Set<FileRecord>();
  for (const [name, group] of groupBy(renamed, ({ item }) => item.terms[0]!)) {
    const rows = new Set(group.map(({ ref }) => ref));
    const { entry } = group[0]!.ref;
    const isWholeItem =
      group.every(({ ref }) => ref.entry === entry) &&
      entry.records.every((row) => rows.has(row) || removed.has(row));
    if (names.has(name) || !isWholeItem) for (const row of rows) retargeted.add(row);
  }
  return retargeted;
}
