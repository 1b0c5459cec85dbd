/** What the other cells of a mapping's row say of its two sides, and what an edit must not make untrue. */
import { ensure, groupBy } from '../../../base/collections';
import { quote } from '../../../base/wording';
import type { SourceFile } from '../../../model/block';
import type { Change } from '../../../model/catalog';
import { RefusedWriteError } from '../../../model/files';
import { type FileRecord, isRecord } from '../../../model/record';
import { labelsOf } from '../csv/columns';
import { scanRow } from '../csv/rows';
import { columnsWith, type TableSchema } from '../schema/schema';
import { EVIDENCE, isSssom, OF_OBJECT } from '../sssom';

const IDENTIFYING = /(?:id|code|cas\w*|^object_label)$/i;

/** The columns that say more of one side of a mapping, such as `TargetUnit`. */
export function sideColumns(schema: TableSchema, side: 'source' | 'target'): number[] {
  if (schema.layout !== 'mapping') return [];
  const labels = labelsOf(schema);
  const ofSssom = side === 'target' ? OF_OBJECT : /^subject_/;
  const prefix = isSssom(schema) ? ofSssom : new RegExp(`^${side}`, 'i');
  return columnsWith(schema, 'attribute').filter((column) => prefix.test(labels[column]!));
}

/** Those of them that identify it. A program goes by them, and not by the name. */
function idColumns(schema: TableSchema, side: 'source' | 'target'): number[] {
  const labels = labelsOf(schema);
  return sideColumns(schema, side).filter((column) => IDENTIFYING.test(labels[column]!));
}

/** By column, the cells that all of the first rows agree on, such as the name of the source list. */
export function saidOfAllSources(schema: TableSchema): Map<number, string> {
  // There they would be untrue of a subject from another vocabulary.
  if (isSssom(schema)) return new Map();
  const [first, ...others] = schema.sample;
  const ids = idColumns(schema, 'source');
  const isConstant = (column: number): boolean =>
    others.length > 0 && others.every(({ cells }) => cells[column] === first!.cells[column]);
  const columns = sideColumns(schema, 'source').filter(
    (column) => !ids.includes(column) && isConstant(column),
  );
  return new Map(columns.map((column) => [column, first!.cells[column] ?? '']));
}

/** Refuses to make a target the source of its own source where a row has more to say of either side. */
export function refuseToSwapSides(schema: TableSchema, changes: readonly Change<FileRecord>[]): void {
  const columns = [...sideColumns(schema, 'source'), ...sideColumns(schema, 'target')];
  for (const change of columns.length > 0 ? changes : []) {
    if (change.type !== 'create' || !change.origin) continue;
    const { terms, text, file } = change.origin;
    const [target, source] = change.item.terms;
    if (target !== terms[1] || source !== terms[0] || source === target) continue;
    const { cells } = scanRow(text, 0, schema);
    const column = columns.find((at) => cells[at]?.trim());
    if (column === undefined) continue;
    throw new RefusedWriteError(
      file.path,
      `${quote(target!)} is a source, and cannot change sides with its target: ${quote(labelsOf(schema)[column]!)} would then stand beside the wrong name.`,
    );
  }
}

/** Finds the cells that would go on describing the old target of a row that gets another. */
export class StaleCells {
  private readonly labels: readonly string[];
  private readonly columns: readonly number[];
  private readonly retargeted: ReadonlySet<FileRecord>;
  private readonly rowsByTarget: ReadonlyMap<string, FileRecord[]>;
  private readonly cellsByTarget = new Map<string, (readonly string[])[]>();

  constructor(
    private readonly schema: TableSchema,
    file: SourceFile,
    changes: readonly Change<FileRecord>[],
  ) {
    this.labels = labelsOf(schema);
    this.columns = sideColumns(schema, 'target');
    this.retargeted = this.columns.length > 0 || isSssom(schema) ? retargetedRows(file, changes) : new Set();
    const rows = this.retargeted.size > 0 ? file.blocks.filter(isRecord) : [];
    this.rowsByTarget = groupBy(rows, ({ terms }) => terms[0]!);
  }

  /** An id is always stale. A unit or a context is, where the rows of the new target have only others. */
  columnsOf(record: FileRecord, target: string): number[] {
    if (!this.retargeted.has(record)) return [];
    const { labels } = this;
    const own = this.cellsOf(record);
    const rows = ensure(this.cellsByTarget, target, () =>
      (this.rowsByTarget.get(target) ?? []).map((row) => this.cellsOf(row)),
    );
    const stale = this.columns.filter((column) => {
      if (!own[column]) return false;
      if (IDENTIFYING.test(labels[column]!)) return true;
      return rows.some((cells) => cells[column]) && !rows.some((cells) => cells[column] === own[column]);
    });
    // A factor converts into the old unit.
    const factors = stale.some((column) => /unit/i.test(labels[column]!))
      ? columnsWith(this.schema, 'attribute').filter((column) => /factor/i.test(labels[column]!))
      : [];
    const evidence = isSssom(this.schema)
      ? [...labels.keys()].filter((at) => EVIDENCE.test(labels[at]!))
      : [];
    return [...stale, ...factors, ...evidence];
  }

  private cellsOf({ text }: FileRecord): string[] {
    return scanRow(text, 0, this.schema).cells.map((cell) => cell.trim());
  }
}

/** The rows that come to have another item for their target, as against the same item under a new name. */
function retargetedRows(file: SourceFile, changes: readonly Change<FileRecord>[]): Set<FileRecord> {
  const renamed = changes.flatMap((change) =>
    change.type === 'update' && change.item.terms[0] !== change.ref.terms[0] ? change : [],
  );
  if (renamed.length === 0) return new Set();
  const names = new Set(file.blocks.flatMap((block) => (isRecord(block) ? block.terms[0]! : [])));
  const removed = new Set(changes.flatMap((change) => (change.type === 'remove' ? change.ref : [])));
  const staying = new Set(
    changes.flatMap((change) => (change.type === 'remove' ? [] : change.item.terms[0]!)),
  );
  const retargeted = new Set<FileRecord>();
  for (const [name, group] of groupBy(renamed, ({ item }) => item.terms[0]!)) {
    const rows = new Set(group.map(({ ref }) => ref));
    const { entry } = group[0]!.ref;
    const isWholeItem =
      !staying.has(entry.terms[0]!) &&
      group.every(({ ref }) => ref.entry === entry) &&
      entry.records.every((row) => rows.has(row) || removed.has(row));
    if (names.has(name) || !isWholeItem) for (const row of rows) retargeted.add(row);
  }
  return retargeted;
}
