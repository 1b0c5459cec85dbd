import { applyEdits, compareSpans, shifted, type TextEdit } from '../../base/text-edit';
import { count } from '../../base/wording';
import { isTimeToPause, type Work } from '../../base/work';
import {
  type Block,
  blockIndexAt,
  type BlockReader,
  editedTextsOf,
  lengthOfFile,
  type SourceFile,
  START,
  textsOf,
} from '../../model/block';
import { FileError } from '../../model/files';
import { isRecord } from '../../model/record';
import type { Sheet } from '../../model/sheet';
import { BlockWindow } from './block-window';

export interface Replacement {
  readonly removed: readonly Block[];
  readonly added: readonly Block[];
}

/** More arguments than this could overflow the stack in `splice`. */
const MOST_SPLICED = 1000;
/** Each edit costs a pass over the entries after it, so beyond this many it is quicker to read the file again. */
const MOST_EDITS_FOLLOWED = 100;
/** VS Code reports thousands of edits as a single huge one, which could not be followed in slices. */
const LONGEST_EDIT_FOLLOWED = 1_000_000;
const MOVED_AT_ONCE = 10_000;
const READ_AT_ONCE = 250;
/** A blank line takes one byte, and its block a hundred. This is above the rows of a spreadsheet that is saved whole. */
const MOST_WITHOUT_TERMS = 1_500_000;

/**
 * A file held as its blocks. After an edit it reads again only from the first block that could have seen the
 * edit, until it is back in step with the old blocks. It never needs the whole text in one string.
 */
export class BlockFile implements SourceFile {
  blocks: Block[] = [];
  sheet: Sheet | undefined;
  private wholeText: string | undefined;
  private longestReach = 0;

  private constructor(
    readonly path: string,
    private readBlock: BlockReader,
  ) {}

  /** A text in one piece is kept as it is. A large one comes in several where joining them would take too long. */
  static *read(path: string, pieces: readonly string[], readBlock: BlockReader): Work<BlockFile> {
    const file = new BlockFile(path, readBlock);
    if (pieces.length === 1) file.wholeText = pieces[0];
    const rest = pieces.values();
    const window = new BlockWindow(file, readBlock, 0, rest.next().value ?? '', rest);
    for (let state: string | undefined = START, empty = 0; state !== undefined;) {
      const block = file.readFrom(window, state);
      if (block) state = block.next;
      if (block && !isRecord(block) && ++empty > MOST_WITHOUT_TERMS) {
        const limit = count(MOST_WITHOUT_TERMS);
        throw new FileError(
          path,
          `it has more than the limit of ${limit} lines or values that hold no term. Remove them.`,
        );
      }
      if (!block || isTimeToPause(file.blocks.push(block))) yield;
    }
    return file;
  }

  get text(): string {
    return (this.wholeText ??= joinText(this.blocks));
  }

  /** Whether it is quicker to take in the edits one by one than to read the file again. */
  canFollow(edits: readonly TextEdit[]): boolean {
    // A block that looks at the whole text has all of it read at each edit.
    const most = this.longestReach === Infinity ? 1 : MOST_EDITS_FOLLOWED;
    return (
      edits.length <= most &&
      edits.every(({ start, end, text }) => end - start + text.length <= LONGEST_EDIT_FOLLOWED)
    );
  }

  *edit(edit: TextEdit): Work<Replacement> {
    const old = this.blocks;
    let first = blockIndexAt(this, edit.start);
    while (first > 0 && hasSeen(old[first - 1]!, edit)) first--;
    // A block may have looked far beyond the ones that follow it, which stand if it comes out the same.
    const renewed = new Map<number, Block>();
    for (let index = first - 1; index >= 0 && old[index]!.start + this.longestReach >= edit.start; index--) {
      if (!hasSeen(old[index]!, edit)) continue;
      const block = yield* this.readOneAgain(index, edit);
      if (block.next === old[index]!.next && block.text === old[index]!.text) renewed.set(index, block);
      else {
        first = index;
        renewed.clear();
      }
    }
    const growth = growthOf(edit);
    const { added, resume } = yield* this.readAgain(first, edit, growth);

    const removed = old.slice(first, resume);
    for (let from = resume; from < old.length; from += MOVED_AT_ONCE) {
      const to = Math.min(from + MOVED_AT_ONCE, old.length);
      for (let index = from; index < to; index++) old[index]!.start += growth;
      yield;
    }
    if (added.length <= MOST_SPLICED) old.splice(first, removed.length, ...added);
    else this.blocks = old.slice(0, first).concat(added, old.slice(resume));
    for (const [index, block] of renewed) {
      removed.push(this.blocks[index]!);
      added.push((this.blocks[index] = block));
    }
    this.wholeText = undefined;
    return { removed, added };
  }

  /** Takes a reader that has seen a newer text. It may keep what it learns from the first block, so that is read again. */
  *changeReader(readBlock: BlockReader): Work<Replacement> {
    this.readBlock = readBlock;
    return yield* this.edit({ start: 0, end: 0, text: '' });
  }

