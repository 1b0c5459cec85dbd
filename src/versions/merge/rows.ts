/** The rows of a table in which an item has several: their own cells, and what tells one from another. */
import { valueAsText } from '../../base/json-value';
import { quote } from '../../base/wording';
import type { Format } from '../../formats/format';
import type { FileRecord } from '../../model/record';
import { meaningOf } from '../../syntax/roles';

/** By header, without the empty ones. */
export type Cells = ReadonlyMap<string, string>;

export function summaryOf(cells: Iterable<readonly [string, string]>): string {
  return JSON.stringify([...cells].sort());
}

/** A table's layout is told from its content, so versions may differ in it. This reads the rows of them all alike. */
export class RowReader {
  private constructor(
    private readonly format: Format,
    private readonly hasRowForEachTerm: boolean,
  ) {}

  /** `undefined` unless the records are rows of a layout in which an item can have several. */
  static for(format: Format, records: readonly FileRecord[]): RowReader | undefined {
    const groupings = records.flatMap(({ grouping }) => grouping ?? []);
    if (!format.ownValuesOf || groupings.length === 0) return undefined;
    const hasRowForEachTerm = groupings.some((grouping) => grouping !== 'repeated');
    return new RowReader(format, hasRowForEachTerm);
  }

  cellsOf(record: FileRecord): Cells {
    const cells = [...record.attributes, ...(this.format.ownValuesOf?.(record) ?? [])];
    return new Map(cells.map(([header, value]) => [header, valueAsText(value)]));
  }

  /** Rows with the same key are versions of one row. The item's name is no part of it, since a row can go to another. */
  keyOf(record: FileRecord): string {
    return summaryOf([
      ['', this.hasRowForEachTerm ? this.subjectOf(record) : ''],
      ...this.contextsOf(record),
    ]);
  }

  titleOf(record: FileRecord): string {
    const contexts = this.contextsOf(record).map(([, value]) => quote(value));
    return `the row of ${quote(this.subjectOf(record))}${contexts.length > 0 ? ` in ${contexts.join(', ')}` : ''}`;
  }

  /** A row's own term comes after its item's name and CAS number. */
  private subjectOf({ terms }: FileRecord): string {
    return terms.at(this.hasRowForEachTerm ? -1 : 0)!;
  }

  /** A mapping has a context on either side, and it is the source's that tells its rows apart. */
  private contextsOf(record: FileRecord): [string, string][] {
    return [...this.cellsOf(record)].filter(
      ([header]) => meaningOf(header.replace(/^source[\s_-]*/i, '')) === 'context',
    );
  }
}
