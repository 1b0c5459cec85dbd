import { NO_ATTRIBUTES } from '../../core/item';
import { type Block, type Fault, interned, NO_FAULTS, type SourceFile } from '../../model/block';
import { FileRecord } from '../../model/record';
import { CONFLICT_MARKER, conflictFault } from '../../syntax/conflict-marker';
import { hasNoWord, isComment, type Line, parseLine, type Piece } from './line';
import { errorsIn, pitfallsIn } from './pitfalls';

const LINE = /([^\r\n]*)(\r\n?|\n)?/y;

/** Reads a line, with its line break, as one block. */
export function readLine(file: SourceFile, source: string, start: number): Block | FileRecord {
  LINE.lastIndex = start;
  const [text, content = '', lineBreak] = LINE.exec(source)!;
  const blockWith = (faults: readonly Fault[]): Block => ({
    file,
    start,
    text,
    reach: text.length,
    next: lineBreak && 'line',
    faults: faults.length > 0 ? interned(faults) : NO_FAULTS,
    list: '',
  });
  if (content === '' || isComment(content)) return blockWith(NO_FAULTS);
  if (CONFLICT_MARKER.test(content)) return blockWith([conflictFault({ start: 0, end: content.length })]);

  const line = parseLine(content);
  const errors = errorsIn(content, line);
  const block = blockWith(errors.length > 0 ? errors : pitfallsIn(content, line));
  const pieces = itemPieces(line).filter(({ term }) => !hasNoWord(term));
  if (pieces.length === 0) return block;
  return new FileRecord(block, {
    terms: pieces.map(({ term }) => term),
    termOffsets: pieces.flatMap(({ termSpan }) => [termSpan.start, termSpan.end]),
    attributes: NO_ATTRIBUTES,
    bodyStart: 0,
    bodyEnd: content.length,
  });
}

/** The name first. A line that maps to several terms is no item. */
function itemPieces({ sides: [left = [], right, ...more] }: Line): readonly Piece[] {
  if (!right) return left;
  return right.length === 1 && more.length === 0 ? [...right, ...left] : [];
}

/** In `b, c => a` the name stands last. */
export function isOneWay({ termOffsets }: FileRecord): boolean {
  return termOffsets[0]! > (termOffsets[2] ?? Infinity);
}
