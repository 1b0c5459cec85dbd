import type { Span } from '../base/text-edit';
import type { Block, Fault, SourceFile } from './block';
import type { Direction } from './direction';
import type { Attributes } from './item';

/** An item as its files have it, right or wrong. It is written in one record, or in several that share its name. */
export interface Entry {
  /** The name, then the synonyms, as written. A name that is missing or unreadable is the empty string. */
  readonly terms: readonly string[];
  readonly attributes: Attributes;
  /** That of each term, in a list that has its terms by language. */
  readonly languages?: readonly (string | undefined)[];
  /** The positions of the terms that are its name in their language, and so may stand among the synonyms too. */
  readonly localNames?: readonly number[];
  /** In the order of their file. */
  readonly records: readonly FileRecord[];
}

/** How an item's terms are spread over the records that share its name. */
export type Grouping =
  /** Each synonym stands in one record, as in a map of aliases. */
  | 'divided'
  /** The same, but a synonym may stand again in another record, whose other values differ. */
  | 'overlapping'
  /** Each record has all the terms, as in a table with a row for each context. */
  | 'repeated';

/** Where the value of an attribute stands within a record's block. It reads the block again, so no record stores offsets. */
export type AttributeFinder = (record: FileRecord, key: string) => Span | undefined;

export interface RecordContent {
  /** The name, then the synonyms, as written. */
  readonly terms: readonly string[];
  /** The start and end of each term within the block, quotes included. */
  readonly termOffsets: readonly number[];
  readonly attributes: Attributes;
  /** One function serves all records of a file. */
  readonly findAttribute?: AttributeFinder;
  /** The record without the white space, comments and comma around it. */
  readonly bodyStart: number;
  readonly bodyEnd: number;
  /** Absent where the record is an item by itself, whatever its name. */
  readonly grouping?: Grouping;
  /** Present in a record that is written as one-way. */
  readonly direction?: Direction;
  /** The searches that it is limited to, such as those of one locale. Records of different scopes never meet. */
  readonly scope?: string;
  readonly languages?: Entry['languages'];
  readonly localNames?: Entry['localNames'];
  /** It is a row for one term, with values beside that term that are no attributes, such as a remark. */
  readonly hasOtherValues?: boolean;
}

/**
 * A block that holds terms: an element, a line or a row. Most items have one record, and then the record serves as the
 * entry, which saves a large list a third of its memory.
 */
export interface FileRecord extends Block, RecordContent, Entry {
  /** The item that it is a part of. Its dataset keeps this up to date. */
  entry: Entry;
}

/** A record that stores all that its reader found. */
export class FullRecord implements FileRecord {
  readonly file: SourceFile;
  start: number;
  readonly text: string;
  readonly reach: number;
  readonly next: string | undefined;
  readonly faults: readonly Fault[];
  readonly list: string | undefined;
  readonly terms: readonly string[];
  readonly termOffsets: readonly number[];
  readonly attributes: Attributes;
  readonly findAttribute: AttributeFinder | undefined;
  readonly bodyStart: number;
  readonly bodyEnd: number;
  readonly grouping: Grouping | undefined;
  readonly direction: Direction | undefined;
  declare readonly scope?: string;
  declare readonly languages?: Entry['languages'];
  declare readonly localNames?: Entry['localNames'];
  readonly hasOtherValues: boolean | undefined;
  entry: Entry = this;

  constructor(block: Block, content: RecordContent) {
    this.file = block.file;
    this.start = block.start;
    this.text = block.text;
    this.reach = block.reach;
    this.next = block.next;
    this.faults = block.faults;
    this.list = block.list;
    this.terms = content.terms;
    this.termOffsets = content.termOffsets;
    this.attributes = content.attributes;
    this.findAttribute = content.findAttribute;
    this.bodyStart = content.bodyStart;
    this.bodyEnd = content.bodyEnd;
    this.grouping = content.grouping;
    this.direction = content.direction;
    // Few records have a scope or languages, and a field would take room in all.
    if (content.scope !== undefined) this.scope = content.scope;
    if (content.languages) [this.languages, this.localNames] = [content.languages, content.localNames];
    this.hasOtherValues = content.hasOtherValues;
  }

  get records(): readonly FileRecord[] {
    return [this];
  }
}

/** Whether it maps one term to its item's name, as a row of a mapping, a pair or an alias does. */
export function isPair({ grouping, direction }: RecordContent): boolean {
  return grouping !== undefined && grouping !== 'repeated' && direction === undefined;
}

/** Where a term stands within its record's block, quotes included. */
export function spanOfTerm({ termOffsets }: Pick<RecordContent, 'termOffsets'>, at: number): Span {
  return { start: termOffsets[2 * at]!, end: termOffsets[2 * at + 1]! };
}

/** A term where it stands in one record, to report it there. Its item has it only once, however many of its records do. */
export function termIn(record: FileRecord, at: number): Span & { record: FileRecord; term: string } {
  return { record, term: record.terms[at]!, ...spanOfTerm(record, at) };
}

export function isRecord(block: Block | Entry): block is FileRecord {
  return 'entry' in block;
}
