/** Brings a draft's items into line with those that the merge calls for, and reads the result back. */
import { addTo, groupBy } from '../../base/collections';
import { quote } from '../../base/wording';
import { forEach, map, type Work } from '../../base/work';
import { type Change, ownersOf } from '../../core/catalog';
import { SynListError } from '../../core/errors';
import { type Item, nameOf, NO_ATTRIBUTES } from '../../core/item';
import { update } from '../../core/operations';
import type { Dataset } from '../../dataset/dataset';
import { planChanges } from '../../edit/plan';
import type { Format } from '../../formats/format';
import type { Step } from '../../model/change';
import { FileError } from '../../model/files';
import type { Entry, FileRecord } from '../../model/record';
import { matchEqual } from '../align';
import { hasSameTerms, isSameItem, type Pairing, pairItems, SAME_ITEM } from '../pair-items';
import { firstNotCarried, ONE_WAY, particularsOf } from '../particulars';
import type { Lineage } from './clusters';
import { rowsToFill } from './fill-rows';
import { type Ledger, type Matter, recordsOf } from './ledger';
import { firstRowNotCarried } from './merge-rows';
import type { SideName } from './side';
import type { Workbench } from './workbench';

/** Something that is not as it should be in a draft. Without a matter, nothing tells where it comes from. */
export interface Flaw {
  readonly matter: Matter | undefined;
  readonly reason: string;
}

export class Settlement {
  /** The items that the list is to have: those that neither side has touched, and the others. */
  private readonly untouched: Item[] = [];
  private readonly matters = new Map<Item, Matter>();

  constructor(
    private readonly ledger: Ledger,
    private readonly bench: Workbench,
    private readonly list: string,
    private readonly favoured: SideName,
  ) {}

  *run(): Work<Flaw[]> {
    yield* this.collectWanted();
    let pairing = yield* this.compare();
    let changes = this.changesFor(pairing);
    if (changes.size > 0 && !changes.has(undefined) && this.dataset) {
      const refusals = yield* this.write(changes, (all) => planChanges(this.dataset!, all));
      if (refusals.length > 0) return refusals;
      pairing = yield* this.compare();
      changes = this.changesFor(pairing);
    }
    if (changes.size === 0) {
      const rows = this.rowsToFill(pairing);
      if (rows.size === 0) return yield* this.lossesIn(pairing);
      const { source } = this.bench;
      const refusals = yield* this.write(rows, (all) =>
        source.format.write(source, this.dataset!.header, all, {}),
      );
      return refusals.length > 0 ? refusals : yield* this.lossesIn(yield* this.compare());
    }
    return Array.from(changes, ([matter, [change]]) => ({
      matter,
      reason: `The changes to ${quote(nameOf(change!.type === 'create' ? change!.item : change!.ref))} cannot be written together.`,
    }));
  }

  private get dataset(): Dataset | undefined {
    return this.bench.source.datasets.find(({ header }) => header.list === this.list);
  }

  private *collectWanted(): Work {
    const { ledger, list } = this;
    const waiting = new Set(ledger.matters.filter(({ cluster }) => cluster.list === list));
    const take = (matter: Matter): void => {
      for (const item of matter.conflict ? matter.cluster[this.favoured] : matter.items)
        this.matters.set(item, matter);
    };
    yield* forEach(ledger.host.version.entriesOf(list), (entry) => {
      const matter = ledger.matterOf(entry.records[0]!);
      if (!matter) this.untouched.push(entry);
      else if (waiting.delete(matter)) take(matter);
    });
    waiting.forEach(take);
  }

  private *compare(): Work<Pairing<Entry, Item>> {
    const { dataset } = this;
    const entries = yield* map(dataset?.refs() ?? [], (entry) => entry);
    const [isPlaced, isFound] = [new Uint8Array(entries.length), new Uint8Array(this.untouched.length)];
    yield* matchEqual(entries, this.untouched, SAME_ITEM, (at, place) => (isPlaced[at] = isFound[place] = 1));
    const wanted = [...this.matters.keys(), ...this.untouched.filter((_, at) => !isFound[at])];
    const pairing = yield* pairItems(
      entries.filter((_, at) => !isPlaced[at]),
      wanted,
      dataset?.policy.keyOf ?? String,
    );
    return { ...pairing, successors: this.withSameLineage(pairing) };
  }

  /** One side may have replaced all the terms that the other has left an item with. It is still that item. */
  private withSameLineage({ olds, news, successors, heirs }: Pairing<Entry, Item>): Map<Entry, Item> {
    const all = new Map(successors);
    const paired = new Set(successors.values());
    const unpaired = groupBy(
      news.filter((item) => !paired.has(item)),
      (item) => this.matters.get(item),
    );
    const hasName = ({ ours, theirs }: Lineage, { terms: [name] }: Item): boolean =>
      [...ours, ...theirs].some(({ terms }) => terms[0] === name);
    for (const entry of olds.filter((old) => !successors.has(old) && !heirs.has(old))) {
      const [matter] = this.ledger.mattersWith(this.list, nameOf(entry));
      const lineage = matter?.cluster.lineages.find((one) => hasName(one, entry));
      const items = unpaired.get(matter) ?? [];
      const at = lineage ? items.findIndex((item) => hasName(lineage, item)) : -1;
      if (at >= 0) all.set(entry, items.splice(at, 1)[0]!);
    }
    return all;
  }

