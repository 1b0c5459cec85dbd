import { CONFLICT_MARKER } from '../conflict-marker';
import { looksLikeRows } from './rows';

/** With every usual delimiter quoted, none can be mistaken for the one in use. */
const NEEDS_QUOTES = /[,;\t"\r\n\ufeff]|^ | $/;

export function quoted(cell: string): string {
  return `"${cell.replaceAll('"', '""')}"`;
}

/** A row of a new table. */
export function writeRow(cells: readonly string[], delimiter: string, quotesAll = false): string {
  const isDoubtful = quotesAll || cells.some(looksLikeRows);
  const write = (cell: string): string =>
    isDoubtful || NEEDS_QUOTES.test(cell) || cell.includes(delimiter) || CONFLICT_MARKER.test(cell)
      ? quoted(cell)
      : cell;
  return `${cells.map(write).join(delimiter)}\n`;
}
