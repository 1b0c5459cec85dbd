import { groupBy } from '../../base/collections';
import type { Block } from '../../model/block';
import type { FileRecord } from '../../model/record';
import { marksOf } from '../particulars';
import type { Ledger } from './ledger';
import { withoutLayout } from './merge-text';
import { RowReader, summaryOf } from './rows';
import type { Side } from './side';

/** For each block that the guest has added and the host has added too, its place in the host. */
export function findTwins(ledger: Ledger): Map<number, number> {
  const { host, guest } = ledger;
  const lineages = new Map<Block, number>();
  for (const [at, lineage] of ledger.matters.flatMap(({ cluster }) => cluster.lineages).entries())
    for (const { records } of [...lineage.ours, ...lineage.theirs])
      for (const record of records) lineages.set(record, at);

  const labelOf = (side: Side, at: number, gap: number): string | undefined => {
    const block = side.version.blocks[at]!;
    const { list, next, text } = block;
    if (side.version.isRecord(block)) return JSON.stringify([lineages.get(block), ...rowOf(block, ledger)]);
    const key = side.version.keyOf(block);
    if (key !== undefined) return JSON.stringify([list, key]);
    if (list === undefined) return JSON.stringify([list, next, withoutLayout(text)]);
    return text.trim() === '' ? undefined : JSON.stringify([list, gap, withoutLayout(text)]);
  };
  const additionsOf = (side: Side): [at: number, label: string | undefined][] => {
    const additions: [number, string | undefined][] = [];
    let gap = -1;
    side.placesInBase.forEach((place, at) =>
      place < 0 ? additions.push([at, labelOf(side, at, gap)]) : (gap = place),
    );
    return additions;
  };

  const waiting = groupBy(additionsOf(host).reverse(), ([, label]) => label);
  const additions = additionsOf(guest);
  const twins = new Map<number, number>();
  for (const [at, label] of additions) {
    const twin = label === undefined ? undefined : waiting.get(label)?.pop();
    if (twin) twins.set(at, twin[0]);
  }

  // A blank line is the same one only where what follows it is.
  const blanks = new Set(waiting.get(undefined)?.map(([at]) => at));
  for (const [at, label] of additions.reverse()) {
    const before = (twins.get(at + 1) ?? -1) - 1;
    if (label === undefined && blanks.delete(before)) twins.set(at, before);
  }
  return twins;
}

/** What tells a record from the others of its item. */
function rowOf(record: FileRecord, ledger: Ledger): string[] {
  if (!record.grouping) return [];
  const row = RowReader.for(ledger.host.version.source.format, [record])?.read(record);
  const marks = !row && ledger.matterOf(record)?.cluster.hasRows ? marksOf(record, true) : [];
  const cells = row ? [summaryOf(row.cells)] : marks;
  return record.grouping === 'repeated' ? cells : [...record.terms.slice(1).sort(), ...cells];
}
