import { shifted, type Span } from '../../base/text-edit';
import { type Block, blockIndexAt } from '../../model/block';
import { attributePlaceOf, termSpan } from '../../model/entry';
import { PARENT } from '../../model/item';
import { type Entry, type FileRecord, isRecord } from '../../model/record';
import { parentTermOf } from '../../model/tree';
import type { Dataset } from './dataset';
import type { Source } from './source';

/** What a position in a file points at. */
export interface Cursor {
  readonly dataset: Dataset;
  readonly entry: Entry;
  readonly record: FileRecord;
  /** The term there, in offsets of the file. Absent between the terms of an entry. */
  readonly term?: Span & { readonly text: string; readonly isParent: boolean };
}

export function cursorAt(source: Source, path: string, offset: number): Cursor | undefined {
  const record = blocksIn(source, path, { start: offset, end: offset })
    .filter(isRecord)
    .findLast(({ start, bodyStart, bodyEnd }) => start + bodyStart <= offset && offset <= start + bodyEnd);
  const dataset = record && source.datasetOf(record);
  if (!record || !dataset) return undefined;
  const cursor = { dataset, record, entry: record.entry };

  const holdsOffset = ({ start, end }: Span): boolean => start <= offset && offset <= end;
  const at = record.terms.findLastIndex((term, index) => term !== '' && holdsOffset(termSpan(record, index)));
  if (at >= 0)
    return { ...cursor, term: { ...termSpan(record, at), text: record.terms[at]!, isParent: false } };

  const parent = dataset.family === 'compartments' ? parentTermOf(record) : undefined;
  const span = parent === undefined ? undefined : shifted(attributePlaceOf(record, PARENT), record.start);
  if (parent === undefined || !span || !holdsOffset(span)) return cursor;
  return { ...cursor, term: { start: span.start, end: span.end, text: parent, isParent: true } };
}

/** The blocks that a span touches, those that only end or begin at its edges included. */
export function blocksIn(source: Source, path: string, { start, end }: Span): Block[] {
  const file = source.file(path);
  return file?.blocks.slice(blockIndexAt(file, start - 1), blockIndexAt(file, end) + 1) ?? [];
}
