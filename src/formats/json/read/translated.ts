import { shifted, type Span } from '../../../base/text-edit';
import type { Block } from '../../../model/block';

/** A block in another syntax, which has been translated into JSON to be read. */
export interface Translated extends Block {
  readonly json: Block;
  /** From a span of the whole JSON to one of the file. */
  readonly translation: { place(span: Span): Span };
}

export function isTranslated(block: Block): block is Translated {
  return 'json' in block;
}

/** For whoever scans a block's text again. */
export function asJson<Kind extends Block>(block: Kind): Kind {
  return isTranslated(block) ? (block.json as Kind) : block;
}

/** Where a span of `asJson(block)` stands within the block itself. */
export function fromJson(block: Block, span: Span): Span {
  if (!isTranslated(block)) return span;
  const by = block.json.start;
  return withinBlock(block, block.translation.place({ start: by + span.start, end: by + span.end }));
}

/** What an alias stands for may have begun in an earlier block. */
export function withinBlock({ start: origin, text }: Pick<Block, 'start' | 'text'>, span: Span): Span {
  const { start, end } = shifted(span, -origin);
  const clamped = (offset: number): number => Math.min(Math.max(offset, 0), text.length);
  return { start: clamped(start), end: clamped(end) };
}
