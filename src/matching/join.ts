import { addTo } from '../base/collections';
import { remembering } from './remembering';
import type { Matcher } from './resolve/matcher';

/** A column that both tables have, with the list that says which of its values mean the same. */
interface JoinColumn<Left, Right, Ref> {
  readonly matcher: Matcher<Ref>;
  left(row: Left): string;
  right(row: Right): string;
}

/** Joins rows whose cells are exact or variant terms of the same items. The right table is held, and the left streams. */
export class Join<Left, Right, Ref> {
  /** The number of left rows so far that had no partner. */
  unmatchedLeft = 0;
  private readonly rightRows: { row: Right; key: string | undefined }[] = [];
  private readonly rightByKey = new Map<string, Right[]>();
  private readonly matchedKeys = new Set<string | undefined>();
  private readonly identifiers: ((cell: string) => number | undefined)[];

  constructor(
    right: Iterable<Right>,
    private readonly columns: readonly JoinColumn<Left, Right, Ref>[],
  ) {
    this.identifiers = columns.map(({ matcher }) => numbering(matcher));
    for (const row of right) {
      const key = this.keyOf(columns.map((column) => column.right(row)));
      this.rightRows.push({ row, key });
      if (key !== undefined) addTo(this.rightByKey, key, row);
    }
  }

  /** The right rows that go with a left row, in their order. */
  partnersOf(row: Left): readonly Right[] {
    const key = this.keyOf(this.columns.map((column) => column.left(row)));
    const partners = key === undefined ? undefined : this.rightByKey.get(key);
    if (partners) this.matchedKeys.add(key);
    else this.unmatchedLeft++;
    return partners ?? [];
  }

  /** The right rows that no left row so far went with. */
  unmatchedRight(): Right[] {
    return this.rightRows.filter(({ key }) => !this.matchedKeys.has(key)).map(({ row }) => row);
  }

  private keyOf(cells: readonly string[]): string | undefined {
    const numbers = cells.map((cell, at) => this.identifiers[at]!(cell));
    return numbers.includes(undefined) ? undefined : numbers.join();
  }
}

/** Gives each item a number, since a dataset's refs are objects and cannot be part of a key. */
function numbering<Ref>(matcher: Matcher<Ref>): (cell: string) => number | undefined {
  const identify = remembering((cell: string) => matcher.identify(cell));
  const numbers = new Map<Ref, number>();
  return (cell) => {
    const { ref } = identify(cell);
    if (ref === undefined) return undefined;
    if (!numbers.has(ref)) numbers.set(ref, numbers.size);
    return numbers.get(ref);
  };
}
