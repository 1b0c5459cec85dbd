import { groupBy } from '../../../base/collections';
import { quote } from '../../../base/wording';
import { ownersOf } from '../../../core/catalog';
import { merge, removeItem } from '../../../core/operations';
import { compareBlocks } from '../../../model/block';
import type { EntryChange } from '../../../model/change';
import { firstRecordOf } from '../../../model/entry';
import type { List } from '../../../model/list';
import type { Entry, FileRecord } from '../../../model/record';
import type { Fix, ListRule } from '../../../rules/rule';
import { Scanner } from '../../../syntax/json/scanner';
import { planOf } from '../read/place';

const MOST_LINKS = 10;

/** In a list whose keys are terms or ids. `JSON.parse` keeps the last member of a key, and says nothing. */
export const duplicateKey: ListRule = {
  scope: 'list',
  name: 'duplicate-key',
  severity: 'error',
  appliesTo: ({ header }) => header.mayOverlap === true,
  *suspects(list) {
    const [first] = list.refs();
    if (first && hasIdForKey(firstRecordOf(first)))
      return [...list.derived(recordsByRepeatedId).values()].flat();
    return [...(yield* list.select(repeatsOwnKey)), ...list.entriesThatShare()];
  },
  check(entry, report, list) {
    for (const record of entry.records) {
      const term = keyOf(record);
      if (term === undefined || membersWithKeyOf(record, list)[0] === record) continue;
      const { start, end } = keyIn(record);
      report(
        { record, term, start, end },
        `The key ${quote(term)} is given twice. A program that reads this file keeps only the last.`,
      );
    }
  },
  related(_place, list, record) {
    return membersWithKeyOf(record, list)
      .filter((other) => other !== record)
      .slice(0, MOST_LINKS)
      .map((other) => {
        const { start, end } = keyIn(other);
        return {
          file: other.file,
          start: other.start + start,
          end: other.start + end,
          message: 'The same key',
        };
      });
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

function hasIdForKey(record: FileRecord): boolean {
  return planOf(record)?.key === 'id';
}

function keyIn({ text, bodyStart }: FileRecord): Scanner {
  return new Scanner(text, bodyStart);
}

function keyOf(record: FileRecord): string | undefined {
  return hasIdForKey(record) ? keyIn(record).string() : record.terms[keyPosition(record)];
}

/** Ids are no terms, so the list has no index of them. */
function recordsByRepeatedId(list: List): Map<string | undefined, FileRecord[]> {
  const records = Array.from(list.refs(), firstRecordOf).filter(hasIdForKey);
  return new Map([...groupBy(records, keyOf)].filter(([, same]) => same.length > 1));
}

function repeatsOwnKey({ records }: Entry): boolean {
  return (
    records.length > 1 && keyPosition(records[0]!) >= 0 && new Set(records.map(keyOf)).size < records.length
  );
}

/** In the order of the file, and with the record itself. */
function membersWithKeyOf(record: FileRecord, list: List): FileRecord[] {
  const key = keyOf(record)!;
  if (hasIdForKey(record))
    return (list.derived(recordsByRepeatedId).get(key) ?? [record]).toSorted(compareBlocks);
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
