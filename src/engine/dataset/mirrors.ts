import { ensure, addTo } from '../../base/collections';
import { forEach, type Work } from '../../base/work';
import { compareBlocks } from '../../model/block';
import { entryOf, firstRecordOf } from '../../model/entry';
import type { Policy } from '../../model/policy';
import type { Entry, FileRecord } from '../../model/record';
import type { TermIndex } from './term-index';

/**
 * Joins records that have the same terms, such as `big: large` and `large: big`, into one entry. Only records that share
 * a term can do so, and the index knows which those are, so a list with no overlap pays nothing.
 */
export class Mirrors {
  /** Kept, since every edit compares the new record with all that have its name. */
  private readonly signatures = new WeakMap<FileRecord, string>();

  constructor(
    private readonly policy: Policy,
    private readonly index: TermIndex,
    private readonly register: (entry: Entry, step: 1 | -1) => void,
  ) {}

  /** Makes each record of a record's entry an entry by itself, and returns them. */
  split({ entry }: FileRecord): readonly FileRecord[] {
    if (entry.records.length === 1) return [];
    this.register(entry, -1);
    for (const record of entry.records) this.register((record.entry = record), 1);
    return entry.records;
  }

  /** For records that are new to the index. */
  *joinAround(records: Iterable<FileRecord>): Work {
    const keys = new Set<string>();
    const candidates: Entry[] = [];
    yield* forEach(records, ({ terms }) => {
      const key = terms.map(this.policy.keyOf).find((own) => own !== '');
      if (key === undefined || !this.index.sharedKeys.has(key) || keys.has(key)) return;
      keys.add(key);
      for (const owner of this.index.ownersOf(key)) candidates.push(owner);
    });
    yield* this.join(candidates);
  }

  /** With each candidate, all that mirror it must be among them. */
  *join(candidates: Iterable<Entry>): Work {
    const seen = new Set<Entry>();
    const bySignature = new Map<string, Entry[]>();
    yield* forEach(candidates, (entry) => {
      if (seen.has(entry)) return;
      seen.add(entry);
      const record = firstRecordOf(entry);
      const signature = ensure(this.signatures, record, () => this.signatureOf(record));
      if (signature !== '') addTo(bySignature, signature, entry);
    });
    yield* forEach(bySignature.values(), (entries) => {
      if (entries.length === 1) return;
      for (const entry of entries) this.register(entry, -1);
      const joined = entryOf(entries.flatMap(({ records }) => records).sort(compareBlocks));
      for (const record of joined.records) record.entry = joined;
      this.register(joined, 1);
    });
  }

  /** Empty for a record that mirrors nothing: one with no name, or one that is grouped by its name. */
  private signatureOf({ terms, grouping }: FileRecord): string {
    const { keyOf, isFormula } = this.policy;
    if (grouping || keyOf(terms[0]!) === '') return '';
    const keys = new Set(terms.map((term) => (isFormula(term) ? term.trim() : keyOf(term))));
    keys.delete('');
    return JSON.stringify([...keys].sort());
  }
}
