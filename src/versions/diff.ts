/** What has changed between two versions of a list, in the terms of those who look things up in it. */
import { addTo, groupBy } from '../base/collections';
import { type JsonValue, sameValue, valueAsText } from '../base/json-value';
import { forEach, type Work } from '../base/work';
import type { Dataset } from '../engine/dataset/dataset';
import { type UnmappedRow, unmappedRowsOf } from '../formats';
import { pairVersions } from '../matching/pairing/pair-datasets';
import type { Pairing } from '../matching/pairing/pair-items';
import { casNumbersOf } from '../model/cas';
import { ownersOf } from '../model/catalog';
import { effectsOf, hasEffects } from '../model/effects';
import { type Attributes, type Item, nameOf } from '../model/item';
import type { ListInfo } from '../model/list-info';
import type { Entry, FileRecord } from '../model/record';
import { type OneWayRule, oneWayRulesOf } from '../model/rule-text';
import { tidyTerms } from '../model/terms';
import { type ChangedEffect, changedEffects } from './diff-effects';
import { type ChangedLookups, changedLookups } from './diff-lookups';
import { marksOf, ONE_WAY } from './record-extras';

export interface Replaced<Value> {
  readonly from?: Value;
  readonly to?: Value;
}

/** `name` is the item's new name, unless it is gone. `terms` are those that the change is about. */
export type ItemDifference = { readonly name: string; readonly terms: readonly string[] } & (
  | { readonly type: 'added' | 'removed'; readonly oneWay?: readonly OneWayRule[] }
  | { readonly type: 'renamed' | 'split' | 'moved'; readonly from: string }
  | { readonly type: 'merged'; readonly from: readonly string[] }
  | {
      readonly type: 'edited';
      readonly added: readonly string[];
      readonly removed: readonly string[];
      readonly cas?: Required<Replaced<readonly string[]>>;
      readonly attributes: readonly (Replaced<JsonValue> & { readonly key: string })[];
      /** As they are written, where a rule has another direction or an item other rows. */
      readonly records?: Required<Replaced<readonly string[]>>;
    }
);

export interface Difference extends ChangedLookups {
  /** Where either version is a search engine's. */
  readonly effects: readonly ChangedEffect[];
  readonly changes: readonly ItemDifference[];
  /** What decides how all terms are compared. */
  readonly settings: readonly (Replaced<JsonValue> & { readonly key: string })[];
}

export const NO_DIFFERENCE: Difference = {
  ambiguous: [],
  lost: [],
  redirected: [],
  effects: [],
  changes: [],
  settings: [],
};

export function isEmpty({ ambiguous, lost, redirected, effects, changes, settings }: Difference): boolean {
  return [ambiguous, lost, redirected, effects, changes, settings].every(({ length }) => length === 0);
}

/** Either version may be missing, and is then taken for empty. */
export function* diffLists(before: Dataset | undefined, after: Dataset | undefined): Work<Difference> {
  const { keyOf } = (after ?? before)!.policy;
  const { olds, news, pairing, changes, isConversion } = yield* diffItems(before, after);
  const effects = before && after ? yield* changedEffects(before, after) : [];
  const settings = before && after ? settingsBetween(before, after) : [];
  // Another way to compare terms can change the lookups of items that are as they were.
  const affected = settings.length > 0 ? olds.concat(news) : pairing.olds.concat(pairing.news);
  const difference = { ...(yield* changedLookups(before, after, affected)), effects, changes, settings };
  if (isConversion) return onlyWhereEffectsDiffer(difference, keyOf);
  if (!after || !hasEffects(after)) return difference;
  // One-way rules may share a target, and a query for it is in no doubt.
  const isInput = ({ term }: { term: string }): boolean =>
    effectsOf(after).recordsFor(keyOf(term)).length > 0;
  return { ...difference, ambiguous: difference.ambiguous.filter(isInput) };
}

interface ItemsCompared extends Pick<Difference, 'changes'> {
  readonly olds: readonly Entry[];
  readonly news: readonly Entry[];
  readonly pairing: Pairing<Entry, Entry>;
  /** The versions are for different engines, or in different formats. */
  readonly isConversion: boolean;
}

