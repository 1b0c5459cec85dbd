/** Between the service's plain data and VS Code's own classes. */
import { Location, Position, Range, type TextDocument, Uri, workspace } from 'vscode';
import type { Storage } from '../../model/files';
import type * as plain from '../../service/workspace';
import { scheduler } from '../host';

/** How long VS Code is given to read a file again. */
const REOPEN_MILLISECONDS = 5000;

const documents = new WeakMap<TextDocument, EditorDocument>();

export function documentOf(textDocument: TextDocument): plain.Document {
  if (!documents.has(textDocument)) documents.set(textDocument, new EditorDocument(textDocument));
  return documents.get(textDocument)!;
}

export function textDocumentOf(document: plain.Document | undefined): TextDocument | undefined {
  return document instanceof EditorDocument ? document.textDocument : undefined;
}

export function toRange({ start, end }: plain.Range): Range {
  return new Range(start.line, start.character, end.line, end.character);
}

export function toLocation({ uri, range }: plain.UriRange): Location {
  return new Location(Uri.parse(uri), toRange(range));
}

class EditorDocument implements plain.Document {
  constructor(readonly textDocument: TextDocument) {}

  get uri(): Uri {
    return this.textDocument.uri;
  }

  get languageId(): string {
    return this.textDocument.languageId;
  }

  get version(): number {
    return this.textDocument.version;
  }

  get isDirty(): boolean {
    return this.textDocument.isDirty;
  }

  get isClosed(): boolean {
    return this.textDocument.isClosed;
  }

  get storage(): Storage {
    const { encoding } = this.textDocument;
    return { encoding: encoding.replace(/bom$/, ''), hasBom: encoding.endsWith('bom') };
  }

  get lineCount(): number {
    return this.textDocument.lineCount;
  }

  lineAt(line: number): string {
    return this.textDocument.lineAt(line).text;
  }

  getText(range?: plain.Range): string {
    return this.textDocument.getText(range && toRange(range));
  }

  offsetAt({ line, character }: plain.Position): number {
    return this.textDocument.offsetAt(new Position(line, character));
  }

  positionAt(offset: number): plain.Position {
    const { line, character } = this.textDocument.positionAt(offset);
    return { line, character };
  }

  /** VS Code's own promise does not wait if it is already reopening. */
  async reopen(encoding: string, storedText: string): Promise<boolean> {
    if (encoding.startsWith('utf32')) return false;
    const { version } = this;
    const withoutLineEnds = (text: string): string => text.replace(/[\r\n]/g, '');
    const keepsText = withoutLineEnds(this.getText()) === withoutLineEnds(storedText);
    await workspace.openTextDocument(this.uri, { encoding });
    for (const deadline = Date.now() + REOPEN_MILLISECONDS; Date.now() < deadline;) {
      if (this.version !== version || this.isDirty || this.isClosed) return true;
      if (keepsText && this.storage.encoding === encoding) return true;
      await scheduler.sleep(20);
    }
    return false;
  }
}
