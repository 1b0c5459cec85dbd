import type { JsonValue } from '../base/json-value';
import type { Span, TextEdit } from '../base/text-edit';
import type { Work } from '../base/work';
import type { Block, BlockReader, Fault, SourceFile } from './block';
import type { RecordChange, Step } from './change';
import type { ReadOptions } from './config';
import type { Contents, ExportOptions, RuleForms, Surroundings } from './contents';
import type { FileContent, Files } from './files';
import type { Attributes } from './item';
import type { SourceView } from './list';
import type { ListInfo } from './list-info';
import type { MappingRow } from './mapping';
import type { MergeOptions } from './operations';
import type { Analyzer } from './policy';
import type { FileRecord } from './record';
import type { Rule, RuleOverride } from './rule';
import type { SheetChoice } from './sheet';

/** All that the rest of SynList knows of a format. It holds no state: each function is handed what it needs. */
export interface Format {
  readonly name: string;
  /** In lower case, with the dot. */
  readonly endings: readonly string[];
  /** Those of files that it may resemble, besides its own. */
  readonly otherEndings?: readonly string[];
  /** The editor's names for the language, which tell the format of a document whatever its file is called. */
  readonly languages: readonly string[];
  /** It is edited in place, and so is followed by the editor. */
  readonly isEditable: boolean;
  /** It can hold all of any list. */
  readonly isLossless: boolean;
  /** Those that only make sense in this format. */
  readonly rules: readonly (Rule | RuleOverride)[];
  /** The ways in which its files hold a list, for the user to choose among where the guess is wrong. */
  readonly shapes: readonly string[];
  /** A sentence for someone whose file is sound, but holds no list. */
  readonly whatItReads?: string;
  /** The ways in which it can be written, the usual one first. */
  readonly exportStyles: readonly ExportStyle[];
  /** Present if a dataset is a folder, and not a file. */
  readonly folder?: FolderLayout;
  /** Present if it stands for files that are read together. */
  readonly members?: readonly (Location & { readonly options: ReadOptions })[];
  readonly completion?: Completion;

  /** Whether a text looks like this format, for a file whose ending tells nothing. `'any'` if most text would do. */
  readonly begins?: ((text: string, path: string) => boolean) | 'any';
  /** The format whose endings and languages its files may have too. `begins` then tells the two apart. */
  readonly variantOf?: Format;
  /** Whether a file that nobody has pointed at should be taken for a dataset. Without this, none is. */
  recognises?(candidate: Candidate): Promise<boolean>;
  /** Whether it looks like one, in a format so common that this counts only once the user has opened or named it. */
  resembles?(candidate: Candidate): Promise<boolean>;

  /** Whether a file in which decoding has found a fault is sound in this format all the same. */
  tolerates?(content: FileContent, path: string): boolean;
  /** Present if its files are not text. One sheet of such a file, as the text of a table. */
  unpack?(path: string, bytes: Uint8Array, choice: SheetChoice): Promise<FileContent>;
  readerFor(source: SourceView, path: string, content: FileContent): BlockReader;
  /** It runs after every edit, so it must not visit every record. */
  findLists(source: SourceView): FoundLists;
  /** For a list that is a search engine's, how that engine reads a term. Such a list has effects. */
  analyzerOf?(info: ListInfo): Analyzer | undefined;
  /** The options that have an effect on these files. To pass another as a flag is a mistake. */
  optionsFor(source: SourceView): readonly (keyof ReadOptions)[];
  /** For a format with JSON's shapes: the values of a text as lax JSON, to show which keys its records have. */
  asJson?(text: string): string;
  /** The comments that would go with a record. */
  commentsOf?(record: FileRecord): readonly string[];
  /** By key or header, the values that a record has and its item has not, which would go with the record. */
  ownValuesOf?(record: FileRecord): Attributes;
  /** The columns of a table that hold no terms, even the blank ones. */
  valueColumnsIn?(file: SourceFile): readonly ValueColumn[];
  /** The row of a mapping that a block is, whether or not it makes a synonym. */
  mappingRowOf?(block: Block): MappingRow | undefined;
  /** What tells a record from the others of its list, where that is no attribute. */
  idOf?(record: FileRecord): readonly [key: string, id: JsonValue] | undefined;
  /** Before a merge, the edits to each of the three versions that keep unchanged text from being read differently. */
  alignVersions?(base: SourceFile, ours: SourceFile, theirs: SourceFile): readonly TextEdit[][];
  /** Why three versions must be left to a merge by lines, if they must. */
  whyMergedByLines?(versions: readonly SourceFile[]): string | undefined;
  /** For a syntax in which blocks cannot simply follow each other as lines do. */
  readonly splicing?: Splicing;
  /** What the files hold besides the records of a list, for a conversion to carry or to report. */
  surroundingsOf(source: SourceView, info: ListInfo): Surroundings;

