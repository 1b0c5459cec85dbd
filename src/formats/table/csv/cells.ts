/** How a term stands in a cell, in both directions. */
import type { Span } from '../../../base/text-edit';

/** A spreadsheet runs a cell that begins like this. Apostrophes before it count, so that guarding can be undone. */
const FORMULA = /^'*[=+\-@\t\r]/;
/** With a sign it begins like a formula, but there is nothing in it to run. */
const NUMBER = /^[+-](?:\d[\d.,]*|[.,]\d+)(?:e[+-]?\d+)? ?%?$/i;
/** How people keep a spreadsheet from making a date or a number of some text. */
const TEXT_FORMULA = /^="[^"]+"$/;

const SPACE = 0x20;
const APOSTROPHE = 0x27;
const EQUALS = 0x3d;

export interface CellTerm extends Span {
  readonly term: string;
}

/** An apostrophe makes a spreadsheet keep the cell as text. */
export function guarded(cell: string): string {
  return FORMULA.test(cell) && !NUMBER.test(cell.trimEnd()) ? `'${cell}` : cell;
}

export function unguarded(cell: string): string {
  return cell !== '' && cell.charCodeAt(0) === APOSTROPHE && FORMULA.test(cell) ? cell.slice(1) : cell;
}

export function isTextFormula(cell: string): boolean {
  return cell !== '' && cell.charCodeAt(0) === EQUALS && TEXT_FORMULA.test(cell);
}

/** What a cell is to show, without either way of keeping a spreadsheet from changing it. */
export function unprotected(cell: string): string {
  return isTextFormula(cell) ? cell.slice(2, -1) : unguarded(cell);
}

/** The cell as one term. Spaces before it are taken for padding after the delimiter. */
export function wholeTerm(cell: string): CellTerm | undefined {
  if (cell.trim() === '') return undefined;
  if (isTextFormula(cell)) return { term: cell.slice(2, -1), start: 2, end: cell.length - 1 };
  let start = 0;
  while (cell.charCodeAt(start) === SPACE) start++;
  return { term: unguarded(cell.slice(start)), start, end: cell.length };
}

/** A line break in a cell is the same whichever system saved the file. */
export function withLineFeeds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}
