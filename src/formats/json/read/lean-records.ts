/**
 * A member of a map of names or aliases may be a line of thirty characters, where a `FullRecord` with its offsets takes
 * three hundred bytes. These records keep only their terms, share what is the same for all, and work the rest out again.
 */
import { NO_ATTRIBUTES } from '../../../core/item';
import { type Block, type Fault, NO_FAULTS, type SourceFile } from '../../../model/block';
import {
  type Entry,
  type FileRecord,
  FullRecord,
  type Grouping,
  type RecordContent,
} from '../../../model/record';
import { Parser } from '../../../syntax/json/parser';
import { hasObjects } from '../shapes/plan';
import type { Place } from './place';
import { readMember } from './read-entry';

/** Makes the records of one list. */
export class RecordMaker {
  private latestName = '';
  private latest: { readonly record: FileRecord; readonly content: RecordContent } | undefined;

  constructor(
    readonly file: SourceFile,
    readonly place: Place,
  ) {}

  make(block: Block, content: RecordContent): FileRecord {
    const plan = this.place.scope.plan!;
    if (!plan.key || hasObjects(plan) || block.faults.length > 0) return new FullRecord(block, content);
    if (plan.key === 'name') return new NameRecord(block, this, content.terms);
    const [name, alias] = content.terms as [string, string];
    // The aliases of a name mostly stand together, and can share one copy of it.
    if (name !== this.latestName) this.latestName = name;
    return new AliasRecord(block, this, this.latestName, alias);
  }

  /** Whoever asks for one offset of a record asks for more. */
  contentOf(record: FileRecord): RecordContent {
    if (this.latest?.record !== record) {
      const { scope, depth } = this.place;
      this.latest = { record, content: readMember(new Parser(record.text, 0), 0, scope.plan!, depth)! };
    }
    return this.latest.content;
  }
}

abstract class LeanRecord implements FileRecord {
  start: number;
  readonly text: string;
  readonly reach: number;
  entry: Entry = this;
  abstract readonly terms: readonly string[];

  constructor(
    block: Block,
    private readonly maker: RecordMaker,
  ) {
    this.start = block.start;
    this.text = block.text;
    this.reach = block.reach;
  }

  get file(): SourceFile {
    return this.maker.file;
  }

  get next(): string {
    return this.maker.place.state;
  }

  get list(): string {
    return this.maker.place.scope.pointer;
  }

  get faults(): readonly Fault[] {
    return NO_FAULTS;
  }

  get attributes(): FileRecord['attributes'] {
    return NO_ATTRIBUTES;
  }

  get termOffsets(): readonly number[] {
    return this.maker.contentOf(this).termOffsets;
  }

  get bodyStart(): number {
    return this.maker.contentOf(this).bodyStart;
  }

  get bodyEnd(): number {
    return this.maker.contentOf(this).bodyEnd;
  }

  get records(): readonly FileRecord[] {
    return [this];
  }
}

class NameRecord extends LeanRecord {
  constructor(
    block: Block,
    maker: RecordMaker,
    readonly terms: readonly string[],
  ) {
    super(block, maker);
  }
}

class AliasRecord extends LeanRecord {
  constructor(
    block: Block,
    maker: RecordMaker,
    private readonly name: string,
    private readonly alias: string,
  ) {
    super(block, maker);
  }

  get terms(): readonly string[] {
    return [this.name, this.alias];
  }

  get grouping(): Grouping {
    return 'divided';
  }
}
