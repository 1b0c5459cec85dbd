import { addTo, ensure, groupBy } from '../../base/collections';
import { quote, quoteAll } from '../../base/wording';
import { forEach, type Work } from '../../base/work';
import type { Block } from '../../model/block';
import { canonicalCas } from '../../model/cas';
import { type Item, nameOf } from '../../model/item';
import type { KeyFunction } from '../../model/policy';
import type { Problem } from '../../model/problem';
import { type Entry, type FileRecord, isRecord } from '../../model/record';
import { secondCas } from '../../rules/item/second-cas';
import { extrasOf, type RecordExtras } from '../record-extras';
import {
  byVersion,
  inAnyVersion,
  inEitherSide,
  SIDES,
  type Sides,
  type VersionName,
  type Versions,
} from '../sides';
import { Branch } from './branch';
import { type Cluster, clustersOf, recordsOf, termsOf } from './clusters';
import { type Disputes, findDisputes, isRemoved } from './disputes';
import { idClashesAmong } from './id-clashes';
import { type KeptComment, undisputedComments } from './keep-comments';
import { mergeItems } from './merge-items';
import { type MergedRows, mergeRows } from './merge-rows';
import { soleTermOf } from './rows';
import type { Version } from './version';

/** The ways to write a cluster. Each is used only if the one before it does not read back as it should. */
const STRATEGIES = [
  /** The target's records are edited, and so keep their layout. */
  'edit',
  /** The incoming records are copied, since writing their items anew loses something. */
  'copy',
  /** A conflict: the records are the chosen side's, edited to hold the merged items. */
  'chosen records',
  /** A conflict: the records are the chosen side's, unchanged. */
  'chosen side',
] as const;

export class ClusterMerge {
  strategy: (typeof STRATEGIES)[number] = 'edit';
  private failure: string | undefined;
  private caveat = '';

  constructor(
    readonly cluster: Cluster,
    /** Absent where the incoming side has changed nothing, so that the target's text stays. */
    readonly extras: Versions<RecordExtras[]> | undefined,
    readonly disputes: Disputes,
    readonly rows: MergedRows | undefined,
    readonly comments: readonly KeptComment[],
  ) {}

  /** Why it is a conflict, if it is one. */
  get conflict(): string | undefined {
    const reason = [...this.disputes.reasons].join(' ') || this.failure;
    return reason && reason + this.caveat;
  }

  takesRecordsOf(chosen: VersionName): boolean {
    return this.strategy.startsWith('chosen') || (chosen === 'base' && this.conflict !== undefined);
  }

  /** Whether the record is in dispute as a whole, so that it is taken from the chosen side. */
  isDisputed(record: FileRecord, isRemovedByOne: boolean): boolean {
    const { disputes, rows } = this;
    // Where each term has a record, the record goes with its term.
    const term = soleTermOf(record);
    if (term !== undefined && disputes.hasTerm(term)) return true;
    // So does a new item that has no other, which both sides may have made in different ways.
    const isNew = (): boolean =>
      this.cluster.lineages.some((one) => one.base.length === 0 && inEitherSide(one).includes(record.entry));
    if (record.terms.every((one) => disputes.hasTerm(one)) && isNew()) return true;
    if (rows && disputes.rows.has(rows.keyOf(record))) return true;
    const isInLineage = [...disputes.lineages].some((one) => inAnyVersion(one).includes(record.entry));
    // A row that neither side has removed is merged cell by cell, whichever item it belongs to.
    return isInLineage && (!rows || isRemovedByOne);
  }

  itemsFor(chosen: VersionName): readonly Item[] {
    const { cluster, disputes } = this;
    if (chosen === 'base') return this.conflict === undefined ? this.itemsFor('ours') : cluster.base;
    return this.strategy === 'chosen side' ? cluster[chosen] : mergeItems(cluster, disputes, chosen);
  }

  /** Goes on to the next strategy. Returns whether there was one. */
  fallBack(reason: string): boolean {
    if (this.strategy === 'copy' && (this.disputeSharedTerms() || this.disputeMergedItems())) {
      this.strategy = 'edit';
      return true;
    }
    const next = STRATEGIES[STRATEGIES.indexOf(this.strategy) + 1];
    if (next === 'chosen side') this.takeChosenSide();
    else if (next) this.strategy = next;
    if (this.strategy !== 'copy') this.failure ??= reason;
    return next !== undefined;
  }

