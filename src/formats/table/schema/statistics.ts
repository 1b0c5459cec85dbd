/** What only the whole of a table shows, such as how often its names repeat. */
import { ensure } from '../../../base/collections';
import { escapeRegExp } from '../../../model/terms';
import { bodyStartOf, type Outline, SAMPLE_ROWS } from '../csv/outline';
import { readRows, type Row, scanRow } from '../csv/rows';
import type { Columns } from './schema';

/** Counting the names in this much takes no noticeable time. */
const LONGEST_COUNTED = 2 * 1024 * 1024;

const TAIL_LENGTH = 16 * 1024;

export interface Repeats {
  readonly rows: number;
  /** The rows whose name an earlier one has, but for mere copies. */
  readonly names: number;
  readonly withOtherSynonym: number;
  /** One of those names. */
  readonly example: string | undefined;
}

/**
 * A table may be sorted by context, so its names are counted beyond the first rows too. It keeps to the text that it
 * was given, so that a keystroke does not have it count again.
 */
export class TableStatistics {
  /** The whole text, or the start of a long one. */
  readonly text: string = '';
  private readonly answers = new Map<string, boolean>();
  private readonly samples = new Map<string, Row[]>();
  private readonly results = new Map<string, Repeats>();

  constructor(private readonly pieces: readonly string[]) {
    for (const piece of pieces) if ((this.text += piece).length > LONGEST_COUNTED) break;
  }

  get length(): number {
    return this.text.length;
  }

  /** The answer to a question about the whole text, which is worked out once. */
  remember(question: string, answer: (text: string) => boolean): boolean {
    return ensure(this.answers, question, () => answer(this.pieces.join('')));
  }

  /** Rows beyond the sample: those that fill its `blank` columns, or with none of those the last, where rows are added. */
  laterRows(table: Outline, blank: readonly number[]): Row[] {
    return ensure(this.samples, JSON.stringify([table.delimiter, blank]), () => {
      if (blank.length > 0) return rowsThatFill(this.pieces.join(''), table, blank);
      const isWhole = this.length <= LONGEST_COUNTED;
      const text = isWhole ? this.text : this.tail();
      const start = Math.max(
        isWhole ? sampleEndOf(table) : 0,
        text.indexOf(table.newline, text.length - TAIL_LENGTH) + 1,
      );
      // The tail may begin within a cell that has several lines.
      return [...readRows(text.slice(start), table)]
        .filter(({ cells, hasStrayQuotes }) => !hasStrayQuotes && cells.length === table.header?.cells.length)
        .slice(-SAMPLE_ROWS);
    });
  }

  repeatsIn(table: Outline & Columns, terms: number | undefined): Repeats {
    const { text } = this;
    return ensure(this.results, JSON.stringify([table.delimiter, table.name, terms]), () =>
      repeatsIn(
        readRows(text.slice(bodyStartOf(table), LONGEST_COUNTED), table, text.length > LONGEST_COUNTED),
        table.name!,
        terms,
      ),
    );
  }

  /** The end of a long text, without joining all of its pieces. */
  private tail(): string {
    let length = 0;
    const first = this.pieces.findLastIndex((piece) => (length += piece.length) >= TAIL_LENGTH);
    return this.pieces.slice(first).join('').slice(-TAIL_LENGTH);
  }
}

function sampleEndOf(table: Outline): number {
  return table.sample.at(-1)?.end ?? bodyStartOf(table);
}

/** The first rows beyond the sample that have something in one of the columns. A pattern skips the others. */
export function rowsThatFill(text: string, table: Outline, columns: readonly number[]): Row[] {
  const delimiter = escapeRegExp(table.delimiter);
  const before = columns.map((column) => `(?:[^${delimiter}\\r\\n]*${delimiter}){${column}}`);
  // Where a row has quotes, only the scanner can tell its cells.
  const candidate = new RegExp(`^(?:[^"\\r\\n]*"|(?:${before.join('|')})[^${delimiter}\\r\\n])`, 'gm');
  const rows: Row[] = [];
  const filled = new Map(columns.map((column) => [column, 0]));
  candidate.lastIndex = sampleEndOf(table);
  for (let found; filled.size > 0 && (found = candidate.exec(text));) {
    const row = scanRow(text, found.index, table);
    candidate.lastIndex = row.end;
    const own = [...filled].filter(([column]) => row.cells[column]?.trim());
    if (own.length > 0) rows.push(row);
    for (const [column, times] of own) {
      if (times < SAMPLE_ROWS) filled.set(column, times + 1);
      else filled.delete(column);
    }
  }
  return rows;
}

/** `name` is the column of names, and `terms` that of synonyms. */
export function repeatsIn(sample: Iterable<Row>, name: number, terms = -1): Repeats {
  const firsts = new Map<string, { text: string; synonym: string | undefined }>();
  let [rows, names, withOtherSynonym] = [0, 0, 0];
  let example: string | undefined;
  for (const { cells, text } of sample) {
    const key = cells[name]?.trim();
    if (!key) continue;
    rows++;
    const first = firsts.get(key);
    if (!first) firsts.set(key, { text, synonym: cells[terms] });
    else if (first.text !== text) [names, example] = [names + 1, example ?? key];
    if (first && first.synonym !== cells[terms]) withOtherSynonym++;
  }
  return { rows, names, withOtherSynonym, example };
}
