/**
 * A record may be a line of thirty characters, where a `FullRecord` with its offsets takes three hundred bytes. Those
 * that hold nothing but terms keep only these, share what is the same for all, and work the rest out again.
 */
import { type Fault, NO_FAULTS, type SourceFile } from './block';
import { type Attributes, NO_ATTRIBUTES } from './item';
import type { AttributeFinder, Entry, FileRecord, RecordContent } from './record';

/** What the lean records of one list in one file have in common. */
export class RecordOrigin {
  private latest: { readonly record: FileRecord; readonly content: RecordContent } | undefined;

  /** `readAgain` is given the text of a record's block. */
  constructor(
    readonly file: SourceFile,
    readonly list: string,
    readonly next: string | undefined,
    private readonly readAgain: (text: string) => RecordContent,
    readonly findAttribute?: AttributeFinder,
  ) {}

  /** Whoever asks for one offset of a record asks for more. */
  contentOf(record: FileRecord): RecordContent {
    if (this.latest?.record !== record) this.latest = { record, content: this.readAgain(record.text) };
    return this.latest.content;
  }
}

export abstract class LeanRecord implements FileRecord {
  entry: Entry = this;
  abstract readonly reach: number;
  abstract readonly terms: readonly string[];

  constructor(
    private readonly origin: RecordOrigin,
    public start: number,
    readonly text: string,
  ) {}

  get file(): SourceFile {
    return this.origin.file;
  }

  get next(): string | undefined {
    return this.origin.next;
  }

  get list(): string {
    return this.origin.list;
  }

  get faults(): readonly Fault[] {
    return NO_FAULTS;
  }

  get attributes(): Attributes {
    return NO_ATTRIBUTES;
  }

  get findAttribute(): AttributeFinder | undefined {
    return this.origin.findAttribute;
  }

  get termOffsets(): readonly number[] {
    return this.origin.contentOf(this).termOffsets;
  }

  get bodyStart(): number {
    return this.origin.contentOf(this).bodyStart;
  }

  get bodyEnd(): number {
    return this.origin.contentOf(this).bodyEnd;
  }

  get records(): readonly FileRecord[] {
    return [this];
  }
}

/** One that is an item by itself. */
export class ItemRecord extends LeanRecord {
  constructor(
    origin: RecordOrigin,
    start: number,
    text: string,
    readonly reach: number,
    readonly terms: readonly string[],
  ) {
    super(origin, start, text);
  }
}
