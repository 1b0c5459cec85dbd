/** Keeps the sides of mirrored items in step: each term is the name of a record that lists the others. */
import { addTo } from '../../base/collections';
import { sameValue } from '../../base/json-value';
import { forEach, type Work } from '../../base/work';
import { compareBlocks } from '../../model/block';
import type { Change } from '../../model/catalog';
import type { ItemChange, RecordChange, RecordItem } from '../../model/change';
import { firstRecordOf, isMirrored, listEachOther } from '../../model/entry';
import { type Attributes, type Item, NO_ATTRIBUTES, withAttribute } from '../../model/item';
import type { List } from '../../model/list';
import { isKeyed, joinsMirrors } from '../../model/list-info';
import { update } from '../../model/operations';
import type { KeyFunction } from '../../model/policy';
import type { Entry, FileRecord } from '../../model/record';
import { isBlank } from '../../model/terms';
import type { Dataset } from '../dataset/dataset';
import { respellingsIn } from './respellings';

/** Items further on than this do not say what is usual. */
const MOST_SAMPLED = 50;

type Writing = Exclude<Change<Entry>, { type: 'remove' }>;

/** One record of an item, as it is to be. */
interface Side {
  readonly terms: readonly string[];
  readonly attributes: Attributes;
  /** The record that has this name now. */
  readonly record?: FileRecord;
}

/** What the changes mean for the records of mirrored items, and the changes that are for other items. */
export function* mirror(
  all: readonly ItemChange[],
  dropped: ReadonlySet<FileRecord>,
  dataset: Dataset,
): Work<{ mirrored: RecordChange[]; others: readonly ItemChange[] }> {
  if (!joinsMirrors(dataset.info)) return { mirrored: [], others: all };
  // A list of one file has nowhere to relocate an item to.
  const changes = all.filter((change) => change.type !== 'relocate');
  const absorbed = yield* absorbedByHeir(changes, dataset.policy.keyOf);
  const writings = new Set<Writing>();
  const released = new Set<Entry>();
  const others: Change<Entry>[] = [];
  yield* forEach(changes, (change) => {
    if (change.type === 'remove') return;
    const own = change.type === 'update' ? [change.ref, ...(absorbed.get(change.ref) ?? [])] : [];
    if (!needsSides(change, own, dataset)) return;
    writings.add(change);
    for (const entry of own) released.add(entry);
  });
  yield* forEach(changes, (change) => {
    if (change.type !== 'remove') return writings.has(change) || others.push(change);
    return released.has(change.ref) || isMirrored(change.ref)
      ? released.add(change.ref)
      : others.push(change);
  });

  const dealer = new Dealer(dataset);
  yield* forEach(released, (entry) => dealer.release(entry, dropped));
  // A record stays with its own item if it can, and only then follows its name into another.
  const kept = new Map<Writing, Side[]>();
  yield* forEach(writings, (change) => kept.set(change, dealer.keptSidesOf(change)));
  const heirs = new Map<Entry, FileRecord | undefined>();
  yield* forEach(kept, ([change, sides]) => {
    const isMerge = change.type === 'update' && absorbed.has(change.ref);
    const first = dealer.write(change, dealer.completed(change, sides, isMerge));
    if (change.type === 'update') heirs.set(change.ref, first);
  });
  for (const [heir, entries] of absorbed)
    for (const entry of entries)
      heirs.set(entry, heir && (heirs.has(heir) ? heirs.get(heir) : firstRecordOf(heir)));
  return { mirrored: dealer.finish(heirs), others };
}

/** An entry that goes with no heir is a stray side of the item that has its name, as the merge of two branches leaves it. */
function* absorbedByHeir(
  changes: readonly Change<Entry>[],
  keyOf: KeyFunction,
): Work<Map<Entry | undefined, Entry[]>> {
  const holders = new Map<string, Entry>();
  if (changes.some((change) => change.type === 'remove' && !change.heir))
    yield* forEach(changes, (change) => {
      if (change.type === 'update')
        for (const term of change.item.terms) holders.set(keyOf(term), change.ref);
    });
  const absorbed = new Map<Entry | undefined, Entry[]>();
  yield* forEach(changes, (change) => {
    if (change.type === 'remove')
      addTo(absorbed, change.heir ?? holders.get(keyOf(change.ref.terms[0]!)), change.ref);
  });
  return absorbed;
}

