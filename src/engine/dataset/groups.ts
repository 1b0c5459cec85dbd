import { ensure, groupBy } from '../../base/collections';
import { compareBlocks, type SourceFile } from '../../model/block';
import { entryOf } from '../../model/entry';
import type { Policy } from '../../model/policy';
import type { Entry, FileRecord } from '../../model/record';

/** An entry as it was and as it is. Either is missing where there was, or is, no record of that name. */
export type Regrouping = readonly [before: Entry | undefined, after: Entry | undefined];

/** Joins the records of a file that share a name into entries. It takes changes in, and then settles them together. */
export class Groups {
  private readonly entries = new Map<SourceFile, Map<string, Entry>>();
  /** For the rare entry whose key is that of several formulas, the entries of the others. */
  private readonly namesakes = new WeakMap<Entry, readonly Entry[]>();
  /** For each name that was touched, the records that have come. */
  private pending = new Map<SourceFile, Map<string, FileRecord[]>>();
  private gone = new Set<FileRecord>();

  constructor(private readonly policy: Policy) {}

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
        const first = entries.get(key);
        const before = first ? [first, ...(this.namesakes.get(first) ?? [])] : [];
        const staying = before.flatMap(({ records }) => records.filter((record) => !gone.has(record)));
        const after = this.entriesOf(first ? staying.concat(arrived).sort(compareBlocks) : arrived.slice());
        if (first) this.namesakes.delete(first);
        if (after[0]) entries.set(key, after[0]);
        else entries.delete(key);
        if (after.length > 1) this.namesakes.set(after[0]!, after.slice(1));
        for (const entry of before.slice(1)) yield [entry, undefined];
        yield [first, after[0]];
        for (let at = 1; at < after.length; at++) yield [undefined, after[at]];
      }
      if (entries.size === 0) this.entries.delete(file);
    }
  }

  /** Records whose names have one key make one entry, unless they name different formulas. */
  private entriesOf(records: readonly FileRecord[]): Entry[] {
    if (records.length === 0) return [];
    const name = records[0]!.terms[0]!;
    const formulaOf = ({ terms }: FileRecord): string =>
      this.policy.isFormula(terms[0]!) ? terms[0]!.trim() : '';
    const byFormula = records.every(({ terms }) => terms[0] === name)
      ? undefined
      : groupBy(records, formulaOf);
    const isSplit = byFormula !== undefined && byFormula.size - Number(byFormula.has('')) > 1;
    return (isSplit ? [...byFormula.values()] : [records]).map((own) => {
      const entry = entryOf(own);
      for (const record of own) record.entry = entry;
      return entry;
    });
  }

  private touch({ file, terms }: FileRecord): FileRecord[] {
    const arrivals = ensure(this.pending, file, () => new Map<string, FileRecord[]>());
    return ensure(arrivals, this.policy.keyOf(terms[0]!), () => []);
  }
}
