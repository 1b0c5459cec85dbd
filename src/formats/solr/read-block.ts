import { type Block, interned, NO_FAULTS, type SourceFile } from '../../model/block';
import { CONFLICT_MARKER, conflictFault } from '../../model/conflict-marker';
import { NO_ATTRIBUTES } from '../../model/item';
import { type FileRecord, FullRecord } from '../../model/record';
import { type LineResult, readLine } from './syntax/read-line';

const LINE = /([^\r\n]*)(\r\n?|\n)?/y;

/** Reads a line, with its line break, as one block. */
export function readBlock(file: SourceFile, source: string, start: number): Block | FileRecord {
  LINE.lastIndex = start;
  const [text, line = '', lineBreak] = LINE.exec(source)!;
  const { faults, content }: LineResult = CONFLICT_MARKER.test(line)
    ? { faults: [conflictFault({ start: 0, end: line.length })] }
    : readLine(line);
  const block: Block = {
    file,
    start,
    text,
    reach: text.length,
    next: lineBreak && 'line',
    faults: faults.length > 0 ? interned(faults) : NO_FAULTS,
    list: '',
  };
  if (!content) return block;
  const { terms, termOffsets, targets, grouping } = content;
  return new FullRecord(block, {
    terms,
    termOffsets,
    targets,
    grouping,
    attributes: NO_ATTRIBUTES,
    bodyStart: 0,
    bodyEnd: line.length,
  });
}