  /** Puts in dispute what an error of the merged list is about. Returns whether any of that is new. */
  disputeCauseOf({ rule, term, entry }: Problem, reason: string): boolean {
    const { cluster, disputes } = this;
    const before = disputes.size;
    if (disputes.reasons.size === 0 || (term !== undefined && !disputes.hasTerm(term)))
      disputes.reasons.add(reason);
    if (term === undefined) return disputes.size > before;

    const rivals = rule === secondCas.name ? entry!.terms.filter((one) => canonicalCas(one)) : [];
    for (const one of [term, ...rivals]) disputes.addTerm(one);
    // A value, such as a parent, may refer to the term, and the other side may have removed its item.
    for (const [key, value] of entry?.attributes ?? []) if (value === term) disputes.attributes.add(key);
    for (const lineage of cluster.lineages)
      if (isRemoved(lineage) && termsOf(inEitherSide(lineage)).has(term)) disputes.lineages.add(lineage);
    return disputes.size > before;
  }

  /** For a conflict that the disputes so far do not resolve. Returns whether anything was left to put in dispute. */
  widenDisputes(): boolean {
    if (this.disputeMergedItems()) return true;
    const isNew = this.strategy !== 'chosen side';
    this.takeChosenSide();
    return isNew;
  }

  /** The last resort, and the only one in which a choice decides more than the reason says. So the reason has to tell. */
  private takeChosenSide(): void {
    this.strategy = 'chosen side';
    if (this.cluster.changedBy.length > 0)
      this.caveat = " Each side is shown without the other's changes, so combine them by hand.";
  }

  /** In a conflict, the items that one side has merged stay apart if the other is chosen. Returns whether there are any. */
  private disputeMergedItems(): boolean {
    const { cluster, disputes } = this;
    if (disputes.reasons.size === 0) return false;
    const merged = cluster.lineages.filter((one) => one.base.length > 1 && !disputes.lineages.has(one));
    for (const lineage of merged) disputes.lineages.add(lineage);
    return merged.length > 0;
  }

  /** Some formats cannot even write a term that two items have, so no error shows it. Returns whether there is one. */
  private disputeSharedTerms(): boolean {
    const { cluster, disputes } = this;
    const sharedIn = (items: readonly Item[]): { term: string; names: string[] }[] => {
      const claims = items.flatMap((item) =>
        Array.from(new Map(item.terms.map((term) => [cluster.keyOf(term), term])), ([key, term]) => ({
          key,
          term,
          item,
        })),
      );
      return [...groupBy(claims, ({ key }) => key).values()]
        .filter(({ length }) => length > 1)
        .map((same) => ({ term: same[1]!.term, names: same.map(({ item }) => nameOf(item)) }));
    };
    const known = new Set(
      SIDES.flatMap((side) => sharedIn(cluster[side]).map(({ term }) => cluster.keyOf(term))),
    );
    const shared = SIDES.flatMap((side) => sharedIn(this.itemsFor(side))).filter(
      ({ term }) => !known.has(cluster.keyOf(term)) && !disputes.hasTerm(term),
    );
    for (const { term, names } of shared)
      if (!disputes.hasTerm(term))
        disputes.add(`The two sides give ${quote(term)} to different items: ${quoteAll(names)}.`, [term]);
    return shared.length > 0;
  }
}

/** Which side is the target, and what is to become of each cluster. */
export class MergePlan {
  readonly merges: ClusterMerge[] = [];
  private readonly byRecord = new Map<Block, ClusterMerge>();
  private readonly byKey = new Map<string, { keyOf: KeyFunction; merges: Map<string, ClusterMerge[]> }>();
  private readonly extras = new Map<Block, RecordExtras>();
  readonly target: Branch;
  readonly incoming: Branch;
  /** Neither side has reformatted the file, so the text of one fits into the other. */
  readonly hasSameLayout: boolean;
  /** The incoming side has moved blocks that stay where the target has them. */
  readonly dropsOrder: boolean;

  private constructor({ ours, theirs }: Sides<Branch>) {
    const [isOursRelaid, isTheirsRelaid] = [ours.hasNewLayout(), theirs.hasNewLayout()];
    // A rebase exchanges the sides, and must not undo a commit that reformats the file.
    const isTheirsTarget = !isOursRelaid && (isTheirsRelaid || (theirs.isSorted && !ours.isSorted));
    [this.target, this.incoming] = isTheirsTarget ? [theirs, ours] : [ours, theirs];
    this.hasSameLayout = !isOursRelaid && !isTheirsRelaid;
    this.dropsOrder = ours.isSorted && theirs.isSorted;
  }

