import { lastAtMost } from './binary-search';

/** Both count from 0. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Turns offsets into lines and columns. It reads only as far into the text as it is asked to. */
export class LineIndex {
  private readonly starts = [0];
  private readonly pieces: Iterator<string, undefined>;
  private piece: string | undefined = '';
  private pieceStart = 0;
  private pieceOffset = 0;
  private hasReturns: boolean | undefined;

  /** Pieces of a text must not divide a carriage return from its line feed. */
  constructor(text: string | Iterator<string, undefined>) {
    this.pieces = typeof text === 'string' ? [text].values() : text;
  }

  positionAt(offset: number): Position {
    this.readPast(offset);
    const line = lastAtMost(this.starts.length, (index) => this.starts[index]!, offset);
    return { line, column: offset - this.starts[line]! };
  }

  private readPast(offset: number): void {
    const { starts } = this;
    let lastStart = starts.at(-1)!;
    while (this.piece !== undefined && this.pieceStart <= offset && lastStart <= offset) {
      this.pieceOffset = endOfLine(
        this.piece,
        this.pieceOffset,
        (this.hasReturns ??= this.piece.includes('\r')),
      );
      if (this.pieceOffset > 0) starts.push((lastStart = this.pieceStart + this.pieceOffset));
      else {
        this.pieceStart += this.piece.length;
        this.piece = this.pieces.next().value;
        this.hasReturns = undefined;
      }
    }
  }
}

const LINE_BREAK = /\r\n?|\n/g;

/** The offset after the next line break, or 0. Most texts have only line feeds, which are quicker to find. */
function endOfLine(text: string, from: number, hasReturns: boolean): number {
  if (!hasReturns) return text.indexOf('\n', from) + 1;
  LINE_BREAK.lastIndex = from;
  return LINE_BREAK.test(text) ? LINE_BREAK.lastIndex : 0;
}
