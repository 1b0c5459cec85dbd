import { quote, quoteAll } from '../base/wording';

/** Rows and columns count from 1. */
export interface Cell {
  readonly row: number;
  readonly column: number;
}

/** The part of a workbook that a text stands for. Its users know cells, and have never seen the text's lines. */
export interface Sheet {
  readonly name: string;
  /** The workbook's other sheets that have anything in them. */
  readonly others: readonly string[];
  cellAt(offset: number): Cell;
}

export interface SheetChoice {
  /** A sheet's name, or its number counted from 1. */
  readonly at?: string;
  /** Without `at`, the first sheet whose text passes this is taken, or else the very first. */
  readonly fits?: (text: string) => boolean;
}

/** Between the cells of a sheet's text, so that nothing has to be guessed. */
export const SHEET_DELIMITER = ',';

const LETTERS = 26;

/** `B7`. */
export function addressOf({ row, column }: Cell): string {
  let letters = '';
  for (let rest = column; rest > 0; rest = Math.floor((rest - 1) / LETTERS))
    letters = String.fromCharCode(0x41 + ((rest - 1) % LETTERS)) + letters;
  return `${letters}${String(row)}`;
}

/** `cell B7 of the sheet "Flows"`. */
export function describeCell(sheet: Sheet, offset: number): string {
  return `cell ${addressOf(sheet.cellAt(offset))} of the sheet ${quote(sheet.name)}`;
}

/** Which sheet was read, and which others there are to choose. */
export function describeSheet({ name, others }: Sheet): string {
  return `the sheet ${quote(name)}${others.length > 0 ? ` (not ${quoteAll(others)})` : ''}`;
}
