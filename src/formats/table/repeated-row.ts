import { quote } from '../../base/wording';
import { type Entry, type FileRecord, termIn } from '../../model/record';
import type { ItemRule, RuleOverride } from '../../model/rule';
import { meaningOf } from '../columns';
import { scanRow } from './csv/rows';
import { isTable, schemaIn } from './read/reader';

/** An item has a synonym once, however many of its rows do, since their other cells may differ. A row's number is no such difference. */
export const repeatedRow: RuleOverride = {
  name: 'duplicate-term',
  appliesTo: ({ policy }) => policy.analyzer === undefined,
  override: (general: ItemRule): ItemRule => ({
    ...general,
    check(entry, report, list) {
      general.check(entry, report, list);
      if (entry.records.length < 2) return;
      for (const record of repeatsIn(entry)) {
        const term = termIn(record, record.terms.length - 1);
        report(
          term,
          `${quote(term.term)} is listed twice in this item: an earlier row says the same. Remove this row.`,
        );
      }
    },
    // A program may know the row by its id, so this is not safe.
    fixes: ({ ref }, _list, record) =>
      repeatsIn(ref).has(record)
        ? [{ title: 'Remove the row', safety: 'unsafe', changes: () => [{ type: 'drop', ref, record }] }]
        : [],
  }),
};

const repeatsByEntry = new WeakMap<Entry, ReadonlySet<FileRecord>>();
const NO_REPEATS: ReadonlySet<FileRecord> = new Set();

function repeatsIn(entry: Entry): ReadonlySet<FileRecord> {
  const { terms, records } = entry;
  const { file, grouping } = records[0]!;
  if (grouping !== 'overlapping' || !isTable(file)) return NO_REPEATS;
  const { layout, header, id } = schemaIn(file);
  const written = records.reduce((sum, record) => sum + record.terms.length - 1, 1);
  if (layout !== 'long' || written <= terms.length) return NO_REPEATS;
  const known = repeatsByEntry.get(entry);
  if (known) return known;

  // Where the ids are those of items, `second-id` reports the rows that differ in them.
  const isRowNumber = (header?.cells ?? []).map((label, at) => at !== id && meaningOf(label) === 'id');
  const seen = new Set<string>();
  const repeats = new Set<FileRecord>();
  for (const record of records) {
    const others = scanRow(record.text, 0, schemaIn(file)).cells.filter((_, at) => !isRowNumber[at]);
    const content = JSON.stringify([record.terms, others]);
    if (seen.has(content) && record.terms.length > 1) repeats.add(record);
    seen.add(content);
  }
  repeatsByEntry.set(entry, repeats);
  return repeats;
}
