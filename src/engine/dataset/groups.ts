import { ensure, groupBy } from '../../base/collections';
import { compareBlocks, type SourceFile } from '../../model/block';
import { entryOf } from '../../model/entry';
import { acceptedAmong, familyIdOf, isLinked, type LinkedRecord } from '../../model/links';
import type { Policy } from '../../model/policy';
import type { Entry, FileRecord } from '../../model/record';
import type { IdIndex } from './id-index';

/** An entry that goes, or one that comes. */
export type Regrouping = readonly [entry: Entry, step: 1 | -1];

/**
 * Joins the records of a file that share a name, or that point at one id, into entries. It takes changes in, and then
 * settles them together.
 */
export class Groups {
  private readonly entries = new Map<SourceFile, Map<string, Entry>>();
  /** For the rare entry whose key is that of several formulas or stranded rows, the entries of the others. */
  private readonly namesakes = new WeakMap<Entry, readonly Entry[]>();
  /** For each name that was touched, the records that have come. */
  private pending = new Map<SourceFile, Map<string, FileRecord[]>>();
  private gone = new Set<FileRecord>();

  constructor(
    private readonly policy: Policy,
    private readonly ids: IdIndex,
  ) {}

  add(record: FileRecord): void {
    this.touch(record, [record]);
    if (isLinked(record)) this.ids.add(record);
  }

  delete(record: FileRecord): void {
    this.touch(record, []);
    this.gone.add(record);
    if (isLinked(record)) this.ids.delete(record);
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
        // The old entries go first, since a linked row that was one is about to have other terms.
        for (const entry of before) yield [entry, -1];
        const after = this.entriesOf(first ? staying.concat(arrived).sort(compareBlocks) : arrived.slice());
        if (first) this.namesakes.delete(first);
        if (after[0]) entries.set(key, after[0]);
        else entries.delete(key);
        if (after.length > 1) this.namesakes.set(after[0]!, after.slice(1));
        for (const entry of after) yield [entry, 1];
      }
      if (entries.size === 0) this.entries.delete(file);
    }
  }

  /** Records whose names have one key make one entry, unless they name different formulas. */
  private entriesOf(records: readonly FileRecord[]): Entry[] {
    if (records.length === 0) return [];
    if (records.every(isLinked)) return linkedEntriesOf(records);
    const name = records[0]!.terms[0]!;
    const formulaOf = ({ terms }: FileRecord): string =>
      this.policy.isFormula(terms[0]!) ? terms[0]!.trim() : '';
    const byFormula = records.every(({ terms }) => terms[0] === name)
      ? undefined
      : groupBy(records, formulaOf);
    const isSplit = byFormula !== undefined && byFormula.size - Number(byFormula.has('')) > 1;
    return (isSplit ? [...byFormula.values()] : [records]).map(joined);
  }

  /** Most names have one record, and an array that grew from empty would have room for many. */
  private touch(record: FileRecord, arriving: FileRecord[]): void {
    const arrivals = ensure(this.pending, record.file, () => new Map<string, FileRecord[]>());
    const key = isLinked(record) ? `\0${familyIdOf(record)}` : this.policy.keyOf(record.terms[0]!);
    const arrived = arrivals.get(key);
    if (arrived) arrived.push(...arriving);
    else arrivals.set(key, arriving);
  }
}

function linkedEntriesOf(rows: readonly LinkedRecord[]): Entry[] {
  const accepted = acceptedAmong(rows);
  const others = rows.filter((row) => row !== accepted);
  for (const row of others) row.follow(accepted);
  return accepted ? [joined([accepted, ...others])] : others.map((row) => joined([row]));
}

function joined(records: readonly FileRecord[]): Entry {
  const entry = entryOf(records);
  for (const record of records) record.entry = entry;
  return entry;
}
