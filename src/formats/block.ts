import type { Attributes } from '../core/item';
import type { JsonValue } from '../core/json-value';
import type { Span, TextEdit } from './text-edit';

/** Something that a reader could not take as it stands. Its offsets are relative to its block. */
export interface Fault extends Span {
  readonly rule: 'syntax' | 'shape' | 'encoding' | 'misread-line' | 'misspelt-key';
  readonly message: string;
  /** The evident correction, if there is one. */
  readonly repair?: { readonly title: string; readonly edit: TextEdit };
  /** Nothing may write to the file while this fault stands, not even the repair of another one. */
  readonly freezesFile?: boolean;
  /** Nothing was skipped because of it, so an edit or a conversion would drop nothing. */
  readonly isReadWhole?: boolean;
}

export const NO_FAULTS: readonly Fault[] = [];

const MOST_INTERNED = 1000;
const faultsByText = new Map<string, readonly Fault[]>();

/** One copy for equal faults. A generated file may have the same one in a million blocks. */
export function interned(faults: readonly Fault[]): readonly Fault[] {
  const text = JSON.stringify(faults);
  if (faultsByText.size >= MOST_INTERNED) faultsByText.clear();
  if (!faultsByText.has(text)) faultsByText.set(text, faults);
  return faultsByText.get(text)!;
}

export interface SourceFile {
  readonly path: string;
  readonly blocks: readonly Block[];
  readonly text: string;
}

/**
 * A stretch of a file that is read as a unit: an entry, or what stands between entries. The blocks of a file
 * cover it without gaps. Only `start` depends on what comes before, so an edit elsewhere leaves the rest valid.
 */
export interface Block {
  readonly file: SourceFile;
  start: number;
  readonly text: string;
  /** How far from its start the reader looked to make this block. It may exceed the block's length. */
  readonly reach: number;
  /** What the reader expects next, or `undefined` after the last block. */
  readonly next: string | undefined;
  readonly faults: readonly Fault[];
  /** The key of the list that the block is an element of. Formats with one list use the empty string. */
  readonly list: string | undefined;
}

/** An item as a file has it, right or wrong. */
export interface Entry extends Block {
  /** The name, then the synonyms, as written. A name that is missing or unreadable is the empty string. */
  readonly terms: readonly string[];
  /** The start and end of each term within the block, quotes included. */
  readonly termOffsets: readonly number[];
  readonly attributes: Attributes;
  /** The `parent` attribute with its place, if the entry has one. */
  readonly parent: (Span & { readonly value: JsonValue }) | undefined;
  /** The entry without the white space, comments and comma around it. */
  readonly bodyStart: number;
  readonly bodyEnd: number;
}

/** Reads one format, a block at a time. It never throws, and never looks before `start`. */
export type BlockReader = (file: SourceFile, text: string, start: number, state: string) => Block;

/** The state in which a reader meets the first block. */
export const START = 'start';

export type EntryContent = Omit<Entry, keyof Block>;

/** Spelled out, because spreading objects is several times slower and this runs for every entry. */
export function toEntry(block: Block, content: EntryContent): Entry {
  return {
    file: block.file,
    start: block.start,
    text: block.text,
    reach: block.reach,
    next: block.next,
    faults: block.faults,
    list: block.list,
    terms: content.terms,
    termOffsets: content.termOffsets,
    attributes: content.attributes,
    parent: content.parent,
    bodyStart: content.bodyStart,
    bodyEnd: content.bodyEnd,
  };
}

export function isEntry(block: Block): block is Entry {
  return 'terms' in block;
}

/** In offsets of the file. */
export function termSpan(entry: Entry, at: number): Span {
  return {
    start: entry.start + entry.termOffsets[2 * at]!,
    end: entry.start + entry.termOffsets[2 * at + 1]!,
  };
}

/** In offsets of the file. */
export function bodySpan(entry: Entry): Span {
  return { start: entry.start + entry.bodyStart, end: entry.start + entry.bodyEnd };
}

/** By file, then by place in it. */
export function compareBlocks(a: Pick<Block, 'file' | 'start'>, b: Pick<Block, 'file' | 'start'>): number {
  if (a.file === b.file) return a.start - b.start;
  return a.file.path < b.file.path ? -1 : 1;
}
