import { lastAtMost } from './binary-search';

/** Both count from 0. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Turns offsets into lines and columns. It reads only as far into the text as it is asked to. */
export class LineIndex {
  private readonly starts = [0];
  private readonly lineBreak = /\r\n?|\n/g;
  private readonly pieces: Iterator<string, undefined>;
  private piece: string | undefined = '';
  private pieceStart = 0;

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
    while (this.piece !== undefined && this.pieceStart <= offset && this.starts.at(-1)! <= offset) {
      if (this.lineBreak.test(this.piece)) this.starts.push(this.pieceStart + this.lineBreak.lastIndex);
      else {
        this.pieceStart += this.piece.length;
        this.piece = this.pieces.next().value;
      }
    }
  }
}
