import { CONFLICT_MARKER } from '../../../model/conflict-marker';
import { looksLikeComment } from './comments';
import { looksLikeRows } from './rows';

/** With every usual delimiter quoted, none can be mistaken for the one in use. */
const NEEDS_QUOTES = /[,;\t"\r\n\ufeff]/;
/** A cell that begins with a quote is text only if that quote is closed, and more text follows. */
const LOOKS_QUOTED = /^"(?:[^"]|"")*(?:" *)?$|^"[^]*"$/;

export function quoted(cell: string): string {
  return `"${cell.replaceAll('"', '""')}"`;
}

/** Most programs that read tab-separated text know no quotes, so a cell gets them only if it would be misread without. */
export function needsQuotesBetweenTabs(cell: string): boolean {
  return /[\t\r\n]|^\ufeff/.test(cell) || LOOKS_QUOTED.test(cell) || CONFLICT_MARKER.test(cell);
}

/** A row of a new table. */
export function writeRow(cells: readonly string[], delimiter: string, quotesAll = false): string {
  const isDoubtful = quotesAll || cells.some(looksLikeRows) || looksLikeComment(cells[0] ?? '');
  // Beside a quoted cell, a bare quote would spoil the row.
  const isBare = delimiter === '\t' && !cells.some(needsQuotesBetweenTabs);
  const needsQuotes = (cell: string): boolean =>
    delimiter === '\t'
      ? !isBare && (cell.includes('"') || needsQuotesBetweenTabs(cell))
      : NEEDS_QUOTES.test(cell) || cell.includes(delimiter) || CONFLICT_MARKER.test(cell);
  return `${cells.map((cell) => (isDoubtful || needsQuotes(cell) ? quoted(cell) : cell)).join(delimiter)}\n`;
}
