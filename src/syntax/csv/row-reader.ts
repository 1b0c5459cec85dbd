import { SynListError } from '../../core/errors';
import { findOutline, holdsNoData, labelsOf, rowTrouble } from './columns';
import { bodyStartOf, type Outline } from './outline';
import { isBlankRow, readRows, type Row } from './rows';

export interface RowReaderOptions {
  readonly isTsv: boolean;
  readonly delimiter?: string;
  /** Whether a row names the columns, as one usually does. */
  readonly header?: boolean;
  /** The columns that will be asked for, which help to find the header. */
  readonly columns: readonly string[];
}

/** Reads a user's own table, which is no synonym list, from text that may arrive in pieces. */
export class RowReader {
  readonly outline: Outline;
  readonly labels: readonly string[];
  /** For a copy with more columns. In a table of one column, the delimiter was only chosen for not occurring. */
  readonly outputDelimiter: string;
  private pending = '';
  private offset = 0;
  private linesPassed = 0;

  /** `beginning` is at least the first `SAMPLE_LENGTH` characters. It is only looked at: pass it to `read` too. */
  constructor(beginning: string, { columns, header = true, ...hints }: RowReaderOptions) {
    this.outline = findOutline(beginning, hints, columns, header);
    this.labels = labelsOf(this.outline);
    this.outputDelimiter = this.labels.length > 1 ? this.outline.delimiter : hints.isTsv ? '\t' : ',';
  }

  /** How much text is waiting for the end of its row. */
  get pendingLength(): number {
    return this.pending.length;
  }

  /** The cells of each row of data, one for every column. Refuses a row whose cells may have shifted. */
  *read(piece: string, isLast: boolean): Generator<readonly string[]> {
    const { outline, offset } = this;
    const text = this.pending + piece;
    const linesBefore = (end: number): number =>
      this.linesPassed + text.slice(0, end).split(outline.newline).length - 1;
    let consumed = 0;
    for (const row of readRows(text, outline, !isLast)) {
      consumed = row.end;
      if (offset + row.start < bodyStartOf(outline) || holdsNoData(row, outline)) continue;
      const trouble = rowTrouble(row, outline) ?? this.unlabelledIn(row);
      if (trouble !== undefined) throw new SynListError(`line ${linesBefore(row.start) + 1}: ${trouble}`);
      const width = outline.header ? this.labels.length : Math.max(this.labels.length, row.cells.length);
      yield row.cells.length === width
        ? row.cells
        : Array.from({ length: width }, (_, at) => row.cells[at] ?? '');
    }
    this.linesPassed = isLast ? 0 : linesBefore(consumed);
    this.pending = text.slice(consumed);
    this.offset += consumed;
  }

  /** The columns were settled by the first rows, and what stands beyond them would be dropped. */
  private unlabelledIn({ cells }: Row): string | undefined {
    const { length } = this.labels;
    const fits = !this.outline.header || cells.length <= length || isBlankRow({ cells: cells.slice(length) });
    return fits ? undefined : `This row has a value beyond column ${length}. Give each column a header.`;
  }
}