  private changesFor(pairing: Pairing<Entry, Item>): Map<Matter | undefined, Change<Entry>[]> {
    const { unchanged, olds, news, successors, heirs, origins } = pairing;
    const changes = new Map<Matter | undefined, Change<Entry>[]>();
    const drafts = new Map(Array.from(successors, ([entry, item]) => [item, entry]));
    const inheriting = new Set(heirs.values());
    for (const item of news) {
      const [entry, matter] = [drafts.get(item), this.matters.get(item)];
      const keepsCells = matter?.cluster.hasRows === true;
      if (!entry) {
        const attributes = keepsCells ? NO_ATTRIBUTES : item.attributes;
        addTo(changes, matter, {
          type: 'create',
          item: { terms: item.terms, attributes },
          origin: origins.get(item),
        });
      } else if (!keepsCells || inheriting.has(item) || !hasSameTerms(entry, item))
        addTo(changes, matter, update(entry, editedTo(entry, item, keepsCells)));
    }
    const holders = new Set<Entry | undefined>();
    for (const entry of olds) {
      if (successors.has(entry)) continue;
      const heir = heirs.get(entry);
      const matter = (heir && this.matters.get(heir)) ?? this.ledger.mattersWith(this.list, nameOf(entry))[0];
      // An item that is right already may still inherit comments, and has to be written again for that.
      const holder = heir
        ? undefined
        : ownersOf(this.dataset!, nameOf(entry)).find((owner) => unchanged.has(owner));
      if (holder && !holders.has(holder)) addTo(changes, matter, update(holder, holder));
      holders.add(holder);
      addTo(changes, matter, { type: 'remove', ref: entry, heir: heir ? drafts.get(heir) : holder });
    }
    return changes;
  }

  private rowsToFill(pairing: Pairing<Entry, Item>): Map<Matter, Change<FileRecord>[]> {
    const changes = new Map<Matter, Change<FileRecord>[]>();
    for (const [matter, entries] of this.resultsOf(pairing)) {
      const isMixed = matter.particulars !== undefined && !matter.conflict && matter.cluster.hasRows;
      const own = isMixed ? entries.flatMap((entry) => rowsToFill(matter.cluster, entry)) : [];
      if (own.length > 0) changes.set(matter, own);
    }
    return changes;
  }

  private resultsOf({ unchanged, successors }: Pairing<Entry, Item>): Map<Matter, Entry[]> {
    const results = new Map<Matter, Entry[]>();
    for (const [entry, item] of [...unchanged, ...successors]) {
      const matter = this.matters.get(item);
      if (matter) addTo(results, matter, entry);
    }
    return results;
  }

  private *write<Ref>(
    changes: ReadonlyMap<Matter | undefined, Change<Ref>[]>,
    plan: (changes: Change<Ref>[]) => Work<Step[]>,
  ): Work<Flaw[]> {
    const refusal = yield* this.tryPlan(plan([...changes.values()].flat()), { isTrial: false });
    if (refusal === undefined) return [];
    const flaws: Flaw[] = [];
    for (const [matter, own] of changes) {
      const reason = yield* this.tryPlan(plan(own), { isTrial: true });
      if (reason !== undefined) flaws.push({ matter, reason });
    }
    return flaws.length > 0 ? flaws : [{ matter: undefined, reason: refusal }];
  }

  /** The reason why the format refuses the changes, if it does. */
  private *tryPlan(planning: Work<Step[]>, { isTrial }: { isTrial: boolean }): Work<string | undefined> {
    try {
      const steps = yield* planning;
      // Git has decided which files there are, and what they are called.
      const edits = steps.flatMap((step) =>
        step.type === 'edit' && step.path === this.bench.path ? step.edits : [],
      );
      if (!isTrial) yield* this.bench.apply(edits);
      return undefined;
    } catch (error) {
      if (!(error instanceof SynListError)) throw error;
      return `The two sides cannot be written together: ${error instanceof FileError ? error.reason : error.message}`;
    }
  }

  /** What either side has written beside the items, and the result does not show. */
  private *lossesIn(pairing: Pairing<Entry, Item>): Work<Flaw[]> {
    const results = this.resultsOf(pairing);
    const flaws: Flaw[] = [];
    yield* forEach(this.ledger.matters, (matter) => {
      const { cluster, rows, conflict } = matter;
      if (cluster.list !== this.list || conflict) return;
      const records = recordsOf(results.get(matter) ?? []);
      const lost = particularLostIn(records, matter, this.bench.source.format);
      const what =
        lost === undefined ? rows && firstRowNotCarried(rows, records) : `the change of ${quote(lost)}`;
      if (what === undefined) return;
      const name = quote(nameOf((cluster.base[0] ?? cluster.ours[0] ?? cluster.theirs[0])!));
      flaws.push({ matter, reason: `Both sides change ${name}, and ${what} cannot be carried over.` });
    });
    return flaws;
  }
}

function particularLostIn(
  records: readonly FileRecord[],
  { cluster, particulars, rows }: Matter,
  format: Format,
): string | undefined {
  if (!particulars) return undefined;
  const result = records.map((record) => particularsOf(format, record, cluster.hasRows));
  const isOneWay = (all: typeof result): boolean => all.some(({ marks }) => marks.includes(ONE_WAY));
  if (isOneWay(result) && !isOneWay([...particulars.ours, ...particulars.theirs])) return ONE_WAY;
  // A row's marks are its cells, which are compared row by row instead.
  return firstNotCarried(particulars, result, rows && ['comments', 'words']);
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
  const keepsAttributes =
    keepsCells || isSameItem({ terms, attributes: entry.attributes }, { terms, attributes: item.attributes });
  return { terms, attributes: keepsAttributes ? entry.attributes : item.attributes };
}
