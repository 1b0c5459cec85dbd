/** The rows of a table in which an item has several: their own cells, and what tells one from another. */
import { valueAsText } from '../../base/json-value';
import { quote } from '../../base/wording';
import { meaningOf } from '../../formats';
import type { Format } from '../../model/format';
import type { FileRecord } from '../../model/record';

/** By header, without the empty ones. */
export type Cells = ReadonlyMap<string, string>;

export interface KeyedRow {
  /** Rows with the same key are versions of one row. The item's name is no part of it, since a row can go to another. */
  readonly key: string;
  /** The term that the row is about. */
  readonly term: string;
  readonly title: string;
  readonly cells: Cells;
}

export function summaryOf(cells: Iterable<readonly [string, string]>): string {
  return JSON.stringify([...cells].sort());
}

/** In a layout with a record for each term, that term. */
export function soleTermOf({ grouping, terms }: FileRecord): string | undefined {
  return grouping !== undefined && grouping !== 'repeated' && terms.length <= 2 ? terms.at(-1) : undefined;
}

/** A table's layout is told from its content, so versions may differ in it. This reads the rows of them all alike. */
export class RowKeys {
  private constructor(
    private readonly format: Format,
    readonly hasRowForEachTerm: boolean,
  ) {}

  /** `undefined` unless the records are rows of a layout in which an item can have several. */
  static for(format: Format, records: readonly FileRecord[]): RowKeys | undefined {
    const groupings = records.flatMap(({ grouping }) => grouping ?? []);
    if (!format.ownValuesOf || groupings.length === 0) return undefined;
    const hasRowForEachTerm = groupings.some((grouping) => grouping !== 'repeated');
    return new RowKeys(format, hasRowForEachTerm);
  }

  read(record: FileRecord): KeyedRow {
    const values = [...record.attributes, ...this.format.ownValuesOf!(record)];
    const cells = new Map(values.map(([header, value]) => [header, valueAsText(value)]));
    const contexts = [...cells].filter(([header]) => isContext(header));
    // A row's own term comes after its item's name and CAS number.
    const subject = record.terms.at(this.hasRowForEachTerm ? -1 : 0)!;
    const place = contexts.map(([, value]) => quote(value)).join(', ');
    return {
      key: summaryOf([['', this.hasRowForEachTerm ? subject : ''], ...contexts]),
      term: subject,
      title: `the row of ${quote(subject)}${place && ` in ${place}`}`,
      cells,
    };
  }
}

/** A mapping has a context on either side, and it is the source's that tells its rows apart. */
function isContext(header: string): boolean {
  return meaningOf(header.replace(/^source[\s_-]*/i, '')) === 'context';
}
