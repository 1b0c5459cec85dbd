import { quoteAll } from '../../base/wording';
import { lookUp } from '../../model/catalog';
import { InconsistencyError } from '../../model/errors';
import type { SynList } from '../lists/syn-list';
import { type Axis, CellStore, turned } from './cells';
import { inOrderOfNames } from './shared';

/**
 * Values keyed by an item of one list and an item of another, reached by any of their terms. It follows merges
 * and removals. Views are snapshots by name, in sorted order.
 */
export class TwoKeyTable<Value = unknown> implements Iterable<[row: string, column: string, value: Value]> {
  private cells: CellStore<Value>;
  /** The axis of `cells` that holds this table's rows. */
  private axis: Axis = 0;

  constructor(
    readonly rowList: SynList,
    readonly columnList: SynList,
  ) {
    this.cells = new CellStore([rowList.store, columnList.store]);
  }

  /** The number of cells. */
  get size(): number {
    return this.cells.size;
  }

  has(row: string, column: string): boolean {
    return this.valuesAt(row, column) !== undefined;
  }

  /** Raises `InconsistencyError` for a cell that is among the `conflicts`. */
  get(row: string, column: string): Value | undefined {
    const values = this.valuesAt(row, column);
    return values && agreed(values, row, column);
  }

  set(row: string, column: string, value: Value): this {
    this.cells.set(turned(this.axis, [this.rowList.index(row), this.columnList.index(column)]), value);
    return this;
  }

  delete(row: string, column: string): boolean {
    return this.cells.delete(turned(this.axis, [this.rowList.index(row), this.columnList.index(column)]));
  }

  /** A row's values by the names of their columns. */
  row(term: string): Map<string, Value> {
    const cells = this.cellsOfRow(this.rowList.index(term));
    return new Map(cells.map(([column, values]) => [column, agreed(values, term, column)]));
  }

  /** A column's values by the names of their rows. */
  column(term: string): Map<string, Value> {
    return this.transpose().row(term);
  }

  *[Symbol.iterator](): Iterator<[row: string, column: string, value: Value]> {
    for (const [row] of this.rows()) for (const [column, value] of this.row(row)) yield [row, column, value];
  }

  /** The same cells with rows and columns exchanged. A change to either table shows in both. */
  transpose(): TwoKeyTable<Value> {
    const transposed = new TwoKeyTable<Value>(this.columnList, this.rowList);
    transposed.cells = this.cells;
    transposed.axis = this.axis === 0 ? 1 : 0;
    return transposed;
  }

  /** A matrix of the rows and columns that have a cell, with `empty` where there is none. */
  toDense<Empty = undefined>(
    empty?: Empty,
  ): { rows: string[]; columns: string[]; values: (Value | Empty)[][] } {
    const rows = this.rows().map(([name]) => name);
    const columns = this.transpose()
      .rows()
      .map(([name]) => name);
    const values = rows.map((row) => {
      const line = this.row(row);
      return columns.map((column) => (line.has(column) ? line.get(column) : empty) as Value | Empty);
    });
    return { rows, columns, values };
  }

  /** The cells in which a merge brought different values together. `set` or `delete` resolves one. */
  conflicts(): { row: string; column: string; values: Value[] }[] {
    return this.rows().flatMap(([row, index]) =>
      this.cellsOfRow(index)
        .filter(([, values]) => values.length > 1)
        .map(([column, values]) => ({ row, column, values: [...values] })),
    );
  }

  private rows(): [name: string, index: number][] {
    return inOrderOfNames(this.rowList, this.cells.indexes(this.axis));
  }

  private cellsOfRow(index: number): [column: string, values: readonly Value[]][] {
    const line = this.cells.line(this.axis, index);
    return inOrderOfNames(this.columnList, line.keys()).map(([name, column]) => [name, line.get(column)!]);
  }

  private valuesAt(row: string, column: string): readonly Value[] | undefined {
    const across = lookUp(this.columnList.store, column);
    const line = this.cells.line(this.axis, lookUp(this.rowList.store, row));
    return across === undefined ? undefined : line.get(across);
  }
}

function agreed<Value>(values: readonly Value[], row: string, column: string): Value {
  if (values.length === 1) return values[0]!;
  throw new InconsistencyError(
    `A merge left different values for ${quoteAll([row, column])}. Set the right one.`,
  );
}
