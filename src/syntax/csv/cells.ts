/** How terms stand in cells, in both directions. */
import type { Span } from '../../base/text-edit';

/** A spreadsheet runs a cell that begins like this. Apostrophes before it count, so that guarding can be undone. */
const FORMULA = /^'*[=+\-@\t\r]/;
/** Backslashes are ordinary text, except before a separator: there two stand for one, and an odd one protects it. */
const SEPARATOR = /(?<!\\)(\\*)([;|])/g;

export interface CellTerm extends Span {
  readonly term: string;
}

/** An apostrophe makes a spreadsheet keep the cell as text. */
export function guarded(cell: string): string {
  return FORMULA.test(cell) ? `'${cell}` : cell;
}

export function unguarded(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}

export function joinTerms(terms: readonly string[]): string {
  const escaped = terms.map((term) => term.replace(SEPARATOR, '$1$1\\$2'));
  return escaped
    .map((term, at) => (at < terms.length - 1 ? term.replace(/(?<!\\)\\+$/, '$&$&') : term))
    .join('; ');
}

/** The cell as one term. Spaces before it are taken for padding after the delimiter. */
export function wholeTerm(cell: string): CellTerm[] {
  const start = cell.search(/[^ ]/);
  return cell.trim() === '' ? [] : [{ term: unguarded(cell.slice(start)), start, end: cell.length }];
}

/** A cell of CAS numbers. They hold no commas, so there a comma separates too. */
export function casTerms(cell: string): CellTerm[] {
  const separated = cell.replace(/(?<=-\d\d-\d ?),/g, ';');
  return /[;|]/.test(separated) ? splitTerms(separated) : wholeTerm(cell);
}

/** The cell split at `;` and `|`. */
export function splitTerms(cell: string): CellTerm[] {
  const terms: CellTerm[] = [];
  const add = (start: number, end: number, text: string): void => {
    const term = text.trim();
    const raw = cell.slice(start, end);
    if (term !== '')
      terms.push({ term, start: end - raw.trimStart().length, end: start + raw.trimEnd().length });
  };
  let start = cell.length - unguarded(cell).length;
  let copied = start;
  let text = '';
  for (const { 0: whole, 1: backslashes = '', 2: separator = '', index } of cell.matchAll(SEPARATOR)) {
    text += cell.slice(copied, index) + '\\'.repeat(backslashes.length >> 1);
    copied = index + whole.length;
    if (backslashes.length % 2 === 1) text += separator;
    else {
      add(start, copied - 1, text);
      [start, text] = [copied, ''];
    }
  }
  add(start, cell.length, text + cell.slice(copied));
  return terms;
}