  /** The writes that make the changes, with one edit at most for each file. Refuses what the format cannot hold; `force` lets it drop values other than terms. */
  write(
    source: SourceView,
    info: ListInfo,
    changes: readonly RecordChange[],
    options: MergeOptions,
  ): Work<Step[]>;
  /** What a copy in this style can hold. Without an answer, it holds names with their synonyms, and is for no engine. */
  ruleFormsOf?(style: Pick<ExportOptions, 'shape' | 'engine'>): RuleForms | undefined;
  /** The writes that make a copy of a whole list. */
  export(contents: Contents, target: ExportTarget, options: ExportOptions): Work<Export>;
}

export interface ValueColumn {
  readonly key: string;
  /** Otherwise its cells are the own values of their records. */
  readonly isAttribute: boolean;
}

/** Where a source is, and in which format. */
export interface Location {
  readonly path: string;
  readonly format: Format;
  /** The files that are read together, by path. The first of them stands for all. */
  readonly members?: readonly Location[];
}

export interface Candidate {
  readonly path: string;
  /** Present if the file is open in an editor. */
  readonly language?: string;
  /** The text of the file's two ends. It is read only if it is asked for. */
  ends(): Promise<string>;
  /** Its whole text, for a format in which a list may stand anywhere. Present in a search. */
  pieces?(): Promise<readonly string[]>;
  /** To be awaited between the pieces. */
  pause?(): Promise<void>;
}

export interface FoundLists {
  readonly infos: readonly ListInfo[];
  /** Faults that no single block shows. */
  readonly faults: readonly (readonly [Block, Fault])[];
}

export interface ExportStyle extends Omit<ExportOptions, 'nameKey' | 'force'> {
  readonly label: string;
  readonly description: string;
}

export interface ExportTarget {
  readonly path: string;
  /** What a folder holds already, and whether that is a dataset. */
  readonly occupant?: { readonly source: SourceView; readonly isDataset: boolean };
}

export interface Export {
  /** For a file, the one step that creates it. */
  readonly steps: readonly Step[];
  /** What the copy lacks, each as a phrase. */
  readonly leftOut: readonly string[];
  /** Files that stay beside the copy, since they may be something else than its items. */
  readonly spared: readonly string[];
  /** Present if the file is not text. Its bytes, for which the step has the text of a table. */
  readonly pack?: () => Promise<Uint8Array>;
}

/** Which files make up a dataset that is a folder. */
export interface FolderLayout {
  /** The folder that would be the root of a dataset with this file in it. */
  rootOf(path: string): string | undefined;
  isRoot(files: Files, folder: string): Promise<boolean>;
  /** Rejects, naming the file that is in the way, if a folder that is no root comes near to being one. */
  refuseNearMiss(files: Files, folder: string): Promise<void>;
  /** The names of the files that tell what the dataset is, and hold no items. */
  readonly markers: readonly string[];
  /** A glob pattern, from the root, that matches the files of items. */
  readonly itemPattern: string;
  /** Whether a folder of this name, directly below the root, holds items. */
  holdsItems(name: string): boolean;
  /** `isLink` also holds for a file whose folder is a link. */
  listItems(files: Files, root: string): Promise<{ path: string; isLink?: boolean }[]>;
}

/** What a merge needs to know to put a file together from the blocks of several versions. */
export interface Splicing {
  /** What stands before a record, with these comments added. */
  withComments(lead: string, comments: readonly string[], eol: string): string;
  /** A block's text, made fit to stand before another's. Both go into the file behind the block `place`. */
  adjoin(text: string, following: string, eol: string, place: Block | undefined): string;
  /** What a block is known by, whatever its value. */
  keyIn(text: string): string | undefined;
}

/** Help with typing, for a format whose syntax calls for it. */
export interface Completion {
  /** A new item in place of `word`, in the file's own layout, if one can stand there. */
  newItemAt(source: SourceView, file: SourceFile, word: Span): ItemSnippet | undefined;
  /** The value of a `parent` that is being typed at an offset of the file. */
  parentAt(source: SourceView, info: ListInfo, record: FileRecord, offset: number): TypedValue | undefined;
}

export interface ItemSnippet {
  /** In the snippet syntax of TextMate, VS Code and the Language Server Protocol. */
  readonly text: string;
  /** Where the item before needs a comma. */
  readonly commaAt?: number;
}

export interface TypedValue {
  /** What it says so far. */
  readonly typed: string;
  /** The value as far as it is written, with its quotes. */
  readonly replaced: Span;
  literalOf(term: string): string;
}