  /**
   * The file as it would be read after the edits, by the reader for its new text. This one stays as it is. The elements
   * of a list that no edit reaches are shared with it, and so keep its offsets.
   */
  *preview(
    edits: readonly TextEdit[],
    readerFor: (pieces: readonly string[]) => BlockReader,
  ): Work<Replacement & { file: BlockFile; frame: Block[] }> {
    const old = this.blocks;
    const sorted = edits.toSorted(compareSpans);
    const pieces = yield* editedTextsOf(this, sorted);
    const file = new BlockFile(this.path, readerFor(pieces));
    const [removed, added, frame]: [Block[], Block[], Block[]] = [[], [], []];
    let [index, editsPassed, growth, offset] = [0, 0, 0, 0];
    const isOutdated = (block: Block): boolean => {
      let edit = sorted[editsPassed];
      for (; edit && edit.end < block.start; edit = sorted[++editsPassed]) growth += growthOf(edit);
      return block.start + growth < offset || (edit !== undefined && hasSeen(block, edit));
    };
    let window: BlockWindow | undefined;
    for (let state: string | undefined = START, nextPiece = 0; state !== undefined;) {
      // A reader may keep what it learns from the first block, so that one is always read.
      while (index < old.length && (index === 0 || isOutdated(old[index]!))) removed.push(old[index++]!);
      let block = old[index];
      if (block && block.start + growth === offset && old[index - 1]!.next === state) {
        if (block.list === undefined) block = { ...block, file, start: offset };
        [nextPiece, window] = [++index, undefined];
      } else {
        window ??= new BlockWindow(file, file.readBlock, offset, '', valuesFrom(pieces, nextPiece));
        while (!(block = window.read(state))) yield;
        added.push(block);
      }
      if (block.list === undefined) frame.push(block);
      offset += block.text.length;
      state = block.next;
      if (file.blocks.push(block) % (window ? READ_AT_ONCE : MOVED_AT_ONCE) === 0) yield;
    }
    return { file, frame, removed: removed.concat(old.slice(index)), added };
  }

  private readFrom(window: BlockWindow, state: string): Block | undefined {
    const block = window.read(state);
    if (block && block.reach > this.longestReach) this.longestReach = block.reach;
    return block;
  }

  /** Over the edited text, from block `first` on. */
  private windowFrom(first: number, edit: TextEdit): BlockWindow {
    const untouched = blockIndexAt(this, edit.end) + 1;
    const { start } = this.blocks[first]!;
    const edited = applyEdits(joinText(this.blocks.slice(first, untouched)), [shifted(edit, -start)]);
    return new BlockWindow(this, this.readBlock, start, edited, textsOf(this, untouched));
  }

  private *readOneAgain(index: number, edit: TextEdit): Work<Block> {
    const window = this.windowFrom(index, edit);
    for (;;) {
      const block = this.readFrom(window, this.blocks[index - 1]?.next ?? START);
      if (block) return block;
      yield;
    }
  }

  /** Reads the edited text from block `first` on. `resume` is the index of the first old block that still holds. */
  private *readAgain(
    first: number,
    edit: TextEdit,
    growth: number,
  ): Work<{ added: Block[]; resume: number }> {
    const old = this.blocks;
    const added: Block[] = [];
    const window = this.windowFrom(first, edit);
    let resume = blockIndexAt(this, edit.end) + 1;

    for (let state = old[first - 1]?.next ?? START; ;) {
      const block = this.readFrom(window, state);
      if (!block || isTimeToPause(added.push(block))) yield;
      if (!block) continue;
      if (block.next === undefined) return { added, resume: old.length };
      state = block.next;

      const endInOldText = block.start + block.text.length - growth;
      while (resume < old.length && old[resume]!.start < endInOldText) resume++;
      if (old[resume]?.start === endInOldText && old[resume - 1]!.next === state) return { added, resume };
    }
  }
}

/** Whether a file has exactly the text of the pieces. */
export function* holdsText(file: SourceFile, pieces: readonly string[]): Work<boolean> {
  let start = 0;
  for (const piece of pieces) {
    const blocks = file.blocks.slice(blockIndexAt(file, start), blockIndexAt(file, start + piece.length) + 1);
    if (!joinText(blocks).startsWith(piece, start - blocks[0]!.start)) return false;
    start += piece.length;
    yield;
  }
  return start === lengthOfFile(file);
}

function* valuesFrom(pieces: readonly string[], from: number): Generator<string, undefined> {
  for (let index = from; index < pieces.length; index++) yield pieces[index]!;
  return undefined;
}

function growthOf({ start, end, text }: TextEdit): number {
  return text.length - (end - start);
}

function hasSeen({ start, reach }: Block, edit: TextEdit): boolean {
  return start + reach >= edit.start;
}

function joinText(blocks: readonly Block[]): string {
  return blocks.map((block) => block.text).join('');
}
