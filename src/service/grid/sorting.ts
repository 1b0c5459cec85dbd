import { lastAtMost } from '../../base/binary-search';
import { forEach, type Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import type { Entry } from '../../model/record';
import { attributeTextsOf, casTestFor, keyOfColumn } from './columns';
import type { ItemRow } from './rows';
import { folded } from './search';

/** Up to this many changed rows are put in their places one by one. */
const MOST_INSERTED = 200;
const DECIMAL = /^-?\d*\.?\d+(?:e[+-]?\d+)?$/i;

/** A list's rows by one column, with the blank ones last. It is mended after an edit, and not made anew. */
export class Sorting {
  private sorted: ItemRow[] | undefined;
  private basis: readonly ItemRow[] | undefined;

  constructor(
    readonly column: string,
    readonly isDescending: boolean,
  ) {}

  *of(rows: readonly ItemRow[], dataset: Dataset): Work<readonly ItemRow[]> {
    if (this.sorted && this.basis === rows) return this.sorted;
    const known = this.sorted;
    // Work that is dropped leaves keys in rows that have no place yet.
    this.sorted = undefined;
    const fresh = known ? rows.filter(({ sortKey }) => sortKey === undefined) : rows;
    yield* forEach(fresh, (row) => (row.sortKey = sortKeyOf(this.textIn(row.entry, dataset))));
    this.basis = rows;
    if (!known || fresh.length > MOST_INSERTED) return (this.sorted = rows.toSorted(this.compare));
    const sorted = known.filter(({ position }) => position >= 0);
    for (const row of fresh) {
      const isFirst = sorted.length === 0 || this.compare(sorted[0]!, row) > 0;
      const at = isFirst ? 0 : lastAtMost(sorted.length, (index) => this.compare(sorted[index]!, row), 0) + 1;
      sorted.splice(at, 0, row);
    }
    return (this.sorted = sorted);
  }

  private readonly compare = (a: ItemRow, b: ItemRow): number => {
    const [one, other] = [a.sortKey!, b.sortKey!];
    if (one === other) return a.position - b.position;
    if (one === '' || other === '') return one === '' ? 1 : -1;
    return one < other === this.isDescending ? 1 : -1;
  };

  private textIn(entry: Entry, dataset: Dataset): string {
    const { column } = this;
    if (column === 'name') return entry.terms[0]!;
    const key = keyOfColumn(column);
    if (key !== undefined) return attributeTextsOf(dataset, entry).get(key)?.values().next().value ?? '';
    const isCas = casTestFor(dataset, entry);
    return entry.terms.find(column === 'cas' ? isCas : (term, at) => at > 0 && !isCas(term)) ?? '';
  }
}

/** Keys compare as plain strings, several times faster than a collator would. Numbers go by their value. */
function sortKeyOf(whole: string): string {
  const text = whole.trim();
  if (DECIMAL.test(text)) return `\0${orderedBits(Number(text))}`;
  return folded(text).replace(
    /0*(\d+)/g,
    (_, digits: string) => `0${String.fromCharCode(digits.length)}${digits}`,
  );
}

const bits = new DataView(new ArrayBuffer(8));

/** Those of a negative number are inverted, since there a larger magnitude comes first. */
function orderedBits(value: number): string {
  bits.setFloat64(0, Math.abs(value));
  const units = [0, 2, 4, 6].map((at) => bits.getUint16(at) ^ (value < 0 ? 0xffff : 0));
  return String.fromCharCode(Number(value >= 0), ...units);
}
