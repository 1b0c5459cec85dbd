/** What only the whole of a table shows, such as how often its names repeat. */
import { ensure } from '../../../base/collections';
import { bodyStartOf, type Outline } from '../csv/outline';
import { readRows, type Row } from '../csv/rows';
import type { Columns } from './schema';

/** Counting the names in this much takes no noticeable time. */
const LONGEST_COUNTED = 2 * 1024 * 1024;

export interface Repeats {
  readonly rows: number;
  /** The rows whose name an earlier one has, but for mere copies. */
  readonly names: number;
  readonly withOtherSynonym: number;
}

/**
 * A table may be sorted by context, so its names are counted beyond the first rows too. It keeps to the text that it
 * was given, so that a keystroke does not have it count again.
 */
export class TableStatistics {
  private readonly text: string = '';
  private readonly answers = new Map<string, boolean>();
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

  repeatsIn(table: Outline & Columns, terms: number | undefined): Repeats {
    const { text } = this;
    return ensure(this.results, JSON.stringify([table.delimiter, table.name, terms]), () =>
      repeatsIn(
        readRows(text.slice(bodyStartOf(table), LONGEST_COUNTED), table, text.length > LONGEST_COUNTED),
        table,
        terms,
      ),
    );
  }
}

/** `terms` is the column of synonyms. */
export function repeatsIn(sample: Iterable<Row>, { name }: Columns, terms = -1): Repeats {
  const firsts = new Map<string, { text: string; synonym: string | undefined }>();
  let [rows, names, withOtherSynonym] = [0, 0, 0];
  for (const { cells, text } of sample) {
    const key = cells[name!]?.trim();
    if (!key) continue;
    rows++;
    const first = firsts.get(key);
    if (!first) firsts.set(key, { text, synonym: cells[terms] });
    else if (first.text !== text) names++;
    if (first && first.synonym !== cells[terms]) withOtherSynonym++;
  }
  return { rows, names, withOtherSynonym };
}
