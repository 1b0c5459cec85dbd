import { count, quote, quoteAll } from '../../../base/wording';
import { SynListError } from '../../../model/errors';
import { foldLabel } from '../../columns';
import {
  isTitle,
  NAMED_BY_USER,
  type Outline,
  type OutlineHints,
  outlineOf,
  overflows,
  withHeader,
} from './outline';
import { flawIn, isBlankRow, type Row } from './rows';

const NUMBERS = /^\d+(?:-\d*)?(?:,\d+(?:-\d*)?)*$/;

/** Finds the header by the columns that the user has named, and by the usual headers. */
export function findOutline(
  text: string,
  hints: Omit<OutlineHints, 'headerScore'> & { countKnownHeaders?: (cells: readonly string[]) => number },
  columns: readonly string[],
  hasHeader: boolean | undefined,
): Outline {
  const named = columns.filter((column) => !NUMBERS.test(column)).map(foldLabel);
  const headerScore = (cells: readonly string[]): number => {
    if (hasHeader === false) return 0;
    const guesses = hints.countKnownHeaders?.(cells) ?? 0;
    return guesses + NAMED_BY_USER * named.filter((header) => cells.map(foldLabel).includes(header)).length;
  };
  const outline = outlineOf(text, { ...hints, headerScore });
  if (outline.header || !(hasHeader ?? named.length > 0)) return outline;
  // Only a title that is set off by a blank row can be told from the header of a first column.
  const [first, second] = outline.sample;
  const at = first && second && isTitle(first) && !isTitle(second) && second.start > first.end ? 1 : 0;
  return withHeader(outline, at);
}

/** What to call each column: its header, or else its number. */
export function labelsOf({ header, sample }: Outline): string[] {
  const filled = ({ cells }: Row): number =>
    cells.slice(0, header?.cells.length).findLastIndex((cell) => cell.trim() !== '') + 1;
  const width = Math.max(
    0,
    ...(header ? [header, ...sample].map(filled) : sample.map(({ cells }) => cells.length)),
  );
  return Array.from({ length: width }, (_, at) => header?.cells[at]?.trim() || `column ${at + 1}`);
}

/** How to name a column in an option: by its header where that is unmistakable, since numbers shift as a table changes. */
export function referenceTo({ header }: Outline, column: number): string {
  const labels = header?.cells.map((cell) => cell.trim()) ?? [];
  const label = labels[column];
  return label && !NUMBERS.test(label) && labels.indexOf(label) === column ? label : String(column + 1);
}

/** The same for several, in rising order. Numbers that follow each other make a range, and `from` an open one. */
export function referencesTo(outline: Outline, columns: readonly number[], from?: number): string[] {
  const references: string[] = [];
  for (const [at, column] of columns.entries()) {
    const [reference, last] = [referenceTo(outline, column), references.at(-1) ?? ''];
    if (columns[at - 1] === column - 1 && NUMBERS.test(last) && NUMBERS.test(reference))
      references[references.length - 1] = `${parseInt(last)}-${reference}`;
    else references.push(reference);
  }
  return from === undefined ? references : [...references, `${from + 1}-`];
}

export function findColumn(outline: Outline, column: string): number {
  return findColumns(outline, column)[0]![0];
}

export function findColumns(outline: Outline, column: string): [from: number, to: number][] {
  const labels = labelsOf(outline);
  if (NUMBERS.test(column)) {
    return column.split(',').map((range) => {
      const [from = '', to = from] = range.split('-');
      const isOpen = to === '';
      if (Number(from) < 1 || (Number(from) > labels.length && !isOpen))
        throw new SynListError(
          `there is no column ${from}: the table has ${count(labels.length, 'column')}, counted from 1.`,
        );
      return [Number(from) - 1, isOpen ? Infinity : Number(to) - 1];
    });
  }
  const at = labels.includes(column)
    ? labels.indexOf(column)
    : labels.map(foldLabel).indexOf(foldLabel(column));
  if (at < 0)
    throw new SynListError(`there is no column ${quote(column)}. The columns are ${quoteAll(labels)}.`);
  return [[at, at]];
}

/** Why a row's cells cannot be trusted to be under their headers. Where the synonyms have no last column, a row may be of any length. */
export function rowTrouble(
  row: Row,
  outline: Outline & { readonly synonymsFrom?: number },
): string | undefined {
  const flaw = flawIn(row, outline.delimiter);
  if (flaw !== undefined || outline.synonymsFrom !== undefined || !overflows(row, outline)) return flaw;
  const columns = count(outline.header!.cells.length, 'column');
  return `This row has ${count(row.cells.length, 'column')}, but the header has ${columns}. A cell that holds the delimiter needs quotes, and each column a header.`;
}

/** A blank row; the header again, where joining two files has repeated it; or the fence of a table pasted from Markdown. */
export function holdsNoData(row: Row, { header, delimiter }: Outline): boolean {
  if (!header || header.cells.length < 2) return isBlankRow(row);
  return header.text === row.text
    ? flawIn(row, delimiter) === undefined
    : row.text === '```' || isBlankRow(row);
}
