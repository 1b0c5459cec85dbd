/** Blocks of a file in another syntax, which has been translated into JSON to be read. */
import type { Span } from '../../../base/text-edit';
import { type Block, NO_FAULTS, type SourceFile } from '../../../model/block';
import { type Entry, type FileRecord, spanOfTerm } from '../../../model/record';

interface Places {
  /** From a span of the whole JSON to one of the file. */
  place(span: Span): Span;
}

export class TranslatedBlock<Json extends Block = Block> implements Block {
  readonly reach = 0;
  faults = NO_FAULTS;

  constructor(
    readonly file: SourceFile,
    public start: number,
    readonly text: string,
    readonly next: string | undefined,
    readonly json: Json,
    readonly translation: Places,
  ) {}

  get list(): string | undefined {
    return this.json.list;
  }
}

/** Few records are ever asked where their terms stand, so that is worked out only then. */
export class TranslatedRecord extends TranslatedBlock<FileRecord> implements FileRecord {
  entry: Entry = this;
  readonly terms = this.json.terms;
  readonly attributes = this.json.attributes;
  readonly grouping = this.json.grouping;
  readonly direction = this.json.direction;
  readonly scope = this.json.scope;
  readonly languages = this.json.languages;
  readonly localNames = this.json.localNames;
  private offsets: number[] | undefined;

  get records(): readonly FileRecord[] {
    return [this];
  }

  get termOffsets(): readonly number[] {
    return (this.offsets ??= this.terms.flatMap((_, at) => {
      const { start, end } = fromJson(this, spanOfTerm(this.json, at));
      return [start, end];
    }));
  }

  get bodyStart(): number {
    return this.body.start;
  }

  get bodyEnd(): number {
    return this.body.end;
  }

  findAttribute(_record: FileRecord, key: string): Span | undefined {
    const span = this.json.findAttribute?.(this.json, key);
    return span && fromJson(this, span);
  }

  private get body(): Span {
    return fromJson(this, { start: this.json.bodyStart, end: this.json.bodyEnd });
  }
}

/** For whoever scans a block's text again. */
export function asJson<Kind extends Block>(block: Kind): Kind {
  return block instanceof TranslatedBlock ? (block.json as Kind) : block;
}

/** Where a span of `asJson(block)` stands within the block itself. */
export function fromJson(block: Block, span: Span): Span {
  if (!(block instanceof TranslatedBlock)) return span;
  const by = asJson<Block>(block).start;
  return withinBlock(block, block.translation.place({ start: by + span.start, end: by + span.end }));
}

/** What an alias stands for may have begun in an earlier block. */
export function withinBlock({ start: origin, text }: Pick<Block, 'start' | 'text'>, span: Span): Span {
  const clamped = (offset: number): number => Math.min(Math.max(offset - origin, 0), text.length);
  return { start: clamped(span.start), end: clamped(span.end) };
}
