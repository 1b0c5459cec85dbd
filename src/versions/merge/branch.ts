import { addTo, groupBy } from '../../base/collections';
import { forEach, type Work } from '../../base/work';
import type { Block } from '../../model/block';
import { ownersOf } from '../../model/catalog';
import { type Entry, type FileRecord } from '../../model/record';
import { inOrder, matchEqual, SAME_TEXT } from '../align';
import { isSameItem, type Pairing, pairItems } from '../pair-items';
import { areSameExtras, marksOf, extrasOf } from '../record-extras';
import { withoutLayout } from './merge-text';
import { RowReader, soleTermOf, summaryOf } from './rows';
import type { Version } from './version';

export type SideName = 'ours' | 'theirs';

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
    readonly name: SideName,
    readonly base: Version,
    readonly version: Version,
  ) {
    this.placesInBase = new Int32Array(version.blocks.length).fill(-1);
    this.places = new Int32Array(base.blocks.length).fill(-1);
  }

  static *of(
    name: SideName,
    versions: Readonly<Record<'base' | SideName, Version>>,
    lists: ReadonlySet<string>,
  ): Work<Branch> {
    const { base, [name]: version } = versions;
    const side = new Branch(name, base, version);
    for (const list of lists) {
      const dataset = version.lists.get(list)?.dataset;
      const keyOf = (dataset ?? base.lists.get(list)?.dataset)?.policy.keyOf ?? String;
      const owners = dataset && ((term: string) => ownersOf(dataset, term));
      side.pairings.set(list, yield* pairItems(base.entriesOf(list), version.entriesOf(list), keyOf, owners));
    }
    yield* matchEqual(base.blocks, version.blocks, SAME_TEXT, (old, fresh) => side.pair(old, fresh));
    yield* side.pairRecords(versions[name === 'ours' ? 'theirs' : 'ours']);
    side.pairOtherBlocks();
    const stays = inOrder(side.placesInBase);
    side.placesInBase.forEach((place, at) => place >= 0 && !stays[at] && side.moved.add(at));
    return side;
  }

  /** The item that one of the base's is here, or is a part of. */
  counterpartOf(entry: Entry): Entry | undefined {
    const { unchanged, successors, heirs } = this.pairings.get(entry.records[0]!.list!)!;
    return unchanged.get(entry) ?? successors.get(entry) ?? heirs.get(entry);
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
    const isMerged = (entry: Entry): boolean => this.pairings.get(entry.records[0]!.list!)!.heirs.has(entry);
    // An item's own records come first. Those of one that it has absorbed go on only where it has room for several.
    for (const absorbed of [false, true]) {
      yield* forEach(olds, ([entry, places]) => {
        const candidates = news.get(this.counterpartOf(entry)!);
        if (!candidates || isMerged(entry) !== absorbed || (absorbed && !entry.records[0]!.grouping)) return;
        const reader = RowReader.for(base.source.format, entry.records);
        const pairBy = (
          olds: readonly number[],
          news: readonly number[],
          labels: readonly RecordLabel[],
        ): void => {
          for (const labelOf of labels) this.pairBy(olds, news, (block) => labelOf(block as FileRecord));
        };
        const { byTerms, byValues } = labelsForRecords(reader);
        const isPlain = !absorbed && !entry.records[0]!.grouping;
        if (!isPlain) pairBy(places, candidates, byTerms);
        // The rest may be respellings. A row never is, and neither is a record whose term has only gone to another
        // item, or one for a term that the other side has added too.
        if (reader?.hasRowForEachTerm) return;
        pairBy(
          places.filter((at) => !hasTermOf(version, base.blocks[at] as FileRecord)),
          candidates.filter((at) => !hasTermOf(other, version.blocks[at] as FileRecord)),
          [...(isPlain ? [] : [byValues]), ...(absorbed ? [] : [() => ''])],
        );
      });
    }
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
    this.pairBy(olds, news, ({ list, text }) => JSON.stringify([list, withoutLayout(text)]));
    const hasKey = (block: Block): boolean => base.keyOf(block) !== undefined;
    this.pairBy(olds, news, (block) =>
      hasKey(block) ? JSON.stringify([block.list, base.keyOf(block)]) : undefined,
    );
    this.pairBy(olds, news, (block) => (block.list === undefined && !hasKey(block) ? block.next : undefined));

    const gaps = new Map<Block, number>();
    let gap = -1;
    base.blocks.forEach((block, at) => (this.places[at]! < 0 ? gaps.set(block, gap) : (gap = at)));
    gap = -1;
    this.placesInBase.forEach((place, at) =>
      place < 0 ? gaps.set(version.blocks[at]!, gap) : (gap = place),
    );
    this.pairBy(olds, news, (block) =>
      !hasKey(block) && block.text.trim() ? JSON.stringify([block.list, gaps.get(block)]) : undefined,
    );
  }

  /** Pairs, in their order, those of the blocks that are still unpaired and have the same label. */
  private pairBy(
    olds: readonly number[],
    news: readonly number[],
    labelOf: (block: Block) => string | undefined,
  ): void {
    const left = news.filter((at) => this.placesInBase[at]! < 0).reverse();
    const waiting = groupBy(left, (at) => labelOf(this.version.blocks[at]!));
    waiting.delete(undefined);
    for (const old of olds) {
      const fresh = this.places[old]! < 0 ? waiting.get(labelOf(this.base.blocks[old]!))?.pop() : undefined;
      if (fresh !== undefined) this.pair(old, fresh);
    }
  }
}

/** Whether the record is for one term alone, and the version has that term. */
function hasTermOf(version: Version, record: FileRecord): boolean {
  const [term, dataset] = [soleTermOf(record), version.lists.get(record.list!)?.dataset];
  return term !== undefined && dataset !== undefined && ownersOf(dataset, term).length > 0;
}

type RecordLabel = (record: FileRecord) => string;

/** What may show two of an item's records to be versions of one, the surest first. */
function labelsForRecords(reader: RowReader | undefined): { byTerms: RecordLabel[]; byValues: RecordLabel } {
  const synonymsOf = (record: FileRecord): string => record.terms.slice(1).join('\0');
  const cellsOf = (record: FileRecord): string =>
    reader ? summaryOf(reader.read(record).cells) : marksOf(record, true).join('\0');
  const both = (record: FileRecord): string => `${synonymsOf(record)}\n${cellsOf(record)}`;
  const byKey = reader ? [(record: FileRecord) => reader.read(record).key] : [];
  return { byTerms: [both, ...byKey, synonymsOf], byValues: cellsOf };
}
