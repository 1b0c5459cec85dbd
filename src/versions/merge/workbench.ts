import { applyEdits, type TextEdit } from '../../base/text-edit';
import type { Work } from '../../base/work';
import type { Source } from '../../dataset/source';
import type { Block } from '../../model/block';
import type { FileContent } from '../../model/files';

/** Each edit moves all the blocks after it, so beyond this many it is quicker to read the file anew. */
const MOST_FOLLOWED = 100;

/** The host's source, on which a merge is tried, read back and perhaps taken back. */
export class Workbench {
  text: string;
  private undoings: TextEdit[][] = [];

  constructor(
    readonly source: Source,
    readonly path: string,
    private readonly original: FileContent,
  ) {
    this.text = original.text;
  }

  get blocks(): readonly Block[] {
    return this.source.file(this.path)!.blocks;
  }

  *apply(edits: readonly TextEdit[]): Work {
    const sorted = edits.toSorted((a, b) => a.start - b.start);
    let growth = 0;
    const undoing = sorted.map(({ start, end, text }) => {
      const moved = start + growth;
      growth += text.length - (end - start);
      return { start: moved, end: moved + text.length, text: this.text.slice(start, end) };
    });
    this.undoings.push(undoing);
    yield* this.follow(sorted);
  }

  *reset(): Work {
    const undoings = this.undoings.reverse();
    this.undoings = [];
    if (undoings.flat().length > MOST_FOLLOWED) yield* this.read(this.original.text);
    else for (const edits of undoings) yield* this.follow(edits);
  }

  *read(text: string): Work {
    this.text = text;
    const { encoding, hasBom } = this.original;
    yield* this.source.setFiles([[this.path, { text, encoding, hasBom }]]);
  }

  private *follow(edits: readonly TextEdit[]): Work {
    if (edits.length === 0) return;
    this.text = applyEdits(this.text, edits);
    if (edits.length > MOST_FOLLOWED) yield* this.read(this.text);
    else for (const edit of edits.toReversed()) yield* this.source.edit(this.path, edit);
  }
}
