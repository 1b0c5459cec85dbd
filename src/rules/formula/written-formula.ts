import { canonicalCas } from '../../model/cas';
import type { EntryChange } from '../../model/change';
import { attributePlaceOf } from '../../model/entry';
import { isFormulaKey } from '../../model/item';
import type { Entry, FileRecord } from '../../model/record';
import type { Report } from '../../model/rule';

/** Far beyond any formula, and short enough for any pattern to be quick. */
const LONGEST_FORMULA = 200;

/** Reports each of an item's formulas that `check` objects to. One that several of its rows repeat is reported once. */
export function checkFormulas(
  entry: Entry,
  report: Report,
  check: (formula: string, name: string) => string | undefined,
): void {
  let seen: Set<string> | undefined;
  const { records } = entry;
  for (let at = 0; at < records.length; at++) {
    const record = records[at]!;
    if (record.attributes.size === 0) continue;
    for (const key of record.attributes.keys()) {
      const formula = isFormulaKey(key) && record.attributes.get(key);
      if (typeof formula !== 'string' || formula.length > LONGEST_FORMULA) continue;
      if (seen?.has(formula)) continue;
      if (records.length > 1) (seen ??= new Set()).add(formula);
      const message = check(formula, wordFor(entry));
      if (message !== undefined) report({ ...attributePlaceOf(record, key), term: formula }, message);
    }
  }
}

/** The name or, where that is a CAS number, the first term that is none. */
export function wordFor({ terms }: Entry): string {
  return terms.find((term) => !canonicalCas(term))?.trim() ?? '';
}

/** Replaces or removes a formula in each record that has it, and leaves the item's other records as they are. */
export function replacing(entry: Entry, formula: string, value: string | undefined): EntryChange[] {
  const keysIn = ({ attributes }: FileRecord): string[] =>
    [...attributes.keys()].filter((key) => isFormulaKey(key) && attributes.get(key) === formula);
  return entry.records.flatMap((record) =>
    keysIn(record).map((key): EntryChange => ({ type: 'set', ref: entry, record, key, value })),
  );
}
