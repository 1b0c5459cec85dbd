import type { Work } from '../base/work';
import type { Block, SourceFile } from './block';
import type { Catalog } from './catalog';
import type { Config, ReadOptions } from './config';
import type { Storage } from './files';
import type { IdentifierIndex } from './identifiers';
import type { RowIds } from './links';
import { type ListInfo, isIn } from './list-info';
import type { Flow, MappingRow } from './mapping';
import type { Family } from './policy';
import type { Problem } from './problem';
import { type Entry, type FileRecord, isRecord } from './record';

/** The files of a source, as formats and rules may see them. */
export interface SourceView {
  readonly path: string;
  /** Of files that are read together, the one that takes a new item. */
  readonly home: string;
  /** Formats that share their shapes differ in these. */
  readonly format: { readonly name: string; readonly whatItReads?: string };
  readonly config: Config;
  readonly options: ReadOptions;
  /** The lists that the files held when they were last looked at. */
  readonly infos: readonly ListInfo[];
  /** The blocks that are not elements of a list: few, however large the files. */
  readonly frame: ReadonlySet<Block>;
  /** Each path in it that goes through a link, with the path under which that file was read. */
  readonly links: ReadonlyMap<string, string>;
  files(): Iterable<SourceFile>;
  file(path: string): SourceFile | undefined;
  storageOf(path: string): Storage | undefined;
  /** The blocks that pass a test. The set is kept up to date, so pass the same function each time. */
  selectBlocks(test: (block: Block) => boolean): ReadonlySet<Block>;
  /** What the readers could not take as it stands. */
  faults(): Iterable<Problem>;
}

export interface TreeFlaws {
  readonly withUnknownParent: readonly Entry[];
  readonly inCycles: ReadonlySet<Entry>;
}

/** Another list, which a list is checked against. */
export interface Reference {
  /** As messages have it, in quotes. */
  readonly name: string;
  readonly list: List;
  readonly flowsOf: (entry: Entry) => readonly (Flow & { readonly formula: string })[];
}

/** A dataset as rules may see it. Nothing here takes longer with more items, once it has been asked for. */
export interface List extends Catalog<Entry> {
  readonly source: SourceView;
  readonly info: ListInfo;
  readonly family: Family;
  /** That of its source, with what is declared for this list alone. */
  readonly config: Config;
  readonly ids: RowIds;
  readonly identifiers: IdentifierIndex<Entry>;
  readonly reference: Reference | undefined;
  /** The number of items. */
  readonly size: number;
  /** How many of them have a CAS number for a name. */
  readonly namedByCas: number;
  /** The entries that have a key in common with another, some more than once. */
  entriesThatShare(): Iterable<Entry>;
  /** The keys that several entries have. */
  sharedKeys(): Pick<ReadonlySet<string>, 'size' | 'keys'>;
  /** Where a shared key first stands among the terms of one of its owners. */
  positionOfShared(key: string, owner: Entry): number;
  /** None, unless the entry is a mapping's target. */
  mappingRowsOf(entry: Entry): readonly MappingRow[];
  treeFlaws(): Work<TreeFlaws>;
  /** The entries that pass a test. The set is kept up to date, so pass the same function each time. */
  select(test: (entry: Entry) => boolean): Work<ReadonlySet<Entry>>;
  /** The records that have a value in common with another, by that value. It is kept up to date in the same way. */
  repeatsOf(
    valueIn: (record: FileRecord) => string | undefined,
  ): ReadonlyMap<string, ReadonlySet<FileRecord>>;
  /** Something computed from the whole list, kept until an entry changes. */
  derived<Value>(derive: (list: List) => Value): Value;
}

export function* recordsOf(source: SourceView, info: ListInfo): Generator<FileRecord> {
  for (const file of source.files()) {
    for (const block of file.blocks) if (isRecord(block) && isIn(info, block)) yield block;
  }
}
