import type { Block, BlockReader, SourceFile } from '../../model/block';

/** Enough for a few records, so that a keystroke seldom needs a second helping. */
const LEAST_WIDENING = 1024;

/** Reads blocks from a text that comes in pieces, holding no more of it in one string than a block needs. */
export class BlockWindow {
  private offset = 0;

  /** `text` begins at the offset `start` of the file, and `rest` is all that follows it. */
  constructor(
    private readonly file: SourceFile,
    private readonly readBlock: BlockReader,
    private start: number,
    private text: string,
    private readonly rest: Iterator<string, undefined>,
  ) {}

  /** The next block; or `undefined` if the window had to be widened first, which is a good moment to pause. */
  read(state: string): Block | undefined {
    const block = this.readBlock(this.file, this.text, this.offset, state);
    if (this.offset + block.reach >= this.text.length && this.widen()) return undefined;
    block.start += this.start;
    this.offset += block.text.length;
    return block;
  }

  /** False at the end of the file. Doubling what is unread keeps the retries linear. */
  private widen(): boolean {
    const pieces = [this.text.slice(this.offset)];
    for (let wanted = Math.max(pieces[0]!.length, LEAST_WIDENING); wanted > 0;) {
      const piece = this.rest.next().value;
      if (piece === undefined) break;
      pieces.push(piece);
      wanted -= piece.length;
    }
    if (pieces.length === 1) return false;
    this.start += this.offset;
    this.offset = 0;
    this.text = pieces.join('');
    return true;
  }
}