/** The part of a difference that is about the items, and not about lookups. It seldom needs either list's index. */
export function* diffItems(before: Dataset | undefined, after: Dataset | undefined): Work<ItemsCompared> {
  const { keyOf } = (after ?? before)!.policy;
  const [olds, news] = [yield* entriesOf(before), yield* entriesOf(after)];
  const pairing = yield* pairVersions(olds, news, keyOf, after && ((term) => ownersOf(after, term)));
  // Another format may have no room for a direction, for rows or for a value's type, and the format is no difference.
  const isSameFormat = before?.source.format.name === after?.source.format.name;
  const changes = yield* changesIn(pairing, keyOf, isSameFormat ? sameValue : readTheSame, [
    before?.info,
    after?.info,
  ]);
  // Each engine has its own way to divide the same effects among records.
  const isConversion =
    before !== undefined &&
    after !== undefined &&
    hasEffects(before) &&
    hasEffects(after) &&
    !(isSameFormat && before.info.engine === after.info.engine);
  if (before && after && isSameFormat && !isConversion) {
    // Files that are read together may be others than they were, and each version's format knows only its own.
    const ownValuesOf = (record: FileRecord): Attributes | undefined => {
      const { source } = after.source.file(record.file.path) === record.file ? after : before;
      return source.format.ownValuesOf?.(record);
    };
    yield* forEach(pairing.unchanged, ([old, fresh]) =>
      changes.push(...rewritingOf(ownValuesOf, old, fresh, true)),
    );
    yield* forEach(pairing.successors, ({ from, to }) =>
      changes.push(...rewritingOf(ownValuesOf, from, to, false)),
    );
    yield* forEach(changesOfUnmappedRows(before, after), (change) => changes.push(change));
  }
  return { olds, news, pairing, changes, isConversion };
}

function onlyWhereEffectsDiffer(difference: Difference, keyOf: (term: string) => string): Difference {
  const keys = new Set(difference.effects.map(({ term }) => keyOf(term)));
  const differs = ({ term }: { term: string }): boolean => keys.has(keyOf(term));
  return {
    ...difference,
    ambiguous: difference.ambiguous.filter(differs),
    lost: difference.lost.filter(differs),
    redirected: difference.redirected.filter(differs),
    changes: difference.changes.filter(({ name, terms }) =>
      [name, ...terms].some((term) => differs({ term })),
    ),
  };
}

type Equality = (one: JsonValue | undefined, other: JsonValue | undefined) => boolean;

const readTheSame: Equality = (one, other) =>
  sameValue(one, other) || valueAsText(one) === valueAsText(other);

