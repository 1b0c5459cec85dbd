/** Which lines that begin with `#` are comments. `#1 fuel oil`, `#hashtag` and the header `#,Name` are not. */
import type { CsvDialect, Row } from './rows';
import { scanRow } from './rows';

/** Marks with a space after them, or a row of them. */
const PLAIN_COMMENT = /^#(?:#| |$)/;
/** As in `#license: CC0`, with which a block of YAML begins. */
const METADATA = /^#[\w-]+:(?: |$)/;

/** It begins or ends a table that was pasted from Markdown. */
const FENCE = /^```[a-z]*$/;
const FEWEST_WORDS_OF_SENTENCE = 5;
const FEWEST_SECTIONS = 3;

/** Such a cell needs quotes where it begins a row. */
export function looksLikeComment(text: string): boolean {
  return PLAIN_COMMENT.test(text) || METADATA.test(text) || FENCE.test(text);
}

/** Among the rows, a line that is divided into cells is taken for data, unless it is a sentence with commas. */
export function isComment({ text, cells }: Pick<Row, 'text' | 'cells'>, hasSections = false): boolean {
  if (hasSections && isMarked({ text, cells })) return true;
  if (!looksLikeComment(text)) return false;
  const isSentence = cells.slice(1).every((cell) => cell.startsWith(' '));
  return cells.length === 1 || (isSentence && text.split(/ +/).length > FEWEST_WORDS_OF_SENTENCE);
}

/** Whether rows such as `#,Windows` head the sections of a mapping: as data, `#` would have many names that nothing else has. */
export function hasSectionRows(rows: readonly Row[], nameColumn: number): boolean {
  const titles = new Set(rows.filter(isMarked).map(({ cells }) => cells[nameColumn]));
  return (
    titles.size >= FEWEST_SECTIONS && rows.every((row) => isMarked(row) || !titles.has(row.cells[nameColumn]))
  );
}

function isMarked({ text, cells }: Pick<Row, 'text' | 'cells'>): boolean {
  return cells[0] === '#' && text.startsWith('#');
}

/** Where the comments end with which a table begins at `start`. `headerScore` tells how much some cells look like a header. */
export function endOfComments(
  text: string,
  start: number,
  dialect: CsvDialect,
  headerScore: (cells: readonly string[]) => number,
): number {
  // A quote in a comment opens nothing, so each line is read by itself.
  const lineAt = (from: number): Row => {
    const end = text.indexOf(dialect.newline, from) + 1 || text.length;
    return { ...scanRow(text.slice(from, end), 0, dialect), start: from, end };
  };
  const marked: Row[] = [];
  let next = lineAt(start);
  for (; next.start < text.length && /^(?:#|\s*$)/.test(next.text); next = lineAt(next.end))
    if (next.text.startsWith('#')) marked.push(next);
  const last = marked.at(-1);
  if (!last) return start;
  // Some programs mark the header too.
  const isHeader = last.cells.length > 1 && last.cells.length >= next.cells.length;
  if (isHeader && headerScore(last.cells) > headerScore(next.cells) && (!isProse(last) || isProse(next)))
    return last.start;
  if (headerScore(next.cells) > (next.cells.length > 1 ? 0 : 1)) return last.end;
  const isPadded = next.cells.length > 1 && isProse(next);
  // A first line that names the columns, and that more comments follow, is one of them.
  const [first] = marked as [Row];
  const hasLegend = isComment(last) && looksLikeComment(first.text) && headerScore(first.cells) === 0;
  const firstRow = marked
    .slice(Number(hasLegend))
    .find((row) => !isComment(row) && (!isProse(row) || isPadded || !looksLikeComment(row.text)));
  return firstRow?.start ?? last.end;
}

/** In a sentence, a space follows each comma. A spreadsheet may have added empty cells. */
function isProse({ cells }: Row): boolean {
  return cells.slice(1).every((cell) => cell === '' || cell.startsWith(' '));
}
