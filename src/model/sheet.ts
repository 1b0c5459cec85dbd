import type { Span } from '../base/text-edit';
import { count, quote, quoteAll } from '../base/wording';

/** Rows and columns count from 1. */
export interface Cell {
  readonly row: number;
  readonly column: number;
}

/** A cell that has no value, with its place in the sheet's text. */
export interface ErrorCell extends Cell, Span {
  /** Such as `#N/A`. It is empty for a formula that was saved without its result. */
  readonly shown: string;
}

/** The part of a workbook that a text stands for. Its users know cells, and have never seen the text's lines. */
export interface Sheet {
  readonly name: string;
  /** The workbook's other sheets that have anything in them. */
  readonly others: readonly string[];
  /** Where no sheet was named, those among them that would have done as well. */
  readonly alike: readonly string[];
  readonly errors: readonly ErrorCell[];
  cellAt(offset: number): Cell;
}

export interface SheetChoice {
  /** A sheet's name, or its number counted from 1. */
  readonly at?: string;
  /** Without `at`, the first sheet whose text passes this is taken, or else the very first. Hidden sheets come last. */
  readonly fits?: (text: string) => boolean;
  /** For a table that is copied: dates keep their formats. In a list they are `1975-09-02`, however they are shown. */
  readonly asShown?: boolean;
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

/** For a command that copies a sheet's rows, and has no list of problems to show. */
export function describeErrors({ name, errors }: Sheet): string | undefined {
  if (!errors[0]) return undefined;
  const cells =
    errors.length > 1
      ? `${count(errors.length, 'cell')}, from ${addressOf(errors[0])} on, have`
      : `cell ${addressOf(errors[0])} has`;
  return `In the sheet ${quote(name)}, ${cells} an error or a formula with no saved result.`;
}
