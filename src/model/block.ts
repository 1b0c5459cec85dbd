import { lastAtMost } from '../base/binary-search';
import { ensure } from '../base/collections';
import { type JsonValue, sameValue } from '../base/json-value';
import { compareSpans, shifted, type Span, type TextEdit } from '../base/text-edit';
import { forEach, type Work } from '../base/work';
import type { Sheet } from './sheet';

/** What a reader or a rule has against a block. Its offsets are relative to the block, so it outlives edits elsewhere. */
export interface Fault extends Span {
  readonly rule: string;
  readonly message: string;
  /** The term that it is about, as the file spells it. */
  readonly term?: string;
  /** It is often meant, so it is no entry in the Problems panel, and only counted in the text report. */
  readonly isHint?: boolean;
  /** The evident correction, if there is one. */
  readonly repair?: {
    readonly title: string;
    readonly edit: TextEdit;
    /** No lookup answers differently after it, so fix-all makes it. */
    readonly isSafe?: boolean;
    /** It changes lookups, but nothing else can be meant, so fix-all makes it with the unsafe fixes. */
    readonly isEvident?: boolean;
  };
  /** The ways to settle it, by saying how the file is to be read. */
  readonly declarations?: readonly OfferedDeclaration[];
  /** The reader skipped nothing because of it, so an edit or a conversion would drop nothing. */
  readonly isRecovered?: boolean;
  /** It leaves the structure of the file intact, so other records may still be edited. */
  readonly isLocal?: boolean;
  /** Nothing may write to the file while this fault stands, not even the repair of another one. */
  readonly forbidsWrites?: boolean;
  /** It doubts the whole file, so the slips that were read past would only bury it. */
  readonly isSweeping?: boolean;
  /** There is nothing to mend: the user has to say how the file is to be read. */
  readonly needsDeclaring?: boolean;
  /** The line has one term and no sign of another, so it may be a placeholder. */
  readonly isLoneTerm?: boolean;
  /** What it comes to where the search engine is lenient. */
  readonly ifLenient?: Pick<Fault, 'rule' | 'message'>;
}

/** What a fix would write into the declaration of a file. */
export interface OfferedDeclaration {
  readonly title: string;
  /** Which of the file's lists it is about, if there are several. */
  readonly list?: string;
  /** Those of a `Reading`, or settings. */
  readonly keys: Readonly<Record<string, JsonValue | undefined>>;
}

export const NO_FAULTS: readonly Fault[] = [];

const MOST_INTERNED = 1000;
const MOST_ALIKE = 8;
const faultsByMessage = new Map<string, (readonly Fault[])[]>();

/** One copy for equal faults, with offsets that count from `origin`. A generated file may have the same one in a million blocks. */
export function interned(faults: readonly Fault[], origin = 0): readonly Fault[] {
  if (faults.length === 0) return NO_FAULTS;
  if (faultsByMessage.size >= MOST_INTERNED) faultsByMessage.clear();
  const alike = ensure(faultsByMessage, faults[0]!.message, () => []);
  const known = alike.find(
    (kept) => kept.length === faults.length && kept.every((one, at) => isSameFault(one, faults[at]!, origin)),
  );
  if (known) return known;
  const own = faults.map((fault) => ({ ...shifted(fault, -origin), repair: repairFrom(origin, fault) }));
  if (alike.unshift(own) > MOST_ALIKE) alike.pop();
  return own;
}

/** Without making a copy of `fault`, which would take longer than reading its block. */
function isSameFault(kept: Fault, fault: Fault, origin: number): boolean {
  if (kept.start !== fault.start - origin || kept.end !== fault.end - origin) return false;
  let key: keyof Fault;
  for (key in kept) if (kept[key] !== undefined && !(key in fault)) return false;
  for (key in fault) {
    const value = key === 'repair' ? repairFrom(origin, fault) : fault[key];
    if (key !== 'start' && key !== 'end' && !sameValue(kept[key], value)) return false;
  }
  return true;
}

function repairFrom(origin: number, { repair }: Fault): Fault['repair'] {
  return repair && { ...repair, edit: shifted(repair.edit, -origin) };
}

export interface SourceFile {
  readonly path: string;
  readonly blocks: readonly Block[];
  readonly text: string;
  readonly sheet?: Sheet;
}

export interface FileSpan extends Span {
  readonly file: SourceFile;
}

/**
 * A stretch of a file that is read as a unit: a record, or what stands between records. The blocks of a file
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

/** Reads one format, a block at a time. It never throws, and never looks before `start`. */
export type BlockReader = (file: SourceFile, text: string, start: number, state: string) => Block;

/** The state in which a reader meets the first block. */
export const START = 'start';

/** By file, then by place in it. */
export function compareBlocks(a: Pick<Block, 'file' | 'start'>, b: Pick<Block, 'file' | 'start'>): number {
  if (a.file === b.file) return a.start - b.start;
  return a.file.path < b.file.path ? -1 : 1;
}

/** The index of the block that holds the offset. On a boundary, that is the later one. */
export function blockIndexAt({ blocks }: SourceFile, offset: number): number {
  return lastAtMost(blocks.length, (index) => blocks[index]!.start, offset);
}

/** The file's text in pieces, from a block on. */
export function* textsOf({ blocks }: SourceFile, from = 0): Generator<string, undefined> {
  for (let index = from; index < blocks.length; index++) yield blocks[index]!.text;
  return undefined;
}

export function lengthOfFile({ blocks }: SourceFile): number {
  return blocks.at(-1)!.start + blocks.at(-1)!.text.length;
}

/** The text of each block after the edits. An edit's new text goes to the block in which it starts. */
export function* editedTextsOf(file: SourceFile, edits: readonly TextEdit[]): Work<string[]> {
  const { blocks } = file;
  const texts = blocks.map((block) => block.text);
  // Backwards, so that the offsets of the earlier edits still hold.
  yield* forEach(edits.toSorted(compareSpans).reverse(), ({ start, end, text }) => {
    const [first, last] = [blockIndexAt(file, start), blockIndexAt(file, end)];
    const rest = texts[last]!.slice(end - blocks[last]!.start);
    const head = texts[first]!.slice(0, start - blocks[first]!.start) + text;
    texts.fill('', first, last + 1);
    texts[last] = rest;
    texts[first] = head + texts[first]!;
  });
  return texts;
}
