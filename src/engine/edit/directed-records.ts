/** What changes mean for the two sides of a record that has a direction. */
import { groupBy } from '../../base/collections';
import { quote, quoteAll } from '../../base/wording';
import type { EntryChange, RecordChange, RecordItem, TermChange } from '../../model/change';
import { inputsOf, targetsOf, withCount } from '../../model/direction';
import { hasSeveralTargets } from '../../model/effects';
import { firstRecordOf } from '../../model/entry';
import { RefusedWriteError } from '../../model/files';
import { nameOf } from '../../model/item';
import type { FileRecord } from '../../model/record';

/** One update for each record. Where changes are for the same term, its removal wins. */
export function respelledRecords(changes: readonly TermChange[]): RecordChange[] {
  return Array.from(
    groupBy(changes, ({ record }) => record),
    ([record, own]) => {
      const spellings = new Map(own.map((change) => [change.at, change.spellings]));
      for (const change of own) if (change.spellings.length === 0) spellings.set(change.at, []);
      const { terms, direction } = record;
      const count = direction?.count ?? 0;
      const first = respelledSide(terms.slice(0, count), 0, spellings);
      const second = respelledSide(terms.slice(count), count, spellings);
      const item: RecordItem = {
        terms: [...first, ...second],
        attributes: record.attributes,
        direction: direction && withCount(direction, first.length),
      };
      return { type: 'update', ref: record, item };
    },
  );
}

/** A new spelling that the side has already stays only where it stands first. */
function respelledSide(
  terms: readonly string[],
  from: number,
  spellings: ReadonlyMap<number, readonly string[]>,
): string[] {
  const arriving = new Set(terms.flatMap((_, at) => spellings.get(from + at) ?? []));
  const seen = new Set<string>();
  return terms
    .flatMap((term, at) => spellings.get(from + at) ?? term)
    .filter((term) => !arriving.has(term) || (!seen.has(term) && seen.add(term)));
}

/** In a record with several targets, each term stays on its side, and the name and the new terms become targets. */
export function keepingSides(change: RecordChange): RecordChange {
  if (change.type !== 'update' || !hasSeveralTargets(change.ref)) return change;
  const { ref: record, item } = change;
  const [wanted, had] = [new Set(item.terms), new Set(record.terms)];
  const gone = [...had].filter((term) => !wanted.has(term));
  const come = [...wanted].filter((term) => !had.has(term));
  const respellings = new Map(gone.length === come.length ? gone.map((term, at) => [term, come[at]!]) : []);
  const kept = (side: readonly string[]): string[] =>
    side.map((term) => respellings.get(term) ?? term).filter((term) => wanted.has(term));
  const [inputs, outputs] = [kept(inputsOf(record)), kept(targetsOf(record))];
  if (inputs.length === 0 || outputs.length === 0)
    refuse(record, `without ${quoteAll(gone)}, its rule would have nothing on one side of "=>".`);
  const targets = new Set([item.terms[0]!, ...outputs, ...(respellings.size > 0 ? [] : come)]);
  const directed: RecordItem = {
    ...item,
    terms: [...targets, ...inputs],
    direction: withCount(record.direction!, targets.size),
  };
  return { ...change, item: directed };
}

/** The terms that arrive would only be targets, so that a search for them would no longer find each other. */
export function refuseMergeIntoTargets(change: EntryChange): void {
  if (change.type !== 'remove' || !change.heir || !hasSeveralTargets(change.heir)) return;
  refuse(
    firstRecordOf(change.heir),
    `the rule of ${quote(nameOf(change.heir))} has several targets, so nothing can be merged into it.`,
  );
}

function refuse({ file }: FileRecord, reason: string): never {
  throw new RefusedWriteError(file.path, reason);
}
