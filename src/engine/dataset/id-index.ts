import type { SourceFile } from '../../model/block';
import type { LinkedRecord, RowIds } from '../../model/links';

/** Finds linked rows by their ids, which count within their file. */
export class IdIndex implements RowIds {
  private readonly rows = new Map<string, readonly LinkedRecord[]>();
  private readonly shared = new Set<string>();

  add(row: LinkedRecord): void {
    this.store(row, [...this.rowsWith(row.file, row.link.id), row]);
  }

  delete(row: LinkedRecord): void {
    this.store(
      row,
      this.rowsWith(row.file, row.link.id).filter((other) => other !== row),
    );
  }

  rowsWith(file: SourceFile, id: string): readonly LinkedRecord[] {
    return this.rows.get(keyOf(file, id)) ?? [];
  }

  *rowsThatShare(): Generator<LinkedRecord> {
    for (const key of this.shared) yield* this.rows.get(key)!;
  }

  private store({ file, link }: LinkedRecord, rows: readonly LinkedRecord[]): void {
    if (link.id === '') return;
    const key = keyOf(file, link.id);
    if (rows.length > 0) this.rows.set(key, rows);
    else this.rows.delete(key);
    this.shared[rows.length > 1 ? 'add' : 'delete'](key);
  }
}

function keyOf({ path }: SourceFile, id: string): string {
  return `${id}\0${path}`;
}
