import { quote } from '../../../base/wording';
import { ownersOf } from '../../../core/catalog';
import { merge, removeItem } from '../../../core/operations';
import { compareBlocks } from '../../../model/block';
import type { EntryChange } from '../../../model/change';
import { termSpan } from '../../../model/entry';
import type { List } from '../../../model/list';
import type { Entry, FileRecord } from '../../../model/record';
import type { Fix, ListRule } from '../../../rules/rule';
import { planOf } from '../read/place';

const MOST_LINKS = 10;

/** In a list whose keys are terms. `JSON.parse` keeps the last member of a key, and says nothing. */
export const duplicateKey: ListRule = {
  scope: 'list',
  name: 'duplicate-key',
  severity: 'error',
  appliesTo: ({ header }) => header.mayOverlap === true,
  *suspects(list) {
    return [...(yield* list.select(repeatsOwnKey)), ...list.entriesThatShare()];
  },
  check(entry, report, list) {
    for (const record of entry.records) {
      const at = keyPosition(record);
      if (at < 0 || membersWithKeyOf(record, list)[0] === record) continue;
      const term = record.terms[at]!;
      report(
        { record, term, start: record.termOffsets[2 * at]!, end: record.termOffsets[2 * at + 1]! },
        `The key ${quote(term)} is given twice. A program that reads this file keeps only the last.`,
      );
    }
  },
  related(_place, list, record) {
    return membersWithKeyOf(record, list)
      .filter((other) => other !== record)
      .slice(0, MOST_LINKS)
      .map((other) => ({ ...termSpan(other, keyPosition(other)), message: 'The same key' }));
  },
  fixes(_place, list, record) {
    const first = membersWithKeyOf(record, list)[0]!;
    const dropping = (title: string, member: FileRecord): Fix => ({
      title,
      changes: (): EntryChange[] =>
        member.entry.records.length > 1
          ? [{ type: 'drop', ref: member.entry, record: member }]
          : removeItem(list, member.entry),
    });
    if (first.entry === record.entry) return [dropping('Remove the repeat', record)];
    return [
      { title: 'Join the two', changes: (options) => merge(list, first.entry, [record.entry], options) },
      dropping('Keep this one, which the program reads', first),
      dropping('Keep the earlier one', record),
    ];
  },
};

/** Which of a record's terms is its key, or -1. */
function keyPosition(record: FileRecord): number {
  const key = planOf(record)?.key;
  return key === 'name' ? 0 : key === 'synonym' ? 1 : -1;
}

function keyOf(record: FileRecord): string | undefined {
  return record.terms[keyPosition(record)];
}

function repeatsOwnKey({ records }: Entry): boolean {
  return (
    records.length > 1 && keyPosition(records[0]!) >= 0 && new Set(records.map(keyOf)).size < records.length
  );
}

/** In the order of the file, and with the record itself. */
function membersWithKeyOf(record: FileRecord, list: List): FileRecord[] {
  const key = keyOf(record)!;
  const owners = ownersOf(list, key);
  if (owners.length < 2 && !(record.entry.records.length > 1 && repeatedKeysOf(record.entry).has(key)))
    return [record];
  return (owners.length > 0 ? owners : [record.entry])
    .flatMap(({ records }) => records)
    .filter((other) => other.file === record.file && other.list === record.list && keyOf(other) === key)
    .sort(compareBlocks);
}

/** Kept, since one item may have thousands of aliases. */
const repeatedKeys = new WeakMap<Entry, ReadonlySet<string | undefined>>();

function repeatedKeysOf(entry: Entry): ReadonlySet<string | undefined> {
  let repeated = repeatedKeys.get(entry);
  if (!repeated) {
    const seen = new Set<string | undefined>();
    repeated = new Set(entry.records.map(keyOf).filter((key) => seen.has(key) || !seen.add(key)));
    repeatedKeys.set(entry, repeated);
  }
  return repeated;
}
