import { addTo, groupBy } from '../../base/collections';
import { forEach, type Work } from '../../base/work';
import { matchEqual } from '../../matching/pairing/align';
import { pairVersions } from '../../matching/pairing/pair-datasets';
import { isSameItem, type Pairing } from '../../matching/pairing/pair-items';
import type { Block } from '../../model/block';
import { ownersOf } from '../../model/catalog';
import { isMirrored } from '../../model/entry';
import type { Entry, FileRecord } from '../../model/record';
import { areSameExtras, extrasOf, marksOf } from '../record-extras';
import { OTHER, type Side, type Versions, VERSIONS } from '../sides';
import { inOrder, SAME_TEXT } from './align-blocks';
import { withoutLayout } from './merge-text';
import { RowKeys, soleTermOf, summaryOf } from './rows';
import type { Version } from './version';

const RECORDS_SAMPLED = 100;
const MOST_SINGLE_MOVES = 20;

/** What one side has made of the base: of each item, and of each block of text. */
export class Branch {
  /** By the key of each list. */
  readonly pairings = new Map<string, Pairing<Entry, Entry>>();
  /** For each of its blocks, the place of the base's block that it is a version of, or -1 if it is new. */
  readonly placesInBase: Int32Array;
  /** The other way round, with -1 for a block that it has removed. */
  readonly places: Int32Array;
  /** The places of its blocks that have left the base's order. */
  readonly moved = new Set<number>();

  private constructor(
    readonly name: Side,
    readonly base: Version,
    readonly version: Version,
  ) {
    this.placesInBase = new Int32Array(version.blocks.length).fill(-1);
    this.places = new Int32Array(base.blocks.length).fill(-1);
  }

  static *of(name: Side, versions: Versions<Version>): Work<Branch> {
    const { base, [name]: version } = versions;
    const branch = new Branch(name, base, version);
    for (const list of new Set(VERSIONS.flatMap((one) => [...versions[one].lists.keys()]))) {
      const dataset = version.lists.get(list)?.dataset;
      const keyOf = (dataset ?? base.lists.get(list)?.dataset)?.policy.keyOf ?? String;
      const owners = dataset && ((term: string) => ownersOf(dataset, term));
      branch.pairings.set(
        list,
        yield* pairVersions(base.entriesOf(list), version.entriesOf(list), keyOf, owners),
      );
    }
    yield* matchEqual(base.blocks, version.blocks, SAME_TEXT, (old, fresh) => branch.pair(old, fresh));
    yield* branch.pairRecords(versions[OTHER[name]]);
    branch.pairOtherBlocks();
    const stays = inOrder(branch.placesInBase);
    branch.placesInBase.forEach((place, at) => place >= 0 && !stays[at] && branch.moved.add(at));
    return branch;
  }

  /** The item that one of the base's is here, or is a part of. */
  counterpartOf(entry: Entry): Entry | undefined {
    const { unchanged, successors, heirs } = this.pairings.get(entry.records[0]!.list!)!;
    return unchanged.get(entry) ?? successors.targetOf(entry) ?? heirs.get(entry);
  }

  /** It has an order of its own, and has not just moved a few blocks. */
  get isSorted(): boolean {
    return this.moved.size > MOST_SINGLE_MOVES;
  }

  /** Whether its records are written in another way than the base's, so that text from elsewhere would not fit in. */
  hasNewLayout(): boolean {
    const { base, version, places } = this;
    const pairs: [FileRecord, FileRecord][] = [];
    for (let at = 0; at < places.length && pairs.length < RECORDS_SAMPLED; at++) {
      const [old, fresh] = [base.blocks[at]!, version.blocks[places[at]!]];
      if (fresh && base.isRecord(old) && version.isRecord(fresh)) pairs.push([old, fresh]);
    }
    const { format } = base.source;
    const layoutOf = ({ text, bodyEnd }: FileRecord): string =>
      text.slice(0, bodyEnd) + text.slice(bodyEnd).replace(',', '');
    const rewritten = pairs.filter(([old, fresh]) => layoutOf(old) !== layoutOf(fresh));
    const relaid = rewritten.filter(
      ([old, fresh]) =>
        isSameItem(old, fresh) && areSameExtras(extrasOf(format, old, false), extrasOf(format, fresh, false)),
    );
    if (2 * relaid.length > pairs.length) return true;
    // A new column changes the header and every row.
    const isEdited = (block: Block, at: number): boolean =>
      !base.isRecord(block) && block.text !== version.blocks[places[at]!]?.text;
    return pairs.length > 0 && rewritten.length === pairs.length && base.blocks.some(isEdited);
  }

  /** The entries, the base's and its own, with a record that the other does not have letter for letter. */
  editedEntries(): Set<Entry> {
    const edited = new Set<Entry>();
    const compare = (one: Version, other: Version, places: Int32Array): void =>
      one.blocks.forEach((block, at) => {
        if (block.text !== other.blocks[places[at]!]?.text && one.isRecord(block)) edited.add(block.entry);
      });
    compare(this.base, this.version, this.places);
    compare(this.version, this.base, this.placesInBase);
    return edited;
  }

  private pair(old: number, fresh: number): void {
    this.places[old] = fresh;
    this.placesInBase[fresh] = old;
  }

