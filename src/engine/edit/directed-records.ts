/** What changes mean for the two sides of a record that has a direction. */
import { groupBy } from '../../base/collections';
import { quoteAll } from '../../base/wording';
import type { Change } from '../../model/catalog';
import type { EntryChange, RecordChange, RecordItem, TermChange } from '../../model/change';
import { inputsOf, reducesToName, targetsOf, withCount } from '../../model/direction';
import { hasEffects } from '../../model/effects';
import { RefusedWriteError } from '../../model/files';
import type { Item } from '../../model/item';
import type { List } from '../../model/list';
import type { Entry, FileRecord } from '../../model/record';

/** One update for each record. Where changes are for the same term, its removal wins. */
export function respelledRecords(changes: readonly TermChange[], { info }: List): RecordChange[] {
  return Array.from(
    groupBy(changes, ({ record }) => record),
    ([record, own]) => {
      const spellings = new Map(own.map((change) => [change.at, change.spellings]));
      for (const change of own) if (change.spellings.length === 0) spellings.set(change.at, []);
      const { terms, direction } = record;
      const sides = direction ?? info.direction;
      const count = sides && !sides.appliesToTargets ? sides.count : 0;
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

/**
 * Where the first side of a record has several terms, each term stays on its side, and new terms become targets. With
 * one term there, the order of the item's terms says it all.
 */
export function keepingSides(change: RecordChange): RecordChange {
  if (change.type !== 'update') return change;
  const { ref: record } = change;
  const item: RecordItem = change.item;
  const { direction } = record;
  if (!direction || direction.count === 1 || item.direction) return change;
  const [wanted, had] = [new Set(item.terms), new Set(record.terms)];
  const gone = [...had].filter((term) => !wanted.has(term));
  const come = [...wanted].filter((term) => !had.has(term));
  const respellings = new Map(gone.length === come.length ? gone.map((term, at) => [term, come[at]!]) : []);
  const kept = (side: readonly string[]): string[] =>
    side.map((term) => respellings.get(term) ?? term).filter((term) => wanted.has(term));
  const [inputs, outputs] = [kept(inputsOf(record)), kept(targetsOf(record))];
  if (inputs.length === 0 || outputs.length === 0)
    refuse(record, `without ${quoteAll(gone)}, its rule would have nothing on one side.`);
  const targets = [...outputs, ...(respellings.size > 0 ? [] : come)];
  const [leading, rest] = direction.first === 'targets' ? [targets, inputs] : [inputs, targets];
  const first = new Set([item.terms[0]!, ...leading]);
  const directed: RecordItem = {
    ...item,
    terms: [...first, ...rest],
    direction: withCount(direction, first.size),
  };
  return { ...change, item: directed };
}

/**
 * A search engine that keeps its entries as data refuses one with a single term, or makes nothing of it. So an entry
 * that is left with one term or no target goes, and a term that is detached gets no entry. Solr's syntax
 * allows a lone term, so there a rule goes only if its other terms are removed, and not if they go elsewhere.
 */
export function withoutLoneTerms<Given extends EntryChange>(
  list: List,
  changes: readonly Given[],
): readonly (Given | Change<Entry>)[] {
  const { info, policy } = list;
  const keepsLoneNames = !info.analysis && reducesToName(info.direction) && !info.needsSynonyms;
  if (!hasEffects(list) || keepsLoneNames) return changes;
  const isLone = ({ terms }: Pick<Item, 'terms'>): boolean => new Set(terms.map(policy.keyOf)).size === 1;
  if (info.analysis) {
    const written = new Set(
      changes.flatMap((change: EntryChange) => ('item' in change ? change.item.terms : [])),
    );
    return changes.map((given) => {
      const change: EntryChange = given;
      if (change.type !== 'update' || !isLone(change.item) || isLone(change.ref)) return given;
      const isElsewhere = (term: string): boolean => written.has(term) && !change.item.terms.includes(term);
      return change.ref.terms.some(isElsewhere) ? given : { type: 'remove', ref: change.ref };
    });
  }
  const hasOnlyInputs = ({ terms }: Item, { records: [record] }: Entry): boolean => {
    if ((record!.direction?.count ?? 0) < 2) return false;
    const [inputs, targets] = [inputsOf(record!), targetsOf(record!)];
    return terms.every((term) => inputs.includes(term) && !targets.includes(term));
  };
  return changes.flatMap((given): (Given | Change<Entry>)[] => {
    const change: EntryChange = given;
    if (change.type === 'create' && change.origin && isLone(change.item)) return [];
    const isLeftAlone =
      change.type === 'update' &&
      (isLone(change.item) ? !isLone(change.ref) : hasOnlyInputs(change.item, change.ref));
    return [isLeftAlone ? { type: 'remove', ref: change.ref } : given];
  });
}

function refuse({ file }: FileRecord, reason: string): never {
  throw new RefusedWriteError(file.path, reason);
}
