/** Has the format's writer give the working copy the merged items, and reads the result back. */
import { addTo, groupBy } from '../../base/collections';
import { quote } from '../../base/wording';
import { forEach, map, type Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import { planChanges } from '../../engine/edit/plan';
import { matchEqual } from '../../matching/pairing/align';
import {
  areSameAttributes,
  hasSameTerms,
  type Pairing,
  pairItems,
  SAME_ITEM,
} from '../../matching/pairing/pair-items';
import { type Change, ownersOf } from '../../model/catalog';
import type { RecordItem, Step } from '../../model/change';
import { isMirrored } from '../../model/entry';
import { SynListError } from '../../model/errors';
import { FileError } from '../../model/files';
import { type Item, nameOf, NO_ATTRIBUTES } from '../../model/item';
import { isStranded } from '../../model/links';
import { update } from '../../model/operations';
import type { Entry, FileRecord } from '../../model/record';
import { inEitherSide, type VersionName } from '../sides';
import { type Cluster, type Lineage, quotedNameOf, recordsOf } from './clusters';
import { restoringComments } from './keep-comments';
import { firstLoss } from './losses';
import type { ClusterMerge, MergePlan } from './plan';
import type { WorkingCopy } from './working-copy';

/** Something that does not read back as it should. Without a merge, nothing tells where it comes from. */
export interface WriteFailure {
  readonly merge: ClusterMerge | undefined;
  readonly reason: string;
}

export class ItemWriter {
  /** The items that the list is to have: those that neither side has touched, and the others. */
  private readonly untouched: Item[] = [];
  private readonly merges = new Map<Item, ClusterMerge>();

  constructor(
    private readonly plan: MergePlan,
    private readonly copy: WorkingCopy,
    private readonly list: string,
    private readonly chosen: VersionName,
    private readonly eol: string,
  ) {}

  *run(): Work<WriteFailure[]> {
    yield* this.collectWanted();
    let pairing = yield* this.compare();
    let changes = this.changesFor(pairing);
    if (changes.size > 0 && !changes.has(undefined) && this.dataset) {
      const refusals = yield* this.writeChanges(changes);
      if (refusals.length > 0) return refusals;
      pairing = yield* this.compare();
      changes = this.changesFor(pairing);
    }
    if (changes.size === 0) {
      const rows = this.rowsToFill(pairing);
      if (rows.size === 0) return yield* this.lossesIn(pairing);
      const { source } = this.copy;
      const refusals = yield* this.write(rows, (all) =>
        source.format.write(source, this.dataset!.info, all, {}),
      );
      return refusals.length > 0 ? refusals : yield* this.lossesIn(yield* this.compare());
    }
    return Array.from(changes, ([merge, [change]]) => ({
      merge,
      reason: `The changes to ${quote(nameOf(change!.type === 'create' ? change!.item : change!.ref))} cannot be written together.`,
    }));
  }

  /** Where the reading is in doubt, the markers say so, and both their sides have all the terms as the list is read now. */
  private *writeChanges(
    changes: ReadonlyMap<ClusterMerge | undefined, Change<Entry>[]>,
  ): Work<WriteFailure[]> {
    const planner = (ignoresRivals: boolean) => (all: Change<Entry>[]) =>
      planChanges(this.dataset!, all, {
        effects: 'as given',
        ignoresRivals,
        languagesOf: (term) => this.languagesOf(term),
      });
    const refusals = yield* this.write(changes, planner(false));
    const areAllMarked = refusals.length > 0 && refusals.every(({ merge }) => merge?.conflict !== undefined);
    return areAllMarked ? yield* this.write(changes, planner(true)) : refusals;
  }

  private get dataset(): Dataset | undefined {
    return this.copy.source.datasets.find(({ info }) => info.list === this.list);
  }

  private languagesOf(term: string): string[] {
    const records = this.plan
      .mergesWith(this.list, term)
      .flatMap(({ cluster }) => recordsOf(inEitherSide(cluster)));
    return records.flatMap(({ terms, languages = [] }) =>
      languages.flatMap((language, at) => (terms[at] === term ? (language ?? []) : [])),
    );
  }

  private *collectWanted(): Work {
    const { plan, list } = this;
    const waiting = new Set(plan.merges.filter(({ cluster }) => cluster.list === list));
    const take = (merge: ClusterMerge): void => {
      for (const item of merge.itemsFor(this.chosen)) this.merges.set(item, merge);
    };
    yield* forEach(plan.target.version.entriesOf(list), (entry) => {
      const merge = plan.mergeOf(entry.records[0]!);
      if (!merge) this.untouched.push(entry);
      else if (waiting.delete(merge)) take(merge);
    });
    waiting.forEach(take);
  }

  private *compare(): Work<Pairing<Entry, Item>> {
    const { dataset } = this;
    const entries = yield* map(dataset?.refs() ?? [], (entry) => entry);
    const [isPlaced, isFound] = [new Uint8Array(entries.length), new Uint8Array(this.untouched.length)];
    yield* matchEqual(entries, this.untouched, SAME_ITEM, (at, place) => (isPlaced[at] = isFound[place] = 1));
    const wanted = [...this.merges.keys(), ...this.untouched.filter((_, at) => !isFound[at])];
    const pairing = yield* pairItems(
      entries.filter((_, at) => !isPlaced[at]),
      wanted,
      dataset?.policy.keyOf ?? String,
    );
    this.pairByLineage(pairing);
    return pairing;
  }

  /** One side may have replaced all the terms that the other has left an item with. It is still that item. */
  private pairByLineage({ olds, news, successors, heirs }: Pairing<Entry, Item>): void {
    const unpaired = groupBy(
      news.filter((item) => !successors.sourceOf(item)),
      (item) => this.merges.get(item),
    );
    const hasName = (lineage: Lineage, { terms: [name] }: Item): boolean =>
      inEitherSide(lineage).some(({ terms }) => terms[0] === name);
    for (const entry of olds.filter((old) => !successors.targetOf(old) && !heirs.has(old))) {
      const [merge] = this.plan.mergesWith(this.list, nameOf(entry));
      const lineage = merge?.cluster.lineages.find((one) => hasName(one, entry));
      const items = unpaired.get(merge) ?? [];
      const at = lineage ? items.findIndex((item) => hasName(lineage, item)) : -1;
      if (at >= 0)
        successors.add({ from: entry, to: items.splice(at, 1)[0]!, by: 'name', term: nameOf(entry) });
    }
  }

  private changesFor(pairing: Pairing<Entry, Item>): Map<ClusterMerge | undefined, Change<Entry>[]> {
    const { unchanged, olds, news, successors, heirs, origins } = pairing;
    const changes = new Map<ClusterMerge | undefined, Change<Entry>[]>();
    const inheriting = new Set(heirs.values());
    for (const item of news) {
      const [entry, merge] = [successors.sourceOf(item), this.merges.get(item)];
      const keepsCells = merge?.cluster.hasRows === true;
      if (!entry) {
        const attributes = keepsCells ? NO_ATTRIBUTES : item.attributes;
        addTo(changes, merge, {
          type: 'create',
          item: { terms: item.terms, attributes },
          origin: origins.get(item),
        });
      } else if (this.isStrandedByMerge(entry, item)) addTo(changes, merge, accepting(entry, item));
      else if (!keepsCells || inheriting.has(item) || !hasSameTerms(entry, item))
        addTo(changes, merge, update(entry, editedTo(entry, item, keepsCells)));
    }
    for (const [entry, item] of unchanged)
      if (this.isStrandedByMerge(entry, item)) addTo(changes, this.merges.get(item), accepting(entry, item));
    const holders = new Set<Entry | undefined>();
    for (const entry of olds) {
      if (successors.targetOf(entry)) continue;
      const heir = heirs.get(entry);
      const merge = (heir && this.merges.get(heir)) ?? this.plan.mergesWith(this.list, nameOf(entry))[0];
      // An item that is right already may still inherit comments, and has to be written again for that.
      const holder = heir
        ? undefined
        : ownersOf(this.dataset!, nameOf(entry)).find((owner) => unchanged.has(owner));
      if (holder && !holders.has(holder)) addTo(changes, merge, update(holder, holder));
      holders.add(holder);
      addTo(changes, merge, { type: 'remove', ref: entry, heir: heir ? successors.sourceOf(heir) : holder });
    }
    return changes;
  }

  /** One side's row may point at a row that the other has removed, or has made a synonym. */
  private isStrandedByMerge(entry: Entry, item: Item): boolean {
    const cluster = isStranded(entry) ? this.merges.get(item)?.cluster : undefined;
    const wasSo = (old: Entry): boolean => isStranded(old) && nameOf(old) === nameOf(entry);
    return cluster !== undefined && !inEitherSide(cluster).some(wasSo);
  }

  private rowsToFill(pairing: Pairing<Entry, Item>): Map<ClusterMerge, Change<FileRecord>[]> {
    const changes = new Map<ClusterMerge, Change<FileRecord>[]>();
    for (const [merge, entries] of this.resultsOf(pairing)) {
      const isMixed =
        merge.extras !== undefined && !merge.takesRecordsOf(this.chosen) && merge.cluster.hasRows;
      const own = isMixed ? entries.flatMap((entry) => rowsToFill(merge.cluster, entry)) : [];
      if (own.length > 0) changes.set(merge, own);
    }
    return changes;
  }

  private resultsOf({ unchanged, successors }: Pairing<Entry, Item>): Map<ClusterMerge, Entry[]> {
    const results = new Map<ClusterMerge, Entry[]>();
    for (const [entry, item] of [
      ...unchanged,
      ...Array.from(successors, ({ from, to }) => [from, to] as const),
    ]) {
      const merge = this.merges.get(item);
      if (merge) addTo(results, merge, entry);
    }
    return results;
  }

  private *write<Ref>(
    changes: ReadonlyMap<ClusterMerge | undefined, Change<Ref>[]>,
    plan: (changes: Change<Ref>[]) => Work<Step[]>,
  ): Work<WriteFailure[]> {
    const refusal = yield* this.tryPlan(plan([...changes.values()].flat()), { isTrial: false });
    if (refusal === undefined) return [];
    const failures: WriteFailure[] = [];
    for (const [merge, own] of changes) {
      const reason = yield* this.tryPlan(plan(own), { isTrial: true });
      if (reason !== undefined) failures.push({ merge, reason });
    }
    return failures.length > 0 ? failures : [{ merge: undefined, reason: refusal }];
  }

  /** The reason why the format refuses the changes, if it does. */
  private *tryPlan(planning: Work<Step[]>, { isTrial }: { isTrial: boolean }): Work<string | undefined> {
    try {
      const steps = yield* planning;
      // Git has decided which files there are, and what they are called.
      const edits = steps.flatMap((step) =>
        step.type === 'edit' && step.path === this.copy.path ? step.edits : [],
      );
      if (!isTrial) yield* this.copy.apply(edits);
      return undefined;
    } catch (error) {
      if (!(error instanceof SynListError)) throw error;
      return `The two sides cannot be written together: ${error instanceof FileError ? error.reason : error.message}`;
    }
  }

  /** Gives the pairing as it is afterwards. */
  private *restoreComments(pairing: Pairing<Entry, Item>): Work<Pairing<Entry, Item>> {
    const needsThem = ({ conflict, comments, strategy }: ClusterMerge): boolean =>
      conflict !== undefined && comments.length > 0 && strategy !== 'chosen side';
    if (this.chosen === 'base' || !this.plan.merges.some(needsThem)) return pairing;
    const edits = [...this.resultsOf(pairing)]
      .filter(([merge]) => needsThem(merge))
      .flatMap(([{ comments }, entries]) =>
        restoringComments(comments, recordsOf(entries), this.copy.source.format, this.eol),
      );
    if (edits.length === 0) return pairing;
    yield* this.copy.apply(edits);
    return yield* this.compare();
  }

  /** What either side has written beside the items, and the result does not show even with its comments restored. */
  private *lossesIn(pairing: Pairing<Entry, Item>): Work<WriteFailure[]> {
    const { chosen } = this;
    const results = this.resultsOf(yield* this.restoreComments(pairing));
    const failures: WriteFailure[] = [];
    yield* forEach(this.plan.merges, (merge) => {
      const { cluster, strategy } = merge;
      if (cluster.list !== this.list || chosen === 'base' || strategy === 'chosen side') return;
      const entries = results.get(merge) ?? [];
      const lost =
        firstLoss(recordsOf(entries), merge, chosen, this.copy.source.format) ?? lostSide(cluster, entries);
      if (lost === undefined) return;
      failures.push({
        merge,
        reason: `Both sides change ${quotedNameOf(cluster)}, and ${lost} cannot be carried over.`,
      });
    });
    return failures;
  }
}

function accepting(entry: Entry, item: Item): Change<Entry> {
  const accepted: RecordItem = { ...editedTo(entry, item, true), dropsPointer: true };
  return update(entry, accepted);
}

/** Where both branches mirror every term, so must their merge. */
function lostSide(cluster: Cluster, results: readonly Entry[]): string | undefined {
  const { keyOf } = cluster;
  const unmirroredIn = ({ terms, records }: Entry): string[] => {
    const names = new Set(records.map((record) => keyOf(record.terms[0]!)));
    return terms.filter((term) => !names.has(keyOf(term)));
  };
  const sides = inEitherSide(cluster);
  if (!sides.some(isMirrored) || sides.flatMap(unmirroredIn).length > 0) return undefined;
  const [term] = results.flatMap(unmirroredIn);
  return term === undefined ? undefined : `the entry of ${quote(term)}`;
}

/** The entry with another item's terms, of which those that it has already stay in their order. */
function editedTo(entry: Entry, item: Item, keepsCells: boolean): Item {
  const [name, ...others] = item.terms as [string, ...string[]];
  const wanted = new Set(others);
  // Some files repeat the name among the synonyms.
  if (entry.terms[0] === name) wanted.add(name);
  else wanted.delete(name);
  const kept = entry.terms.filter((term, at) => wanted.has(term) && (at > 0 || term !== name));
  const had = new Set([name, ...kept]);
  const terms = [name, ...kept, ...new Set(others.filter((term) => !had.has(term)))];
  const keepsAttributes = keepsCells || areSameAttributes(entry.attributes, item.attributes);
  return { terms, attributes: keepsAttributes ? entry.attributes : item.attributes };
}

/**
 * Where each row repeats its item's terms, a term that one side has added to all of them also belongs in the rows that
 * the other side has added or edited. The item alone does not show that, since it has a term if any row has.
 */
function rowsToFill({ lineages }: Cluster, entry: Entry): Change<FileRecord>[] {
  if (entry.records.length < 2 || entry.records[0]!.grouping !== 'repeated') return [];
  const isInEveryRow = (term: string) => (of: Entry) => of.records.every(({ terms }) => terms.includes(term));
  const lineage = lineages.find((one) => inEitherSide(one).some(({ terms }) => terms[0] === entry.terms[0]));
  const { base = [], ours = [], theirs = [] } = lineage ?? {};
  const spread = entry.terms.filter(
    (term) =>
      [...ours, ...theirs].some(isInEveryRow(term)) &&
      !(base.length > 0 && base.every(({ terms }) => terms.includes(term))),
  );
  return entry.records.flatMap((record) => {
    const missing = spread.filter((term) => !record.terms.includes(term));
    return missing.length > 0
      ? update(record, { terms: [...record.terms, ...missing], attributes: record.attributes })
      : [];
  });
}
