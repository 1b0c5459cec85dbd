import { addTo, ensure } from '../../base/collections';
import { forEach, type Work } from '../../base/work';
import type { Item } from '../../core/item';
import type { KeyFunction } from '../../core/policy';
import type { Format } from '../../formats/format';
import type { Block } from '../../model/block';
import type { Entry, FileRecord } from '../../model/record';
import { type Particulars, particularsOf } from '../particulars';
import { type Cluster, clustersOf, type Sides, type Versions } from './clusters';
import { idClashesAmong } from './id-clashes';
import { Disagreement, mergeCluster } from './merge-items';
import { type MergedRows, mergeRows } from './merge-rows';
import type { Side } from './side';

export interface Conflict {
  readonly reason: string;
  /** The sides do not disagree. The merge has only found no way to write what both want. */
  readonly isTechnical?: boolean;
}

/** What has been decided about a cluster so far. */
export interface Matter {
  readonly cluster: Cluster;
  readonly items: readonly Item[];
  readonly rows?: MergedRows | undefined;
  /** Absent where the guest has changed nothing, so that the host's text stays. */
  readonly particulars: Versions<Particulars[]> | undefined;
  /** The guest's records are taken as they are written, since writing their items anew has lost something. */
  isVerbatim: boolean;
  conflict?: Conflict;
}

/**
 * All that is known of a merge before any text is written. The result is the text of one side, the host, with the changes
 * of the other, the guest, worked into it.
 */
export class Ledger {
  readonly matters: Matter[] = [];
  private readonly byRecord = new Map<Block, Matter>();
  private readonly byKey = new Map<string, { keyOf: KeyFunction; matters: Map<string, Matter[]> }>();
  private readonly particulars = new Map<Block, Particulars>();

  private constructor(
    readonly host: Side,
    readonly guest: Side,
  ) {}

  static *of(sides: Sides, host: Side, guest: Side): Work<Ledger> {
    const ledger = new Ledger(host, guest);
    const edited = editedRecords(guest);
    for (const list of host.pairings.keys()) {
      const { dataset } = (host.version.lists.get(list) ??
        guest.version.lists.get(list) ??
        host.base.lists.get(list))!;
      const touched: Entry[] = [];
      yield* forEach(guest.pairings.get(list)!.unchanged, ([old, fresh]) => {
        if (edited.has(old) || edited.has(fresh)) touched.push(old);
      });
      ledger.byKey.set(list, { keyOf: dataset.policy.keyOf, matters: new Map() });
      const clusters = yield* clustersOf(sides, dataset, touched);
      const clashes = idClashesAmong(clusters, host.base.entriesOf(list), dataset.source.format);
      yield* forEach(clusters, (cluster) => ledger.enter(cluster, edited, clashes.get(cluster)));
    }
    return ledger;
  }

  /** For a record of any of the three versions. */
  matterOf(record: Block): Matter | undefined {
    return this.byRecord.get(record);
  }

  /** For a record that the guest has changed, and for the others of its cluster. */
  particularsOf(record: Block): Particulars {
    return this.particulars.get(record)!;
  }

  /** Those that have the term in any version. */
  mattersWith(list: string | undefined, term: string): readonly Matter[] {
    const index = list === undefined ? undefined : this.byKey.get(list);
    return index?.matters.get(index.keyOf(term)) ?? [];
  }

  private enter(cluster: Cluster, edited: ReadonlySet<Entry>, idClash: string | undefined): void {
    const { format } = this.host.version.source;
    const entries = [...cluster.base, ...cluster.ours, ...cluster.theirs];
    const noted = (of: readonly Entry[]): Particulars[] =>
      recordsOf(of).map((record) =>
        ensure(this.particulars, record, () => particularsOf(format, record, cluster.hasRows)),
      );
    const particulars = entries.some((entry) => edited.has(entry))
      ? { base: noted(cluster.base), ours: noted(cluster.ours), theirs: noted(cluster.theirs) }
      : undefined;
    const matter: Matter = { cluster, particulars, isVerbatim: false, ...verdictOn(cluster, format) };
    if (idClash !== undefined) matter.conflict ??= { reason: idClash };

    this.matters.push(matter);
    for (const record of recordsOf(entries)) this.byRecord.set(record, matter);
    const { matters } = this.byKey.get(cluster.list)!;
    for (const key of new Set(entries.flatMap(({ terms }) => terms.map(cluster.keyOf))))
      addTo(matters, key, matter);
  }
}

export function recordsOf(entries: readonly Entry[]): FileRecord[] {
  return entries.flatMap(({ records }) => records);
}

function verdictOn(cluster: Cluster, format: Format): Pick<Matter, 'items' | 'rows' | 'conflict'> {
  try {
    return { items: mergeCluster(cluster), rows: mergeRows(cluster, format) };
  } catch (error) {
    if (error instanceof Disagreement) return { items: [], conflict: { reason: error.message } };
    throw error;
  }
}

/** The entries, the base's and the side's, with a record that the other does not have letter for letter. */
function editedRecords({ base, version, places, placesInBase }: Side): Set<Entry> {
  const edited = new Set<Entry>();
  for (const [one, other, placesInOther] of [
    [base, version, places],
    [version, base, placesInBase],
  ] as const) {
    one.blocks.forEach((block, at) => {
      if (block.text !== other.blocks[placesInOther[at]!]?.text && one.isRecord(block))
        edited.add(block.entry);
    });
  }
  return edited;
}
