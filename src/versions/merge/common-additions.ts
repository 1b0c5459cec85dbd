import { groupBy } from '../../base/collections';
import type { Block } from '../../model/block';
import type { FileRecord } from '../../model/record';
import { marksOf } from '../record-extras';
import { inEitherSide } from '../sides';
import type { Branch } from './branch';
import { withoutLayout } from './merge-text';
import type { MergePlan } from './plan';
import { RowKeys, summaryOf } from './rows';

/** For each block that the incoming has added and the target has added too, its place in the target. */
export function findCommonAdditions(plan: MergePlan): Map<number, number> {
  const { target, incoming } = plan;
  const lineages = new Map<Block, number>();
  for (const [at, lineage] of plan.merges.flatMap(({ cluster }) => cluster.lineages).entries())
    for (const { records } of inEitherSide(lineage)) for (const record of records) lineages.set(record, at);

  const labelOf = (branch: Branch, at: number, gap: number): string | undefined => {
    const block = branch.version.blocks[at]!;
    const { list, next, text } = block;
    if (branch.version.isRecord(block)) return JSON.stringify([lineages.get(block), ...rowOf(block, plan)]);
    const key = branch.version.keyOf(block);
    if (key !== undefined) return JSON.stringify([list, key]);
    if (list === undefined) return JSON.stringify([list, next, withoutLayout(text)]);
    return text.trim() === '' ? undefined : JSON.stringify([list, gap, withoutLayout(text)]);
  };
  const additionsOf = (branch: Branch): [at: number, label: string | undefined][] => {
    const additions: [number, string | undefined][] = [];
    let gap = -1;
    branch.placesInBase.forEach((place, at) =>
      place < 0 ? additions.push([at, labelOf(branch, at, gap)]) : (gap = place),
    );
    return additions;
  };

  const waiting = groupBy(additionsOf(target).reverse(), ([, label]) => label);
  const additions = additionsOf(incoming);
  const common = new Map<number, number>();
  for (const [at, label] of additions) {
    const match = label === undefined ? undefined : waiting.get(label)?.pop();
    if (match) common.set(at, match[0]);
  }

  // A blank line is the same one only where what follows it is.
  const blanks = new Set(waiting.get(undefined)?.map(([at]) => at));
  for (const [at, label] of additions.reverse()) {
    const before = (common.get(at + 1) ?? -1) - 1;
    if (label === undefined && blanks.delete(before)) common.set(at, before);
  }
  return common;
}

/** What tells a record from the others of its item. */
function rowOf(record: FileRecord, plan: MergePlan): string[] {
  if (!record.grouping) return plan.mergeOf(record)?.cluster.hasRows ? [record.terms[0]!] : [];
  const row = RowKeys.for(plan.target.version.source.format, [record])?.read(record);
  const marks = !row && plan.mergeOf(record)?.cluster.hasRows ? marksOf(record, true) : [];
  const cells = row ? [summaryOf(row.cells)] : marks;
  return record.grouping === 'repeated' ? cells : [...record.terms.slice(1).sort(), ...cells];
}
