import { type AddedValue, type Rows, TableCopy, type TableRow, unguarded } from '../formats';
import { canonicalCas } from '../model/cas';
import type { Resolution } from './results';

/** The columns that normalizing adds to a table. Users' scripts depend on their names. */
const ADDED_HEADERS = ['synlist_name', 'synlist_match', 'synlist_suggestions'];

/** Writes a copy of a table, row for row, with the name and the kind of match for each of some columns. */
export class NormalizedTable {
  readonly copy: TableCopy;

  /** `extras` name further values for each column, such as `score`. */
  constructor(
    reader: Rows,
    private readonly columns: readonly number[],
    extras: readonly string[] = [],
  ) {
    const { labels } = reader;
    const suffixOf = (column: number): string => {
      const label = labels[column]!;
      return columns.length === 1 ? '' : `_${labels.indexOf(label) === column ? label : column + 1}`;
    };
    const headers = [...ADDED_HEADERS, ...extras.map((extra) => `synlist_${extra}`)];
    this.copy = new TableCopy(
      reader,
      columns.flatMap((column) => headers.map((header) => header + suffixOf(column))),
    );
  }

  /** The texts to resolve: one for each of the columns in a row of data, and none in any other row. */
  valuesIn({ role, cells }: TableRow): string[] {
    return role === 'data' ? this.columns.map((column) => unguarded(cells[column]!)) : [];
  }

  /** The cells that may tell what the row's name means. With several names, they could be about any of them. */
  cellsAboutName(row: TableRow): readonly string[] {
    if (this.columns.length > 1 && this.valuesIn(row).filter((value) => !canonicalCas(value)).length > 1)
      return [];
    return this.copy.ownCells(row);
  }

  /** The row without its line break. `resolutions` are those of its values. */
  lineOf(row: TableRow, resolutions: readonly Resolution[]): string {
    return this.copy.lineOf(row, resolutions.flatMap(addedValues));
  }
}

export function addedValues({ name, match, suggestions }: Resolution): AddedValue[] {
  return [name, match, name === null ? suggestions : []];
}
