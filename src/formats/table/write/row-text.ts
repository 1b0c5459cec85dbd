import { editsBetween, type TextEdit } from '../../../base/text-edit';
import { CONFLICT_MARKER } from '../../../model/conflict-marker';
import { looksLikeComment } from '../csv/comments';
import { flawIn, isQuoted, type Row, scanRow, writtenCell } from '../csv/rows';
import { needsQuotesBetweenTabs, quoted } from '../csv/write';
import type { TableSchema } from '../schema/schema';

export interface Style {
  readonly schema: TableSchema;
  readonly eol: string;
  /** Its cells are divided by tabs, and it is read by a program that may know no quotes. */
  readonly shunsQuotes: boolean;
  /** The row whose quotes and padding a new cell follows. */
  readonly model: Row | undefined;
}

export function shunsQuotes({ delimiter, header, sample }: TableSchema): boolean {
  const rows = header ? [header, ...sample] : sample;
  // Until a row has a tab, a bare comma would be taken for the delimiter.
  return (
    delimiter === '\t' &&
    rows.some(({ cells }) => cells.length > 1) &&
    !rows.some((row) => row.cells.some((_, column) => isQuoted(row, column)))
  );
}

/** A row while it is being changed. A cell that is not set keeps its bytes. */
export class RowText {
  readonly cells: string[];
  private readonly written: string[];

  /** Without `row`, it is a new one. */
  constructor(
    private readonly style: Style,
    readonly row?: Row,
  ) {
    this.cells = row ? [...row.cells] : [];
    this.written = row ? writtenCellsOf(row) : [];
    const { header, layout } = style.schema;
    const isPadded = layout !== 'ragged' || style.model?.cells.at(-1) === '';
    if (!row && isPadded) this.widen(Math.max(header?.cells.length ?? 0, style.model?.cells.length ?? 0));
  }

  get text(): string {
    return this.settled().join(this.style.schema.delimiter);
  }

  set(column: number, cell: string): void {
    this.widen(column + 1);
    if (this.cells[column] === cell) return;
    this.written[column] = this.spell(column, cell);
    this.cells[column] = cell;
  }

  /** Takes a cell over with the padding that it has, and no other. */
  carry(column: number, cell: string): void {
    if (this.cells[column] === cell) return;
    this.set(column, cell);
    if (cell.startsWith(' ') && !this.written[column]!.startsWith('"')) this.written[column] = cell;
  }

  /** The cells after it move up. */
  delete(column: number): void {
    this.cells.splice(column, 1);
    this.written.splice(column, 1);
  }

  /** One for each cell that has changed, if the row begins at `start`. */
  edits(start: number): TextEdit[] {
    const row = this.row!;
    const before = writtenCellsOf(row);
    if (before.length !== this.written.length) return editsBetween(row.text, this.text, start);
    const after = this.settled();
    return before.flatMap((old, at) => editsBetween(old, after[at]!, start + row.cellStarts[at]!));
  }

  /** A bare quote may be misread once its row has gained a quoted cell. */
  private settled(): readonly string[] {
    const { cells, written } = this;
    const isBareQuote = (text: string, at: number): boolean =>
      text.includes('"') && text.trimStart() === cells[at]!.trimStart();
    if (!written.some(isBareQuote)) return written;
    const { schema } = this.style;
    const read = scanRow(written.join(schema.delimiter), 0, schema);
    const readsBack = written.every(
      (text, at) => isBareQuote(text, at) || text.startsWith('"') === isQuoted(read, at),
    );
    if (readsBack && flawIn(read, schema.delimiter) === undefined) return written;
    return written.map((text, at) => (isBareQuote(text, at) ? quoted(text) : text));
  }

  private widen(width: number): void {
    const { model } = this.style;
    const quotesBlanks = model?.cells.every((_, column) => isQuoted(model, column)) && model.cells.length > 1;
    while (this.cells.length < width) {
      this.cells.push('');
      this.written.push(quotesBlanks ? '""' : '');
    }
  }

  private spell(column: number, cell: string): string {
    const { schema, eol, model } = this.style;
    const text = cell.replace(/\r\n?|\n/g, eol);
    const old = this.written[column]!;
    const wasQuoted = old.startsWith('"') && old !== this.cells[column];
    if (cell === '') return wasQuoted && !needsQuotes(this.cells[column]!, schema) ? '""' : '';
    // Where a quote already stands bare in the cell, whoever reads the file takes it so.
    const bare = !wasQuoted && old.includes('"') ? text.replace(/(?<=[^ ])"/g, '') : text;
    const likeColumn = Math.min(column, (model?.cells.length ?? 0) - 1);
    const isHabit =
      old === '' &&
      model &&
      likeColumn >= 0 &&
      isQuoted(model, likeColumn) &&
      !needsQuotes(model.cells[likeColumn]!, schema);
    const isNeeded = this.style.shunsQuotes ? needsQuotesBetweenTabs(text) : needsQuotes(bare, schema);
    if (wasQuoted || isHabit || isNeeded || (column === 0 && looksLikeComment(text))) return quoted(text);
    const like = old === '' && column > 0 ? model?.cells[Math.max(likeColumn, 1)] : old;
    return (/^ +(?=\S)/.exec(like ?? '')?.[0] ?? '') + text.replace(/^ +/, '');
  }
}

/** With no header to tell the delimiter by, none of the usual ones may stand bare. */
function needsQuotes(cell: string, { delimiter, header }: TableSchema): boolean {
  return (
    cell.includes(delimiter) ||
    /["\r\n]|^\ufeff/.test(cell) ||
    CONFLICT_MARKER.test(cell) ||
    (!header && /[,;\t]/.test(cell))
  );
}

function writtenCellsOf(row: Row): string[] {
  return row.cells.map((_, column) => writtenCell(row, column));
}
