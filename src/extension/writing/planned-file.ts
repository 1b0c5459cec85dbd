import { EndOfLine, type TextDocument, type Uri, workspace } from 'vscode';
import { nameOf } from '../../service/live/identity';

export const CHANGED_MEANWHILE = 'the file has changed since it was read. Try again.';

/** Where a file is, and what it holds, at some point of a plan. */
export interface FileState {
  readonly uri: Uri;
  /** Absent while there is no such file. */
  readonly text: string | undefined;
  /** What a formatter made of the text on saving. */
  formatted?: string;
}

/** A file, and the states that a plan takes it through. No write lands on a text that is none of them. */
export class PlannedFile {
  readonly states: FileState[];
  /** What was stored when the plan deleted the file, so that it can come back byte for byte. */
  deletedBytes: Uint8Array | undefined;

  constructor(
    readonly first: FileState,
    readonly encoding: string | undefined,
  ) {
    this.states = [first];
  }

  get last(): FileState {
    return this.states.at(-1)!;
  }

  get uris(): Uri[] {
    return [...new Set(this.states.map(({ uri }) => uri))];
  }

  /** The plan leaves it as it is, but relies on what it holds. */
  get isUnchanged(): boolean {
    return this.states.length === 1;
  }

  /** Whether it lies there in any of its states. */
  isEverAt(uri: Uri): boolean {
    return this.states.some((state) => isSameUri(state.uri, uri));
  }

  /** The file's document, if it is stored and in one of its states. */
  async find(): Promise<TextDocument | undefined> {
    for (const uri of this.uris) {
      const document = (await exists(uri)) ? await this.open(uri) : undefined;
      if (document && this.states.some((state) => holds(document, state))) return document;
    }
    return undefined;
  }

  open(uri: Uri): Promise<TextDocument> {
    return openIn(uri, this.encoding);
  }
}

export async function openIn(uri: Uri, encoding: string | undefined): Promise<TextDocument> {
  const document = await workspace.openTextDocument(uri);
  return !encoding || document.isDirty || document.encoding.startsWith(encoding)
    ? document
    : workspace.openTextDocument(uri, { encoding });
}

/** An empty document stands for a file that is yet to be written. */
export function holds(document: TextDocument, state: FileState): boolean {
  return textsOf(state, document).includes(document.getText());
}

export function isAt(document: TextDocument, state: FileState): boolean {
  return isSameUri(document.uri, state.uri) && holds(document, state);
}

export function textsOf({ text = '', formatted }: FileState, document: TextDocument): string[] {
  return [asShownIn(document, text), ...(formatted === undefined ? [] : [formatted])];
}

/** The editor gives a file with mixed line ends a single kind. */
export function asShownIn({ eol }: TextDocument, text: string): string {
  return text.replace(/\r\n?|\n/g, eol === EndOfLine.CRLF ? '\r\n' : '\n');
}

/** By name, not by identity: VS Code keeps an undo history for each name of a file. */
export function isSameUri(one: Uri, other: Uri): boolean {
  return nameOf(one) === nameOf(other);
}

export async function exists(uri: Uri): Promise<boolean> {
  return workspace.fs.stat(uri).then(
    () => true,
    () => false,
  );
}
