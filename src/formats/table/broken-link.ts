import { quote } from '../../base/wording';
import { compareBlocks } from '../../model/block';
import { isLinked, isStranded, type LinkedRecord, type RowIds } from '../../model/links';
import { merge } from '../../model/operations';
import type { ListRule } from '../../model/rule';
import { isTable, schemaIn } from './read/reader';

/** Each row of a chain follows it, so a very long one is given up. */
const MOST_STEPS = 100;

export const brokenLink: ListRule = {
  scope: 'list',
  name: 'broken-link',
  severity: 'error',

  *suspects(list) {
    const hasLinks = [...list.source.files()].some((file) => isTable(file) && schemaIn(file).links);
    const stranded = hasLinks ? yield* list.select(isStranded) : [];
    return [...stranded, ...Array.from(list.ids.rowsThatShare(), ({ entry }) => entry)];
  },
  check(entry, report, { ids }) {
    for (const record of entry.records) {
      if (!isLinked(record)) return;
      const { id, idSpan, targetSpan } = record.link;
      const term = record.own.terms[0]!;
      const first = ids.rowsWith(record.file, id).reduce((a, b) => (compareBlocks(a, b) < 0 ? a : b), record);
      if (first !== record) {
        const message = `${quote(term)} has the id ${quote(id)}, which is that of ${nameIn(first)}. Give it an id of its own.`;
        report({ ...idSpan, record, term }, message);
      }
      if (record.isStranded)
        report({ ...targetSpan, record, term }, `${quote(term)} ${troubleOf(record, ids)}`);
    }
  },
  fixes({ ref: entry }, list, record) {
    const end = isLinked(record) && record.isStranded ? pathFrom(record, list.ids).at(-1)! : undefined;
    if (!end || end.link.target !== undefined) return [];
    return [
      { title: `Point at ${nameIn(end)}`, changes: (options) => merge(list, end.entry, [entry], options) },
    ];
  },
};

function troubleOf(row: LinkedRecord, ids: RowIds): string {
  const target = row.link.target!;
  const [next, another] = ids.rowsWith(row.file, target);
  if (!next)
    return `points at the id ${quote(target)}, which is unknown: no row has it. Correct or remove it.`;
  if (another)
    return `points at the id ${quote(target)}, which several rows have. Give each an id of its own.`;
  const path = pathFrom(row, ids);
  const end = path.at(-1)!;
  if (path.indexOf(end) < path.length - 1)
    return `points at ${nameIn(next)}, and from there the rows point at each other in a loop. Let one of them point at nothing.`;
  const accepted = end.link.target === undefined ? `${nameIn(end)}, where the chain ends` : 'an accepted row';
  return `points at ${nameIn(next)}, which is itself a synonym. Point it at ${accepted}.`;
}

/** From a row to the last that its pointers lead to, or to the first that they lead to again. */
function pathFrom(row: LinkedRecord, ids: RowIds): LinkedRecord[] {
  const path = [row];
  for (let { target } = row.link; target !== undefined && path.length < MOST_STEPS;) {
    const [next, another] = ids.rowsWith(row.file, target);
    if (!next || another || path.push(next) > path.indexOf(next) + 1) break;
    ({ target } = next.link);
  }
  return path;
}

function nameIn({ own }: LinkedRecord): string {
  return quote(own.terms[0]!);
}