function* changesIn(
  pairing: Pairing<Entry, Entry>,
  keyOf: (term: string) => string,
  areSame: Equality,
  [oldInfo, newInfo]: readonly (ListInfo | undefined)[],
): Work<ItemDifference[]> {
  const { olds, news, successors, heirs, origins } = pairing;
  const absorbed = groupBy(heirs.keys(), (old) => heirs.get(old)!);
  const keysOf = (item: Item | undefined): Set<string> => new Set(item?.terms.map(keyOf));

  const leavers = new Map<string, Entry>();
  yield* forEach(olds, (old) => {
    const staying = keysOf(successors.targetOf(old) ?? heirs.get(old));
    for (const key of keysOf(old)) if (!staying.has(key)) leavers.set(key, old);
  });

  const changes: ItemDifference[] = [];
  const rehomed = new Set<string>();
  const edits: (() => void)[] = [];
  const changed = new Set(news);
  yield* forEach(new Set([...news, ...absorbed.keys()]), (fresh) => {
    const name = nameOf(fresh);
    const own = changed.has(fresh) ? successors.sourceOf(fresh) : fresh;
    const merged = absorbed.get(fresh) ?? [];
    const sources = own ? [own, ...merged] : merged;
    const hadKeys = new Set(sources.flatMap(({ terms }) => terms.map(keyOf)));
    const arrivals = new Map<Entry, string[]>();
    for (const term of tidyTerms(fresh.terms)) {
      const from = hadKeys.has(keyOf(term)) ? undefined : leavers.get(keyOf(term));
      if (!from) continue;
      addTo(arrivals, from, term);
      rehomed.add(keyOf(term));
    }

    const origin = sources.length === 0 ? origins.get(fresh) : undefined;
    if (merged.length > 0) {
      // A CAS number pairs the merged item with the one that brought it, whatever its name.
      const keeper = sources.find((source) => nameOf(source) === name) ?? own;
      const others = sources.filter((source) => source !== keeper);
      const terms = tidyTerms(others.flatMap((other) => other.terms));
      changes.push({ type: 'merged', name, terms, from: others.map(nameOf) });
    } else if (origin)
      changes.push({ type: 'split', name, terms: tidyTerms(fresh.terms), from: nameOf(origin) });
    else if (!own)
      changes.push({ type: 'added', name, terms: tidyTerms(fresh.terms), ...directionOf(fresh, newInfo) });
    if (own && sources.every((source) => nameOf(source) !== name))
      changes.push({ type: 'renamed', name, terms: [nameOf(own), name], from: nameOf(own) });
    for (const [from, terms] of arrivals)
      if (from !== origin) changes.push({ type: 'moved', name, terms, from: nameOf(from) });

    // Whether a term is gone or has only moved is known once every item has been seen.
    if (sources.length === 0) return;
    edits.push(() => {
      const keys = keysOf(fresh);
      const hasMoved = (term: string): boolean =>
        rehomed.has(keyOf(term)) && keys.has(keyOf(term)) !== hadKeys.has(keyOf(term));
      changes.push(...editOf(sources, fresh, hasMoved, areSame));
    });
  });
  yield* forEach(edits, (edit) => edit());
  yield* forEach(olds, (old) => {
    if (successors.targetOf(old) || heirs.has(old)) return;
    const terms = tidyTerms(old.terms).filter((term) => !rehomed.has(keyOf(term)));
    changes.push({ type: 'removed', name: nameOf(old), terms, ...directionOf(old, oldInfo) });
  });
  return changes;
}

function directionOf(entry: Entry, info: ListInfo | undefined): { oneWay?: OneWayRule[] } {
  const oneWay = oneWayRulesOf(entry, info);
  return oneWay.length > 0 ? { oneWay } : {};
}

/** What is different in an item, beside the terms that it has exchanged with others. */
function editOf(
  sources: readonly Entry[],
  fresh: Entry,
  hasMoved: (term: string) => boolean,
  areSame: Equality,
): ItemDifference[] {
  const [had, has] = [tidyTerms(sources.flatMap(({ terms }) => terms)), tidyTerms(fresh.terms)];
  const [added, removed] = [without(has, had), without(had, has)].map((terms) =>
    terms.filter((term) => !hasMoved(term)),
  ) as [string[], string[]];
  const [from, to] = [casNumbersOf(had), casNumbersOf(has)];
  const cas = sameValue(from.toSorted(), to.toSorted()) ? undefined : { from, to };
  // Rows that disagree leave their item without the attribute, and that is told as a change of rows.
  const isPerRow = (key: string): boolean =>
    [...sources, fresh].some(
      ({ attributes, records }) => !attributes.has(key) && records.some((row) => row.attributes.has(key)),
    );
  const before = new Map(sources.toReversed().flatMap(({ attributes }) => [...attributes]));
  const attributes = [...new Set([...before.keys(), ...fresh.attributes.keys()])]
    .map((key) => ({ key, from: before.get(key), to: fresh.attributes.get(key) }))
    .filter(({ key, from, to }) => !areSame(from, to) && !isPerRow(key));
  if (added.length + removed.length + attributes.length === 0 && !cas) return [];
  const terms = [...removed, ...added];
  return [{ type: 'edited', name: nameOf(fresh), terms, added, removed, ...(cas && { cas }), attributes }];
}

