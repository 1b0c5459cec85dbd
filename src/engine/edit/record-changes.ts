/** What a change to items means for the records that they are written in. */
import { ensure } from '../../base/collections';
import { forEach, map, type Work } from '../../base/work';
import type { Change } from '../../model/catalog';
import type { AttributeChange, EntryChange, ItemChange, RecordChange, RecordItem } from '../../model/change';
import { firstRecordOf } from '../../model/entry';
import { withAttribute } from '../../model/item';
import { update } from '../../model/operations';
import type { Policy } from '../../model/policy';
import type { Entry, FileRecord } from '../../model/record';
import type { Dataset } from '../dataset/dataset';
import { keepingSides, respelledRecords } from './directed-records';
import { mirror } from './mirrored-items';
import { RegroupedItem } from './regrouped-item';
import { concernsLinkedRows, relink } from './relink';
import { respellingsIn } from './respellings';

export function* toRecordChanges(all: readonly EntryChange[], dataset: Dataset): Work<RecordChange[]> {
  const dropped = new Set(all.flatMap((change) => (change.type === 'drop' ? [change.record] : [])));
  const ofItems = all.filter((change): change is ItemChange => !('record' in change));
  const { mirrored, others } = yield* mirror(ofItems, dropped, dataset);
  const changes = others.filter((change) => !setsDirection(change) && !concernsLinkedRows(change));
  const relinked = relink(others.filter(concernsLinkedRows), dropped, dataset.policy);
  const redirected = others.filter(setsDirection).flatMap(inOneRecord);
  const isGrouped = (change: ItemChange): boolean => change.type !== 'create' && isDealtOut(change.ref);
  const dealt = changes.some(isGrouped)
    ? yield* regroup(changes, dropped, dataset.policy)
    : yield* map(changes, onFirstRecord);
  const respelled = respelledRecords(
    all.filter((change) => change.type === 'respell'),
    dataset,
  );
  const results = dealt.map(keepingSides).concat(mirrored, relinked, redirected, respelled);
  setAttributes(
    results,
    all.filter((change) => change.type === 'set'),
  );
  if (dropped.size === 0) return results;
  return [
    ...results.filter((change) => change.type === 'create' || !dropped.has(change.ref)),
    ...Array.from(dropped, (ref): RecordChange => ({ type: 'remove', ref })),
  ];
}

type Update = Extract<Change<Entry>, { type: 'update' }>;

function setsDirection(change: ItemChange): change is Update {
  return change.type === 'update' && (change.item as RecordItem).direction !== undefined;
}

/** A direction is that of all the item's terms, so its other records go. */
function inOneRecord({ ref, item }: Update): RecordChange[] {
  const [heir, ...rest] = ref.records;
  const kept = { ...item, attributes: heir!.attributes };
  return [
    update(heir!, kept),
    ...rest.map((record): RecordChange => ({ type: 'remove', ref: record, heir })),
  ];
}

/** A rule that is alone with its target has room for all of its item, in the item's order. */
function isDealtOut({ records }: Entry): boolean {
  return records.length > 1 || (records[0]!.grouping !== undefined && records[0]!.direction === undefined);
}

/** A record is written once, so an attribute joins the change that its record has already. */
function setAttributes(results: RecordChange[], changes: readonly AttributeChange[]): void {
  if (changes.length === 0) return;
  const places = new Map(
    results.map((change, at) => [change.type === 'create' ? undefined : change.ref, at]),
  );
  for (const { record, key, value } of changes) {
    const at = ensure(places, record, () => results.length);
    const change = results[at] ?? update(record, { terms: record.terms, attributes: record.attributes });
    if (change.type === 'update') results[at] = { ...change, item: withAttribute(change.item, key, value) };
  }
}

function onFirstRecord(change: ItemChange): RecordChange {
  if (change.type === 'create') return { ...change, origin: change.origin?.records.at(-1) };
  if (change.type !== 'remove') return { ...change, ref: firstRecordOf(change.ref) };
  return { type: 'remove', ref: firstRecordOf(change.ref), heir: change.heir && firstRecordOf(change.heir) };
}

/**
 * A record follows its synonyms into whichever item has them now, so that its place, its comments and its other values
 * outlast a merge or a move. It goes only when all that it held is gone, or stands in another record.
 */
function* regroup(
  changes: readonly ItemChange[],
  dropped: ReadonlySet<FileRecord>,
  policy: Policy,
): Work<RecordChange[]> {
  const results: RecordChange[] = [];
  const items = new Map<EntryChange | Entry, RegroupedItem>();
  const itemsByTerm = new Map<string, RegroupedItem>();
  const oldTerms = new Set<string>();
  const grouped: Exclude<Change<Entry>, { type: 'create' }>[] = [];
  yield* forEach(changes, (change) => {
    const entry = change.type === 'create' ? undefined : change.ref;
    const model = change.type === 'create' ? change.origin : change.ref;
    const isPlain = change.type === 'relocate' || !model || !isDealtOut(model);
    for (const term of entry?.terms ?? []) oldTerms.add(term);
    if (isPlain) return void results.push(onFirstRecord(change));
    if (change.type !== 'create') grouped.push(change);
    if (change.type === 'remove') return;
    const item = new RegroupedItem(change.item, entry, model, policy.keyOf);
    items.set(entry ?? change, item);
    for (const term of change.item.terms) itemsByTerm.set(term, item);
  });

  for (const change of changes) {
    const heirs = change.type === 'remove' && change.heir ? items.get(change.heir) : undefined;
    if (heirs) heirs.absorbs = true;
  }

  // An item's own records come first, so that those of a merged item are the ones to go where both hold a term.
  const ownFirst = grouped.toSorted((a, b) => Number(a.type === 'remove') - Number(b.type === 'remove'));
  yield* forEach(ownFirst, (change) => {
    const { ref: entry } = change;
    const heir = change.type === 'remove' ? change.heir : entry;
    const home = heir && items.get(heir);
    const respellings =
      change.type === 'update'
        ? respellingsIn(
            entry.terms.filter((term) => !itemsByTerm.has(term)),
            change.item.terms.filter((term) => !oldTerms.has(term)),
            entry,
            change.item,
            policy,
          )
        : new Map<string, string>();
    const respell = (term: string): string => respellings.get(term) ?? term;
    for (const record of entry.records) {
      if (dropped.has(record)) continue;
      const elsewhere =
        record.grouping === 'repeated'
          ? []
          : record.terms.slice(1).map((term) => itemsByTerm.get(respell(term)));
      const isKept = [home, ...elsewhere].some((item) => item?.adopt(record, respell, item === home));
      if (!isKept) results.push({ type: 'remove', ref: record, heir: heir && firstRecordOf(heir) });
    }
  });
  yield* forEach(items.values(), (item) => item.finish(results));
  return withLivingHeirs(results);
}

/** A removed record's comments go to its heir, which therefore has to be among those that are written again. */
function withLivingHeirs(changes: readonly RecordChange[]): RecordChange[] {
  const updated = new Set(changes.flatMap((change) => (change.type === 'update' ? [change.ref] : [])));
  return changes.map((change) =>
    change.type === 'remove' && change.heir && !updated.has(change.heir)
      ? { type: 'remove', ref: change.ref }
      : change,
  );
}
