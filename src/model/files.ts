import { baseName } from '../base/paths';
import type { Fault } from './block';
import { SynListError } from './errors';
import type { Sheet } from './sheet';

/** How a file's text was stored. */
export interface Storage {
  /** As VS Code names it: `utf8`, `utf16le`, `windows1252`… */
  readonly encoding: string;
  readonly hasBom: boolean;
  /** Present if the bytes are not, or not all, text. */
  readonly fault?: StorageFault;
}

export interface StorageFault extends Fault {
  /** Present if declaring the right encoding would end the fault. This one only serves to show how that is done. */
  readonly exampleEncoding?: string;
}

export interface FileContent extends Storage {
  readonly text: string;
  /** The same text in pieces, where it is so large that a first use of `text` would take long to join them. */
  readonly pieces?: readonly string[];
  /** Present if the file is a workbook, and the text stands for one of its sheets. */
  readonly sheet?: Sheet;
}

export interface FolderEntry {
  readonly name: string;
  readonly type: 'file' | 'folder';
  readonly isLink?: boolean;
  /** A link that leads nowhere. It counts as a file, whose content is a fault, so that it is reported. */
  readonly isDangling?: boolean;
}

/** How much of each end of a file is looked at before deciding to read it. */
export const END_LENGTH = 64 * 1024;

/** All that reading a dataset needs of a file system. */
export interface Files {
  typeOf(path: string): Promise<FolderEntry['type'] | undefined>;
  list(folder: string): Promise<FolderEntry[]>;
  /** `encoding` is the declared one, which counts where the file has no byte-order mark. */
  read(path: string, encoding?: string): Promise<FileContent>;
  readBytes(path: string): Promise<Uint8Array>;
  /** The text of the file's two ends, at a cost that does not depend on its size. */
  readEnds(path: string): Promise<string>;
  /** The same for every name of one file or folder. It serves to compare, and need not be a path that can be read. */
  realPathOf(path: string): Promise<string>;
  /** Gives other work a turn if one is due, in a host that shares its time. */
  pause?(): Promise<void>;
}

/** A file cannot be read or written, or is not what it was taken for. */
export class FileError extends SynListError {
  override name = 'FileError';

  constructor(
    readonly path: string,
    readonly reason: string,
    options?: ErrorOptions,
  ) {
    super(`${path}: ${reason}`, options);
  }
}

/** The file could be written, but that might destroy something. */
export class RefusedWriteError extends FileError {
  override name = 'RefusedWriteError';
}

/** The edit would drop a value other than a term. Forcing it lets the value go. */
export class DroppedValueError extends RefusedWriteError {
  override name = 'DroppedValueError';
}

/** A copy would not do what its source does. Forcing it writes what comes nearest. */
export class UnfaithfulCopyError extends RefusedWriteError {
  override name = 'UnfaithfulCopyError';

  /** `outcome` says what forcing it would do. */
  constructor(
    path: string,
    readonly objection: string,
    readonly outcome: string,
  ) {
    super(path, `${objection} If it is forced, ${outcome}.`);
  }
}

export class ReadOnlyWorkbookError extends RefusedWriteError {
  constructor(path: string) {
    const book = baseName(path);
    const command = `synlist convert ${book} ${book.replace(/(?:\.[^.]*)?$/, '.csv')}`;
    super(
      path,
      `a workbook is read, but never edited. Mend it in your spreadsheet program, or edit a copy: save the sheet as CSV, or run "${command}".`,
    );
  }
}

export class ExistingWorkbookError extends RefusedWriteError {
  constructor(path: string) {
    super(
      path,
      'a workbook is never replaced, since its styles, formulas and other sheets would be lost. Choose a new name, or delete it first.',
    );
  }
}

/** Concatenation only links strings. They are copied into one when the result is first read, if it ever is. */
export function inPieces(pieces: readonly string[]): Pick<FileContent, 'text' | 'pieces'> {
  return { text: pieces.reduce((text, piece) => text + piece, ''), pieces };
}

export function piecesOf(content: FileContent): readonly string[] {
  // Where there are pieces, asking for the text would join them.
  return content.pieces ?? [content.text];
}

/** Stands in for a file that cannot be read, so that it becomes a problem and other files are still checked. */
export function unreadable(reason: string): FileContent {
  const message = `This file cannot be read: ${reason}`;
  return { ...plainText(''), fault: { rule: 'encoding', start: 0, end: 0, message, forbidsWrites: true } };
}

export function plainText(text: string): FileContent {
  return { text, encoding: 'utf8', hasBom: false };
}
