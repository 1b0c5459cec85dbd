import { guarded, joinTerms, type RowReader, type TableRow, unguarded, writeCell } from '../formats';
import { canonicalCas } from '../model/cas';
import type { Resolution } from './results';

/** The columns that normalizing adds to a table. Users' scripts depend on their names. */
const ADDED_HEADERS = ['synlist_name', 'synlist_match', 'synlist_suggestions'];

/** Writes a copy of a table, row for row, with the name and the kind of match for each of some columns. */
export class NormalizedTable {
  private readonly headers: readonly string[];
  /** For each added header, where an earlier run has put it. Those cells are replaced. */
  private readonly places: readonly (readonly number[])[];

  constructor(
    private readonly reader: RowReader,
    private readonly columns: readonly number[],
  ) {
    const { labels } = reader;
    const suffixOf = (column: number): string => {
      const label = labels[column]!;
      return columns.length === 1 ? '' : `_${labels.indexOf(label) === column ? label : column + 1}`;
    };
    this.headers = columns.flatMap((column) => ADDED_HEADERS.map((header) => header + suffixOf(column)));
    this.places = this.headers.map((header) => labels.flatMap((label, at) => (label === header ? [at] : [])));
  }

  /** The texts to resolve: one for each of the columns in a row of data, and none in any other row. */
  valuesIn({ role, cells }: TableRow): string[] {
    return role === 'data' ? this.columns.map((column) => unguarded(cells[column]!)) : [];
  }

  /** The cells that may tell what the row's name means. With several names, they could be about any of them. */
  cellsAboutName(row: TableRow): string[] {
    if (this.valuesIn(row).filter((value) => !canonicalCas(value)).length > 1) return [];
    return row.cells.filter((_, at) => !this.places.some((places) => places.includes(at))).map(unguarded);
  }

  /** The row without its line break. `resolutions` are those of its values. */
  lineOf(row: TableRow, resolutions: readonly Resolution[]): string {
    const { reader } = this;
    const written = reader.writtenCells(row);
    const added = row.role === 'header' ? this.headers : resolutions.flatMap(addedCells);
    for (const [at, cell] of added.entries()) {
      const [places, text] = [this.places[at]!, writeCell(cell, reader.outputDelimiter)];
      if (places.length === 0) written.push(text);
      for (const place of places) written[place] = text;
    }
    return written.join(reader.outputDelimiter);
  }
}

function addedCells({ name, match, suggestions }: Resolution): string[] {
  return [name ?? '', match, name === null ? joinTerms(suggestions) : ''].map(guarded);
}
