import type { Cell as WrittenCell } from 'write-excel-file/universal';
import { count } from '../../base/wording';
import { RefusedWriteError } from '../../model/files';
import { addressOf, SHEET_DELIMITER } from '../../model/sheet';
import { foldLabel } from '../columns';
import { unprotected } from '../table/csv/cells';
import { readRows } from '../table/csv/rows';
import { type AddedValue, textOfValue } from '../table/table-copy';

const MOST_ROWS = 1_048_576;
const MOST_COLUMNS = 16_384;
const LONGEST_CELL = 32_767;
/** A sheet is made in memory, and has to stay within what SynList itself reads. */
const MOST_VALUES = 5_000_000;
/** A spreadsheet shows no more, so a longer number stays text. */
const MOST_DIGITS = 15;
const WIDTHS = { least: 10, most: 50 };

const OF_NUMBERS = /^(?:synlist)?(?:amount|quantity|score|count|(?:conversion|characteri[sz]ation)?factor)$/;
const NUMBER = /^[+-]?(?:0|[1-9]\d*|(?=\.))(?:\.\d+)?(?:e[+-]?\d{1,2})?$/i;
/** Its point or comma may divide thousands. */
const TWO_WAYS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
/** What XML cannot hold or would change, which the library drops in silence, and text that only looks like an escape. */
const NEEDS_ESCAPE = /[^\t\n\P{Cc}]|[\p{Cs}\p{Noncharacter_Code_Point}\ufffd]|_(?=[xX][\dA-Fa-f]{4})/gu;

export interface WorkbookOptions {
  /** A number stays text unless it reads back digit for digit, as `1.50` would not. */
  readonly keepsDigits?: boolean;
  /** The table may have decimal commas, as one with semicolons may. */
  readonly mayHaveCommas?: boolean;
}

export function isWorkbook(path: string): boolean {
  return path.toLowerCase().endsWith('.xlsx');
}

/** A workbook of one sheet, in which every cell is text, but for amounts, factors and scores. */
export class NewWorkbook {
  private readonly rows: WrittenCell[][] = [];
  private readonly widths: number[] = [];
  private holdsNumbers: readonly boolean[] = [];
  private headerRow = 0;
  private values = 0;

  constructor(
    private readonly path: string,
    private readonly options: WorkbookOptions = {},
  ) {}

  /** Refuses a row that the sheet cannot hold. A header tells in which columns the rows below it have numbers. */
  add(values: readonly AddedValue[], isHeader = false): void {
    if (this.rows.length === MOST_ROWS) this.refuse(`a sheet holds only ${count(MOST_ROWS, 'row')}`);
    if (values.length > MOST_COLUMNS) this.refuse(`a sheet holds only ${count(MOST_COLUMNS, 'column')}`);
    this.rows.push(values.map((value, column) => this.cellOf(value, column)));
    if (!isHeader || this.headerRow > 0) return;
    this.holdsNumbers = values.map((label) => OF_NUMBERS.test(foldLabel(textOfValue(label))));
    this.headerRow = this.rows.length;
  }

  async pack(): Promise<Uint8Array> {
    const { default: writeXlsxFile } = await import('write-excel-file/universal');
    const layout = { columns: this.widths.map((width) => ({ width })), stickyRowsCount: this.headerRow };
    return new Uint8Array(await (await writeXlsxFile(this.rows, layout).toBlob()).arrayBuffer());
  }

  private cellOf(value: AddedValue, column: number): WrittenCell {
    const text = textOfValue(value);
    this.widths[column] = Math.max(
      this.widths[column] ?? WIDTHS.least,
      Math.min(text.length + 2, WIDTHS.most),
    );
    if (text === '') return null;
    if (++this.values > MOST_VALUES)
      this.refuse(`the limit for a new workbook is ${count(MOST_VALUES, 'value')}`);
    if (text.length > LONGEST_CELL) {
      const address = addressOf({ row: this.rows.length + 1, column: column + 1 });
      this.refuse(
        `cell ${address} would have ${count(text.length, 'character')}, and a cell holds only ${count(LONGEST_CELL)}`,
      );
    }
    const isComputed = typeof value !== 'string' && !Array.isArray(value);
    const numeral = text.trim().replace(',', '.');
    if (isComputed ? NUMBER.test(numeral) : this.holdsNumbers[column] && this.isNumber(text.trim()))
      return Number(numeral);
    // In the format for text, it stays text when someone edits it.
    return { value: escaped(text), type: String, format: '@' };
  }

  private isNumber(cell: string): boolean {
    const { keepsDigits, mayHaveCommas } = this.options;
    const numeral = mayHaveCommas ? cell.replace(',', '.') : cell;
    if (!NUMBER.test(numeral) || (mayHaveCommas && TWO_WAYS.test(cell))) return false;
    const fits = numeral.replace(/e.*|\D/gi, '').replace(/^0+/, '').length <= MOST_DIGITS;
    const isExact = String(Number(numeral)) === numeral;
    return keepsDigits ? isExact && fits : isExact || fits;
  }

  private refuse(trouble: string): never {
    throw new RefusedWriteError(this.path, `${trouble}. Write a .csv file instead.`);
  }
}

/** The workbook of a CSV text that SynList has made. A cell that is text needs no guard against being run. */
export async function packWorkbook(
  path: string,
  text: string,
  { hasHeader = true, ...options }: WorkbookOptions & { readonly hasHeader?: boolean } = {},
): Promise<Uint8Array> {
  const workbook = new NewWorkbook(path, options);
  for (const { cells, start } of readRows(text.replace(/^\ufeff/, ''), {
    delimiter: SHEET_DELIMITER,
    newline: '\n',
  }))
    workbook.add(cells.map(unprotected), hasHeader && start === 0);
  return workbook.pack();
}

/** In the way of Office Open XML, as `_x0007_`. */
function escaped(text: string): string {
  const escapeOf = (unit: string): string =>
    `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  // The library looks texts up in a plain object, where it would find a word such as `constructor` already.
  // It drops the zero only after that.
  if (text in Object.prototype) return `${text}\0`;
  return text.replace(NEEDS_ESCAPE, (character) => character.split('').map(escapeOf).join(''));
}