  /** A record that was edited is found through its item. */
  private *pairRecords(other: Version): Work {
    const { base, version } = this;
    const unpaired = (of: Version, places: Int32Array): Map<Entry, number[]> => {
      const byEntry = new Map<Entry, number[]>();
      of.blocks.forEach(
        (block, at) => places[at]! < 0 && of.isRecord(block) && addTo(byEntry, block.entry, at),
      );
      return byEntry;
    };
    const [olds, news] = [unpaired(base, this.places), unpaired(version, this.placesInBase)];
    // A side of a mirrored item is known by its name, in whichever item it stands now.
    if ([...olds.keys(), ...news.keys()].some(isMirrored)) this.pairSides(olds, news);
    const isMerged = (entry: Entry): boolean => this.pairings.get(entry.records[0]!.list!)!.heirs.has(entry);
    // An item's own records come first. Those of one that it has absorbed go on only where it has room for several.
    for (const absorbed of [false, true]) {
      yield* forEach(olds, ([entry, places]) => {
        const candidates = news.get(this.counterpartOf(entry)!);
        if (!candidates || isMerged(entry) !== absorbed || (absorbed && !entry.records[0]!.grouping)) return;
        const reader = RowKeys.for(base.source.format, entry.records);
        const { byTerms, byValues } = labelsForRecords(reader);
        const isPlain = !absorbed && !entry.records[0]!.grouping;
        if (!isPlain) this.pairBy(places, candidates, byTerms);
        // The rest may be respellings. A row never is, and neither is a record whose term has only gone to another
        // item, or one for a term that the other side has added too.
        if (reader?.hasRowForEachTerm) return;
        this.pairBy(
          places.filter((at) => !hasTermOf(version, base.blocks[at] as FileRecord)),
          candidates.filter((at) => !hasTermOf(other, version.blocks[at] as FileRecord)),
          [...(isPlain ? [] : [byValues]), ...(absorbed ? [] : [() => ''])],
        );
      });
    }
  }

  /** Takes the mirrored entries out of both maps, with the records that are paired. */
  private pairSides(olds: Map<Entry, number[]>, news: Map<Entry, number[]>): void {
    const names = new Set<string>();
    for (const entry of [...olds.keys(), ...news.keys()].filter(isMirrored))
      for (const { terms } of entry.records) names.add(terms[0]!);
    const byName = ({ list, terms: [name] }: FileRecord): string | undefined =>
      names.has(name!) ? JSON.stringify([list, name]) : undefined;
    this.pairBy([...olds.values()].flat(), [...news.values()].flat(), [byName]);
    for (const [unpaired, places] of [
      [olds, this.places],
      [news, this.placesInBase],
    ] as const)
      for (const [entry, own] of unpaired)
        if (isMirrored(entry) || places[own[0]!]! >= 0) unpaired.delete(entry);
  }

  /** Other blocks are found by their key, their words, or their place. */
  private pairOtherBlocks(): void {
    const { base, version } = this;
    const unpaired = (of: Version, places: Int32Array): number[] => {
      const found: number[] = [];
      places.forEach((place, at) => place < 0 && !of.isRecord(of.blocks[at]!) && found.push(at));
      return found;
    };
    const [olds, news] = [unpaired(base, this.places), unpaired(version, this.placesInBase)];
    const hasKey = (block: Block): boolean => base.keyOf(block) !== undefined;
    this.pairBy(olds, news, [
      ({ list, text }) => JSON.stringify([list, withoutLayout(text)]),
      (block) => (hasKey(block) ? JSON.stringify([block.list, base.keyOf(block)]) : undefined),
      (block) => (block.list === undefined && !hasKey(block) ? block.next : undefined),
    ]);

    // For each block that is still unpaired, the place in the base of the last paired one before it.
    const gaps = new Map<Block, number>();
    let gap = -1;
    base.blocks.forEach((block, at) => (this.places[at]! < 0 ? gaps.set(block, gap) : (gap = at)));
    gap = -1;
    this.placesInBase.forEach((place, at) =>
      place < 0 ? gaps.set(version.blocks[at]!, gap) : (gap = place),
    );
    this.pairBy(olds, news, [
      (block) =>
        !hasKey(block) && block.text.trim() ? JSON.stringify([block.list, gaps.get(block)]) : undefined,
    ]);
  }

  /** For each kind of label in turn, pairs in their order the blocks that are still unpaired and have the same one. */
  private pairBy<Of extends Block>(
    olds: readonly number[],
    news: readonly number[],
    labels: readonly Label<Of>[],
  ): void {
    for (const labelOf of labels) {
      const left = news.filter((at) => this.placesInBase[at]! < 0).reverse();
      const waiting = groupBy(left, (at) => labelOf(this.version.blocks[at] as Of));
      waiting.delete(undefined);
      for (const old of olds.filter((at) => this.places[at]! < 0)) {
        const fresh = waiting.get(labelOf(this.base.blocks[old] as Of))?.pop();
        if (fresh !== undefined) this.pair(old, fresh);
      }
    }
  }
}

/** Whether the record is for one term alone, and the version has that term. */
function hasTermOf(version: Version, record: FileRecord): boolean {
  const [term, dataset] = [soleTermOf(record), version.lists.get(record.list!)?.dataset];
  return term !== undefined && dataset !== undefined && ownersOf(dataset, term).length > 0;
}

type Label<Of = FileRecord> = (block: Of) => string | undefined;

/** What may show two of an item's records to be versions of one, the surest first. */
function labelsForRecords(reader: RowKeys | undefined): { byTerms: Label[]; byValues: Label } {
  const synonymsOf = (record: FileRecord): string => record.terms.slice(1).join('\0');
  const cellsOf = (record: FileRecord): string =>
    reader ? summaryOf(reader.read(record).cells) : marksOf(record, true).join('\0');
  const both = (record: FileRecord): string => `${synonymsOf(record)}\n${cellsOf(record)}`;
  const byKey = reader ? [(record: FileRecord) => reader.read(record).key] : [];
  return { byTerms: [both, ...byKey, synonymsOf], byValues: cellsOf };
}
