import { ensure } from '../base/collections';
import type { KeyFunction } from '../core/policy';
import { compareBlocks, type SourceFile } from '../model/block';
import { entryOf } from '../model/entry';
import type { Entry, FileRecord } from '../model/record';

/** An entry as it was and as it is. Either is missing where there was, or is, no record of that name. */
export type Regrouping = readonly [before: Entry | undefined, after: Entry | undefined];

/** Joins the records of a file that share a name into entries. It takes changes in, and then settles them together. */
export class Groups {
  private readonly entries = new Map<SourceFile, Map<string, Entry>>();
  /** For each name that was touched, the records that have come. */
  private pending = new Map<SourceFile, Map<string, FileRecord[]>>();
  private gone = new Set<FileRecord>();

  constructor(private readonly keyOf: KeyFunction) {}

  add(record: FileRecord): void {
    this.touch(record).push(record);
  }

  delete(record: FileRecord): void {
    this.touch(record);
    this.gone.add(record);
  }

  *settle(): Generator<Regrouping> {
    const { pending, gone } = this;
    this.pending = new Map();
    this.gone = new Set();
    for (const [file, arrivals] of pending) {
      const entries = ensure(this.entries, file, () => new Map<string, Entry>());
      for (const [key, arrived] of arrivals) {
        const before = entries.get(key);
        const records = before
          ? [...before.records.filter((record) => !gone.has(record)), ...arrived].sort(compareBlocks)
          : arrived.slice();
        const after = records.length > 0 ? entryOf(records) : undefined;
        if (after) entries.set(key, after);
        else entries.delete(key);
        for (const record of records) record.entry = after!;
        yield [before, after];
      }
      if (entries.size === 0) this.entries.delete(file);
    }
  }

  private touch({ file, terms }: FileRecord): FileRecord[] {
    const arrivals = ensure(this.pending, file, () => new Map<string, FileRecord[]>());
    return ensure(arrivals, this.keyOf(terms[0]!), () => []);
  }
}
