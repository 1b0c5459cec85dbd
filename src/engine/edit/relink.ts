/** What a change to items means for rows that point at each other. A row keeps its term, and goes where that goes. */
import { addTo } from '../../base/collections';
import { compareBlocks } from '../../model/block';
import type { Change } from '../../model/catalog';
import type { ItemChange, RecordChange, RecordItem } from '../../model/change';
import { firstRecordOf } from '../../model/entry';
import { NO_ATTRIBUTES } from '../../model/item';
import { isLinked, type LinkedRecord } from '../../model/links';
import { update } from '../../model/operations';
import type { Policy } from '../../model/policy';
import type { Entry, FileRecord } from '../../model/record';
import { respellingsIn } from './respellings';

/** An item as it is to be, with the rows that it has got so far. */
interface Family {
  readonly item: RecordItem;
  /** What the item was, or else what it is split from. */
  readonly model: Entry;
  /** With the terms that each is to have of its own. */
  readonly rows: Map<LinkedRecord, readonly string[]>;
}

export function concernsLinkedRows(change: ItemChange): change is Change<Entry> {
  const entry = change.type === 'create' ? change.origin : change.ref;
  return change.type !== 'relocate' && entry !== undefined && isLinked(firstRecordOf(entry));
}

export function relink(
  changes: readonly Change<Entry>[],
  dropped: ReadonlySet<FileRecord>,
  policy: Policy,
): RecordChange[] {
  const families = new Map<Change<Entry> | Entry, Family>();
  const byTerm = new Map<string, Family[]>();
  for (const change of changes) {
    if (change.type === 'remove') continue;
    const model = change.type === 'create' ? change.origin! : change.ref;
    const family = { item: change.item, model, rows: new Map() };
    families.set(change.type === 'create' ? change : model, family);
    for (const term of change.item.terms) addTo(byTerm, term, family);
  }
  const oldTerms = new Set(changes.flatMap((change) => (change.type === 'create' ? [] : change.ref.terms)));
  const removals: RecordChange[] = [];
  for (const change of changes) {
    if (change.type === 'create') continue;
    const { ref: entry } = change;
    const home = families.get(change.type === 'remove' ? (change.heir ?? entry) : entry);
    const gone = entry.terms.filter((term) => !byTerm.has(term));
    const come = home?.item.terms.filter((term) => !oldTerms.has(term)) ?? [];
    const respellings = home && respellingsIn(gone, come, entry, home.item, policy);
    for (const row of entry.records.filter(isLinked).filter((record) => !dropped.has(record))) {
      const [term = '', ...others] = row.own.terms.map((own) => respellings?.get(own) ?? own);
      const takers = byTerm.get(term)?.filter(({ model }) => firstRecordOf(model).file === row.file) ?? [];
      const taker = takers.find((family) => family === home) ?? takers[0];
      if (taker) taker.rows.set(row, [term, ...others.filter((other) => byTerm.get(other)?.includes(taker))]);
      else removals.push({ type: 'remove', ref: row });
    }
  }
  return [...families.values()].flatMap(changesFor).concat(removals);
}

function changesFor({ item, model, rows }: Family): RecordChange[] {
  const name = item.terms[0]!;
  const namesakes = [...rows.keys()].filter((row) => rows.get(row)![0] === name);
  const accepted = namesakes.find((row) => row === firstRecordOf(model)) ?? namesakes[0];
  const head: RecordItem = {
    terms: (accepted && rows.get(accepted)) ?? [name],
    attributes: NO_ATTRIBUTES,
    dropsPointer: item.dropsPointer,
  };
  const synonym = (terms: readonly string[]): RecordItem => ({
    terms: [name, ...terms],
    attributes: NO_ATTRIBUTES,
    pointsAt: head,
  });
  const origin = (rows.size > 0 ? [...rows.keys()] : [...model.records]).sort(compareBlocks).at(-1);
  const held = new Set([name, ...[...rows.values()].flat()]);
  return [
    accepted ? update(accepted, head) : { type: 'create', item: head, origin },
    ...[...rows].flatMap(([row, terms]) => (row === accepted ? [] : update<FileRecord>(row, synonym(terms)))),
    ...[...new Set(item.terms)]
      .filter((term) => !held.has(term))
      .map((term): RecordChange => ({ type: 'create', item: synonym([term]), origin })),
  ];
}
