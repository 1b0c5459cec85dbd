import { ensure } from '../../base/collections';
import type { FileRecord } from '../../model/record';

/** Finds the records that have the same value of something that is no term, such as an id. */
export class Repeats {
  /** Only the values that several records have. */
  readonly byValue = new Map<string, Set<FileRecord>>();
  private readonly oneHolder = new Map<string, FileRecord>();

  constructor(private readonly valueIn: (record: FileRecord) => string | undefined) {}

  add(record: FileRecord): void {
    const value = this.valueIn(record);
    if (value === undefined) return;
    const holder = this.oneHolder.get(value);
    if (holder) ensure(this.byValue, value, () => new Set([holder])).add(record);
    else this.oneHolder.set(value, record);
  }

  delete(record: FileRecord): void {
    const value = this.valueIn(record);
    if (value === undefined) return;
    const holders = this.byValue.get(value);
    holders?.delete(record);
    const [heir] = holders ?? [];
    if (heir) this.oneHolder.set(value, heir);
    else this.oneHolder.delete(value);
    if (holders?.size === 1) this.byValue.delete(value);
  }
}