  static *of(versions: Versions<Version>): Work<MergePlan> {
    const branches = {
      ours: yield* Branch.of('ours', versions),
      theirs: yield* Branch.of('theirs', versions),
    };
    const plan = new MergePlan(branches);
    const { target, incoming } = plan;
    const edited = incoming.editedEntries();
    for (const list of target.pairings.keys()) {
      const { dataset } = (target.version.lists.get(list) ??
        incoming.version.lists.get(list) ??
        target.base.lists.get(list))!;
      const touched: Entry[] = [];
      yield* forEach(incoming.pairings.get(list)!.unchanged, ([old, fresh]) => {
        if (edited.has(old) || edited.has(fresh)) touched.push(old);
      });
      plan.byKey.set(list, { keyOf: dataset.policy.keyOf, merges: new Map() });
      const clusters = yield* clustersOf(branches, dataset, touched);
      const clashes = idClashesAmong(clusters, target.base.entriesOf(list), dataset.source.format);
      yield* forEach(clusters, (cluster) => {
        const [merge, clash] = [plan.add(cluster, edited), clashes.get(cluster)];
        if (!clash) return;
        merge.disputes.reasons.add(clash.reason);
        merge.disputes.attributes.add(clash.key);
        // The writer cannot take any other id out of a record, but gives a new one to a record that it makes.
        const isAttribute = inEitherSide(cluster).some(({ attributes }) => attributes.has(clash.key));
        if (!isAttribute || cluster.hasRows) merge.strategy = 'chosen records';
      });
    }
    return plan;
  }

  /**
   * Makes one conflict of the result's records that have the same id. Those of the chosen side keep it, and the writer makes
   * the others anew. Returns whether any of that is new.
   */
  disputeId(records: readonly FileRecord[], reason: string): boolean {
    const merges = new Set(records.flatMap(({ list, terms }) => this.mergesWith(list, terms.at(-1)!)));
    const pending = [...merges].filter(({ strategy }) => !strategy.startsWith('chosen'));
    if (pending.length === 0) return false;
    for (const merge of pending) merge.strategy = 'chosen records';
    const reasons = [...[...merges].flatMap(({ disputes }) => [...disputes.reasons]), reason];
    for (const { disputes } of merges) {
      disputes.reasons.clear();
      for (const one of reasons) disputes.add(one);
    }
    return true;
  }

  /** For a record of any of the three versions. */
  mergeOf(record: Block): ClusterMerge | undefined {
    return this.byRecord.get(record);
  }

  /** For a record that the incoming side has changed, and for the others of its cluster. */
  extrasOf(record: Block): RecordExtras {
    return this.extras.get(record)!;
  }

  /** Those that have the term in any version. */
  mergesWith(list: string | undefined, term: string): readonly ClusterMerge[] {
    const index = list === undefined ? undefined : this.byKey.get(list);
    return index?.merges.get(index.keyOf(term)) ?? [];
  }

  /** The conflict that a block of any text is a part of. A block that is no record takes part through its key. */
  conflictOf(block: Block): string | undefined {
    if (isRecord(block))
      return this.mergesWith(block.list, block.terms[0]!).find(({ conflict }) => conflict)?.conflict;
    const key = block.list === undefined ? undefined : this.target.version.keyOf(block);
    if (key === undefined) return undefined;
    return this.mergesWith(block.list, key).find(({ disputes }) => disputes.hasTerm(key))?.conflict;
  }

  private add(cluster: Cluster, edited: ReadonlySet<Entry>): ClusterMerge {
    const { format } = this.target.version.source;
    const entries = inAnyVersion(cluster);
    const read = (version: VersionName): RecordExtras[] =>
      recordsOf(cluster[version]).map((record) =>
        ensure(this.extras, record, () => extrasOf(format, record, cluster.hasRows)),
      );
    const extras = entries.some((entry) => edited.has(entry)) ? byVersion(read) : undefined;
    const disputes = findDisputes(cluster);
    const rows = mergeRows(cluster, format, disputes);
    const merge = new ClusterMerge(cluster, extras, disputes, rows, undisputedComments(cluster, format));

    this.merges.push(merge);
    for (const record of recordsOf(entries)) this.byRecord.set(record, merge);
    const { merges } = this.byKey.get(cluster.list)!;
    for (const key of new Set(Array.from(termsOf(entries), cluster.keyOf))) addTo(merges, key, merge);
    return merge;
  }
}