/** `own` are the entries that the item is made of. One that lists its synonyms one way goes on doing so. */
function needsSides({ item, ...change }: Writing, own: readonly Entry[], dataset: Dataset): boolean {
  const { keyOf } = dataset.policy;
  const [entry, ...absorbed] = own;
  const { direction }: RecordItem = item;
  if (own.some(({ records }) => records[0]!.grouping) || typeof direction === 'object') return false;
  if (direction === 'two-way' && isKeyed(dataset.info)) return true;
  if (own.some(isMirrored) || absorbed.some((other) => listEachOther(entry!, other, keyOf))) return true;
  if (change.type === 'create' && change.origin) return isMirrored(change.origin);
  if (isLone(item, keyOf) || !own.every((one) => isLone(one, keyOf))) return false;
  return isKeyed(dataset.info) || dataset.derived(mirrorsByHabit);
}

function isLone({ terms }: Pick<Item, 'terms'>, keyOf: KeyFunction): boolean {
  const key = keyOf(terms[0]!);
  return terms.every((term) => keyOf(term) === key);
}

function mirrorsByHabit(list: List): boolean {
  let [seen, lead] = [0, 0];
  for (const entry of list.refs()) {
    if (!isLone(entry, list.policy.keyOf)) lead += hasSeveralNames(entry) ? entry.records.length : -1;
    if (++seen >= MOST_SAMPLED) break;
  }
  return lead > 0;
}

/** Otherwise its records merely repeat each other. */
function hasSeveralNames({ records }: Entry): boolean {
  return records.some(({ terms }) => terms[0] !== records[0]!.terms[0]);
}

/** Deals the records of the changed entries out to the items that have their names now. */
class Dealer {
  private readonly results: RecordChange[] = [];
  private readonly free = new Set<FileRecord>();
  private readonly byKey = new Map<string, FileRecord[]>();
  private readonly keyOf: KeyFunction;
  private readonly replacesKeys: boolean;

  constructor(private readonly dataset: Dataset) {
    this.keyOf = dataset.policy.keyOf;
    this.replacesKeys = isKeyed(dataset.info) && !dataset.info.direction!.keepsInputs;
  }

  release({ records }: Entry, dropped: ReadonlySet<FileRecord>): void {
    for (const record of records) {
      if (dropped.has(record)) continue;
      this.free.add(record);
      addTo(this.byKey, this.keyOf(record.terms[0]!), record);
    }
  }

  keptSidesOf(change: Writing): Side[] {
    if (change.type === 'create') return [];
    const { ref: entry, item } = change;
    const [had, wanted] = [new Set(entry.terms), new Set(item.terms)];
    const gone = entry.terms.filter((term) => !wanted.has(term));
    const come = item.terms.filter((term) => !had.has(term));
    const respellings = respellingsIn(gone, come, entry, item, this.dataset.policy);
    const respell = (term: string): string => respellings.get(term) ?? term;
    const names = new Set(entry.records.map(({ terms }) => terms[0]));
    return entry.records.flatMap((record) => {
      const name = respell(record.terms[0]!);
      const isTaken = name !== record.terms[0] && names.has(name);
      if (!wanted.has(name) || isTaken || !this.free.delete(record)) return [];
      names.add(name);
      // Terms that are said to mean the same must find themselves too.
      const isJoined = this.replacesKeys && (item.terms.length > entry.terms.length || 'direction' in item);
      const terms = this.termsOfSide(record.terms.map(respell).concat(isJoined ? name : []), item, come);
      return { terms, attributes: changedAttributes(record, entry, item), record };
    });
  }

