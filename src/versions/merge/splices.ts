import { addTo } from '../../base/collections';
import { editsBetween, type TextEdit } from '../../base/text-edit';
import type { Block } from '../../model/block';
import type { Format } from '../../model/format';

/** The text of a block, from whichever version. */
export interface BlockText {
  readonly text: string;
  /** What followed it there, and is therefore known to fit. */
  readonly next?: string;
}

export function blockTextAt(blocks: readonly Block[], at: number): BlockText {
  return { text: blocks[at]!.text, next: blocks[at + 1]?.text ?? '' };
}

/** Changes to a file in whole blocks. */
export class Splices {
  private readonly replaced = new Map<number, BlockText | undefined>();
  private readonly inserted = new Map<number, BlockText[]>();

  constructor(private readonly blocks: readonly Block[]) {}

  /** Without a text, the block is removed. */
  replace(at: number, part: BlockText | undefined): void {
    if (part?.text !== this.blocks[at]!.text) this.replaced.set(at, part);
  }

  insertBefore(at: number, part: BlockText): void {
    addTo(this.inserted, at, part);
  }

  toEdits({ splicing }: Format, eol: string): TextEdit[] {
    const { blocks, replaced, inserted } = this;
    const edits: TextEdit[] = [];
    const isTouched = (at: number): boolean => replaced.has(at) || inserted.has(at);
    let offset = 0;
    for (let at = 0; at <= blocks.length;) {
      if (!isTouched(at)) {
        offset += blocks[at++]?.text.length ?? 0;
        continue;
      }
      // The block before has a new neighbour, and so is a part of the edit.
      const parts = at > 0 ? [blockTextAt(blocks, at - 1)] : [];
      const before = blocks[at - 1];
      let old = parts[0]?.text ?? '';
      const start = offset - old.length;
      for (; isTouched(at); at++) {
        for (const part of inserted.get(at) ?? []) parts.push(part);
        const own = replaced.has(at) ? replaced.get(at) : blocks[at] && blockTextAt(blocks, at);
        if (own) parts.push(own);
        old += blocks[at]?.text ?? '';
      }
      const texts = parts
        .filter(({ text }) => text !== '')
        .map(({ text, next }, place, all) => {
          const following = all[place + 1]?.text ?? blocks[at]?.text ?? '';
          if (following === next) return text;
          return splicing ? splicing.adjoin(text, following, eol, before) : endLine(text, following, eol);
        });
      edits.push(...editsBetween(old, texts.join(''), start));
      offset = start + old.length;
    }
    return edits;
  }
}

function endLine(text: string, following: string, eol: string): string {
  return following === '' || /[\r\n]$/.test(text) ? text : text + eol;
}
