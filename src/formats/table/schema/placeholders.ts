import { ensure } from '../../../base/collections';
import {
  bodyStartOf,
  MOST_ROWS_ABOVE_HEADER,
  type Outline,
  SAMPLE_LENGTH,
  SAMPLE_ROWS,
} from '../csv/outline';
import { readRows, type Row } from '../csv/rows';
import { saysNone } from '../read/row-terms';
import { type Columns, roleOf } from './schema';
import type { TableStatistics } from './statistics';

/** A cell such as `N/A` means "no synonyms" where several cells have it. One that stands only once is a term. */
export class Placeholders {
  /** Those that the first rows show. They change with a keystroke, and the statistics do not. */
  readonly early: readonly string[];
  private readonly known = new Map<string, boolean>();

  constructor(
    private readonly table: Outline & Columns,
    private readonly statistics: TableStatistics,
  ) {
    const cells = [...this.candidatesIn(table.sample)];
    this.early = [...new Set(cells)].filter((cell) => cells.indexOf(cell) < cells.lastIndexOf(cell)).sort();
  }

  has(written: string): boolean {
    const cell = written.trim();
    return (
      saysNone(cell) && (this.early.includes(cell) || ensure(this.known, cell, () => this.repeatsLater(cell)))
    );
  }

  /** Asked only once a row has such a cell, so most tables are not searched at all. */
  private repeatsLater(cell: string): boolean {
    const { table, statistics } = this;
    if (table.sample.length < SAMPLE_ROWS - MOST_ROWS_ABOVE_HEADER && statistics.length <= SAMPLE_LENGTH)
      return false;
    return statistics.remember(
      JSON.stringify([table.delimiter, table.synonyms, table.synonymsFrom, cell]),
      (text) => {
        let times = 0;
        for (const other of this.candidatesIn(readRows(text.slice(bodyStartOf(table)), table)))
          if (other === cell && ++times > 1) return true;
        return false;
      },
    );
  }

  private *candidatesIn(rows: Iterable<Row>): Generator<string> {
    for (const { cells } of rows) {
      for (let column = 0; column < cells.length; column++) {
        const cell = cells[column]!.trim();
        if (saysNone(cell) && roleOf(this.table, column) === 'synonyms') yield cell;
      }
    }
  }
}