  /** With a side for each term that has none, unless its item has been without one for it. The name's comes first. */
  completed(change: Writing, kept: readonly Side[], isMerge: boolean): Side[] {
    const { keyOf } = this;
    const { item } = change;
    const entry = change.type === 'update' ? change.ref : undefined;
    const name = item.terms[0]!;
    const covered = new Set(kept.map(({ terms }) => keyOf(terms[0]!)));
    const gains = entry !== undefined && item.terms.length > entry.terms.length;
    // To an engine, a term with no side of its own finds nothing.
    const mayStayPartial = !isMerge && !((gains || 'direction' in item) && isKeyed(this.dataset.info));
    if (entry && mayStayPartial && isMirrored(entry)) {
      const hadSide = new Set(entry.records.map(({ terms }) => keyOf(terms[0]!)));
      const isPartial = entry.terms.some((term) => !isBlank(term) && !hadSide.has(keyOf(term)));
      const isRespelled = item.terms.length === entry.terms.length && kept.length === entry.records.length;
      const without = !hasSeveralNames(entry) || (isPartial && isRespelled) ? item.terms : entry.terms;
      for (const term of without) if (!hadSide.has(keyOf(term))) covered.add(keyOf(term));
    }
    if (!kept.some(({ terms }) => terms[0] === name)) covered.delete(keyOf(name));

    const sides = [...kept];
    const model = entry ?? (change.type === 'create' ? change.origin : undefined);
    const listsItself =
      this.replacesKeys || model?.records.every(({ terms }) => terms.includes(terms[0]!, 1)) === true;
    for (const term of item.terms) {
      if (isBlank(term) || covered.has(keyOf(term))) continue;
      covered.add(keyOf(term));
      const record = this.byKey.get(keyOf(term))?.find((one) => this.free.delete(one));
      const old = record?.terms.slice(1) ?? [];
      if (listsItself) old.push(...item.terms);
      const attributes = record?.attributes ?? (entry || term === name ? item.attributes : NO_ATTRIBUTES);
      sides.push({ terms: this.termsOfSide([term, ...old], item, []), attributes, record });
    }
    const first = sides.findIndex(({ terms }) => terms[0] === name);
    return [...sides.splice(first, 1), ...sides];
  }

  /** The first record names its item, so the name's side changes places with it. Returns that record. */
  write(change: Writing, sides: readonly Side[]): FileRecord | undefined {
    const entry = change.type === 'update' ? change.ref : undefined;
    const inOrder = sides.flatMap(({ record }) => record ?? []).sort(compareBlocks);
    const first = inOrder.find((record) => record.entry === entry) ?? inOrder[0];
    // A record from further up would name the item, so it is written again below.
    const early = new Set(inOrder.slice(0, first && inOrder.indexOf(first)));
    for (const record of early) this.free.add(record);
    const origin = inOrder.at(-1) ?? (change.type === 'create' ? change.origin : entry)?.records.at(-1);
    for (const [at, { terms, attributes, record: own }] of sides.entries()) {
      const record = at === 0 ? first : own === first ? sides[0]!.record : own;
      const item = { terms, attributes };
      if (!record || early.has(record)) this.results.push({ type: 'create', item, origin });
      else if (at === 0 || attributes !== record.attributes || !sameValue(terms, record.terms))
        this.results.push(update(record, item));
    }
    return first;
  }

  finish(heirs: ReadonlyMap<Entry, FileRecord | undefined>): RecordChange[] {
    for (const ref of this.free) this.results.push({ type: 'remove', ref, heir: heirs.get(ref.entry) });
    return this.results;
  }

  /** What a side has of the item stays in its order and its spelling, and the rest follows. */
  private termsOfSide([name, ...old]: readonly string[], item: Item, come: readonly string[]): string[] {
    const wanted = new Set(item.terms);
    const synonyms = new Set(old.filter((term) => wanted.has(term)));
    const keys = new Set([name!, ...synonyms].map(this.keyOf));
    for (const term of item.terms) if (!isBlank(term) && !keys.has(this.keyOf(term))) synonyms.add(term);
    for (const term of come) if (term !== name) synonyms.add(term);
    return [name!, ...synonyms];
  }
}

/** A record keeps its own values, but for those that the change has set on its item. */
function changedAttributes(
  record: FileRecord,
  { attributes: before }: Entry,
  { attributes }: Item,
): Attributes {
  if (before === attributes) return record.attributes;
  return [...new Set([...before.keys(), ...attributes.keys()])]
    .filter((key) => !sameValue(before.get(key), attributes.get(key)))
    .reduce<Item>((item, key) => withAttribute(item, key, attributes.get(key)), record).attributes;
}
