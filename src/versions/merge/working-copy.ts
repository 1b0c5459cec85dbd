import { applyEdits, type TextEdit } from '../../base/text-edit';
import type { Work } from '../../base/work';
import type { Source } from '../../engine/dataset/source';
import type { BlockFile } from '../../engine/reader/block-file';
import { type Block, blockIndexAt } from '../../model/block';
import type { FileContent } from '../../model/files';

/** The target's source, on which a merge is tried, read back and perhaps taken back. */
export class WorkingCopy {
  private undoings: TextEdit[][] = [];

  constructor(
    readonly source: Source,
    readonly path: string,
    private readonly original: FileContent,
  ) {}

  /** A large file takes long to put together, so this is for when the work is done. */
  get text(): string {
    return this.file.text;
  }

  get blocks(): readonly Block[] {
    return this.file.blocks;
  }

  private get file(): BlockFile {
    return this.source.file(this.path)!;
  }

  *apply(edits: readonly TextEdit[]): Work {
    const sorted = edits.toSorted((a, b) => a.start - b.start);
    let growth = 0;
    const undoing = sorted.map(({ start, end, text }) => {
      const moved = start + growth;
      growth += text.length - (end - start);
      return { start: moved, end: moved + text.length, text: this.slice(start, end) };
    });
    this.undoings.push(undoing);
    yield* this.follow(sorted);
  }

  *reset(): Work {
    const undoings = this.undoings.reverse();
    this.undoings = [];
    if (!this.file.canFollow(undoings.flat())) yield* this.read(this.original.text);
    else for (const edits of undoings) yield* this.follow(edits);
  }

  private *read(text: string): Work {
    const { encoding, hasBom } = this.original;
    yield* this.source.setFiles([[this.path, { text, encoding, hasBom }]]);
  }

  private slice(start: number, end: number): string {
    const blocks = this.blocks.slice(blockIndexAt(this.file, start), blockIndexAt(this.file, end) + 1);
    const text = blocks.map((block) => block.text).join('');
    return text.slice(start - blocks[0]!.start, end - blocks[0]!.start);
  }

  private *follow(edits: readonly TextEdit[]): Work {
    if (!this.file.canFollow(edits)) yield* this.read(applyEdits(this.text, edits));
    else for (const edit of edits.toReversed()) yield* this.source.edit(this.path, edit);
  }
}