/** Where terms have changed too, their sides of a rule are not told apart from that. */
function rewritingOf(
  ownValuesOf: (record: FileRecord) => Attributes | undefined,
  old: Entry,
  fresh: Entry,
  hasSameTerms: boolean,
): ItemDifference[] {
  const [olds, news] = [old.records, fresh.records];
  if (olds.length === news.length && olds.every(({ text }, at) => text === news[at]!.text)) return [];
  const hasRows = olds.length > 1 || news.length > 1;
  const meaningOf = (record: FileRecord): string =>
    marksOf(record, hasRows)
      .filter((mark) => hasSameTerms || record.direction === undefined || mark === ONE_WAY)
      .sort()
      .join('\0');
  // The other cells of a mapping's row, such as a factor, are said of its source and not of the item.
  const sourceOf = ({ terms }: FileRecord): string => terms.at(-1)!;
  const cellsOf = (record: FileRecord): string =>
    JSON.stringify([sourceOf(record), [...(ownValuesOf(record) ?? [])].sort()]);
  const lacking = (records: readonly FileRecord[], others: readonly FileRecord[]): string[] => {
    const [known, sources, cells] = [meaningOf, sourceOf, cellsOf].map((of) => new Set(others.map(of)));
    const hasOtherCells = (record: FileRecord): boolean =>
      record.attributes.size === 0 && sources!.has(sourceOf(record)) && !cells!.has(cellsOf(record));
    return records
      .filter((record) => !known!.has(meaningOf(record)) || hasOtherCells(record))
      .map(({ text, bodyStart, bodyEnd }) => text.slice(bodyStart, bodyEnd));
  };
  const records = { from: lacking(olds, news), to: lacking(news, olds) };
  return records.from.length + records.to.length > 0 ? [changeOfRecords(nameOf(fresh), records)] : [];
}

function changeOfRecords(name: string, records: Required<Replaced<readonly string[]>>): ItemDifference {
  return { type: 'edited', name, terms: [], added: [], removed: [], attributes: [], records };
}

function without(terms: readonly string[], others: readonly string[]): string[] {
  const excluded = new Set(others);
  return terms.filter((term) => !excluded.has(term));
}

/** A record of a search engine that only repeats an earlier one has no effect, so it may come and go. */
function* entriesOf(dataset: Dataset | undefined): Work<Entry[]> {
  const effects = dataset && hasEffects(dataset) ? effectsOf(dataset) : undefined;
  const entries: Entry[] = [];
  yield* forEach(dataset?.refs() ?? [], (entry) => {
    if (!effects || !entry.records.every((record) => effects.isExactRepeat(record))) entries.push(entry);
  });
  return entries;
}

/** Each is told under the name of its source. */
function changesOfUnmappedRows(before: Dataset, after: Dataset): ItemDifference[] {
  const [olds, news] = [unmappedRowsOf(before.source), unmappedRowsOf(after.source)];
  const lacking = (
    rows: readonly UnmappedRow[],
    others: readonly UnmappedRow[],
  ): Map<string, UnmappedRow[]> => {
    const known = new Set(others.map(({ meaning }) => meaning));
    return groupBy(
      rows.filter(({ meaning }) => !known.has(meaning)),
      ({ source }) => source,
    );
  };
  const [from, to] = [lacking(olds, news), lacking(news, olds)];
  const textsOf = (rows: readonly UnmappedRow[] = []): string[] => rows.map(({ text }) => text);
  return Array.from(new Set([...from.keys(), ...to.keys()]), (name) =>
    changeOfRecords(name, { from: textsOf(from.get(name)), to: textsOf(to.get(name)) }),
  );
}

function settingsBetween(before: Dataset, after: Dataset): Difference['settings'] {
  const [old, fresh] = [before.info, after.info];
  const minds = after.family !== 'compartments' && old.ignoreCase !== fresh.ignoreCase;
  return [
    ...(before.family === after.family ? [] : [{ key: 'kind', from: old.kind, to: fresh.kind }]),
    ...(minds ? [{ key: 'ignoreCase', from: old.ignoreCase, to: fresh.ignoreCase }] : []),
  ];
}
