/** A search engine joins its inline rules with line breaks, so a string with `\n` in it holds several. Each is a block. */
import { shifted, type Span } from '../../../base/text-edit';
import type { Block, Fault, SourceFile } from '../../../model/block';
import { FullRecord } from '../../../model/record';
import { Parser } from '../syntax/parser';
import { readElement } from './read-entry';
import type { ScopeStack } from './scope-stack';

/** Its text is no JSON by itself. The first block of a string also has what stands before it, and the last what follows. */
export interface StringLine extends Block {
  /** The line as it is written, without its line break. */
  readonly line: Span;
  readonly isLast: boolean;
}

const LINE = /([^"\\\r\n]*(?:\\(?![nr]|u000[aAdD]).[^"\\\r\n]*)*)(\\r\\n|\\[nr]|\\u000[aAdD])?/y;

export function isStringLine(block: Block): block is StringLine {
  return 'line' in block;
}

export function isAtSeveralLines(parser: Parser): boolean {
  if (!parser.at('string')) return false;
  const literal = parser.raw();
  if (!literal.includes('\\')) return false;
  LINE.lastIndex = 1;
  return LINE.exec(literal)![2] !== undefined && LINE.lastIndex < literal.length - 1;
}

/** The block that starts at `start` has the line that starts at `from`. It has looked at least as far as `seen`. */
export function readStringLine(
  file: SourceFile,
  text: string,
  stack: ScopeStack,
  { start, from = start, seen = start }: { start: number; from?: number; seen?: number },
): StringLine {
  LINE.lastIndex = from;
  const [whole, written = '', lineBreak] = LINE.exec(text)!;
  const line = { start: from - start, end: from - start + written.length };
  const quoted = new Parser(`"${written}"`, 0);
  const content = readElement(quoted, 1 - line.start, stack.scope.schema!, stack.depth);

  const isLast = lineBreak === undefined;
  const after = isLast ? new Parser(text, Math.min(from + whole.length + 1, text.length)) : undefined;
  const end = after?.finishElement() ?? from + whole.length;
  const block: Block = {
    file,
    start,
    text: text.slice(start, end),
    reach: Math.max(seen, after?.reach ?? 0, end + '\\u000a'.length) - start,
    next: stack.inString(!isLast).state,
    faults: [
      ...moved(quoted.faultsBefore(Infinity), line.start - 1),
      ...moved(after?.faultsBefore(end) ?? [], line.end + 1),
    ],
    list: stack.scope.pointer,
  };
  const read = content
    ? new FullRecord(block, { ...content, bodyStart: line.start, bodyEnd: line.end })
    : block;
  return Object.assign(read, { line, isLast });
}

function moved(faults: readonly Fault[], by: number): Fault[] {
  return faults.map(({ repair, ...fault }) => ({
    ...shifted(fault, by),
    repair: repair && { ...repair, edit: shifted(repair.edit, by) },
  }));
}
