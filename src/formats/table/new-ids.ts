/** The ids of new rows, in a table whose rows point at each other. */
import { groupBy } from '../../base/collections';
import type { TextEdit } from '../../base/text-edit';
import type { SourceFile } from '../../model/block';
import { isLinked, type LinkedRecord } from '../../model/links';
import { labelsOf } from './csv/columns';
import { scanRow } from './csv/rows';
import { schemaIn } from './read/reader';
import { idIn } from './schema/links';

/** An id that can be counted on from: a number, perhaps after a prefix. */
const NUMBERED = /^(\D*)(\d+)$/;

/**
 * What gives the next id at each call, or `undefined` if the ids are no series of numbers. It starts beyond all that
 * are pointed at too, lest a new row take over a broken pointer.
 */
export function idCounterFor(files: readonly SourceFile[]): (() => string) | undefined {
  const links = files.flatMap(({ blocks }) => blocks.filter(isLinked).map(({ link }) => link));
  const ids = links.map(({ id }) => id).filter(Boolean);
  const [prefix = '', another] = new Set(ids.map((id) => NUMBERED.exec(id)?.[1] ?? null));
  if (prefix === null || another !== undefined) return undefined;
  const highest = [...ids, ...links.flatMap(({ target }) => target ?? [])]
    .filter((id) => NUMBERED.exec(id)?.[1] === prefix)
    .map((id) => id.slice(prefix.length))
    .reduce((a, b) => (BigInt(a) > BigInt(b) ? a : b), '0');
  let last = BigInt(highest);
  return () => prefix + String(++last).padStart(highest.length, '0');
}

/**
 * Two branches that add a row each take the same next number, and the rows that point at it would then be mixed up. So
 * before a merge, a new row of theirs gets a further number, or else the one that ours has given to the same term.
 */
export function renumberNewRows(base: SourceFile, ours: SourceFile, theirs: SourceFile): TextEdit[][] {
  const nextId = idCounterFor([base, ours, theirs]);
  const { links, name } = schemaIn(theirs);
  if (!nextId || links!.id === name) return [];
  const old = new Set(base.blocks.filter(isLinked).map(({ link }) => link.id));
  const newRowsOf = ({ blocks }: SourceFile): LinkedRecord[] =>
    blocks.filter(isLinked).filter(({ link }) => link.id !== '' && !old.has(link.id));
  const taken = new Set(newRowsOf(ours).map(({ link }) => link.id));
  const namesakes = groupBy(newRowsOf(ours), ({ own }) => own.terms[0]);
  const renumbered = new Map<string, string>();
  for (const { own, link } of newRowsOf(theirs)) {
    const id = namesakes.get(own.terms[0])?.shift()?.link.id ?? (taken.has(link.id) ? nextId() : link.id);
    if (id !== link.id) renumbered.set(link.id, id);
  }
  return renumbered.size > 0 ? [[], [], editsFor(theirs, renumbered)] : [];
}

function editsFor(file: SourceFile, renumbered: ReadonlyMap<string, string>): TextEdit[] {
  const schema = schemaIn(file);
  const { id, target } = schema.links!;
  // A row also names its parent, or its basionym, by such an id.
  const columns = labelsOf(schema).flatMap((label, at) =>
    at === id || at === target || /(?:parent|original|basionym).*(?:id|key)$/i.test(label) ? at : [],
  );
  return file.blocks.filter(isLinked).flatMap((record) => {
    const { cells, cellStarts } = scanRow(record.text, 0, schema);
    return columns.flatMap((column) => {
      const before = idIn(cells[column]);
      const text = renumbered.get(before);
      const start = record.start + record.text.indexOf(before, cellStarts[column]);
      return text === undefined ? [] : { start, end: start + before.length, text };
    });
  });
}
