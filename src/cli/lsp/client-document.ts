import { TextDocument, type TextDocumentContentChangeEvent } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { editsBetween, type TextEdit } from '../../base/text-edit';
import type { Document, Position, Range } from '../../service/workspace';

/** A text that the client has opened. */
export class ClientDocument implements Document {
  readonly uri: URI;
  /** Our own count, since not every client's grows with each change. */
  version = 1;
  /** The protocol does not say, and an open text counts in place of its file in any case. */
  readonly isDirty = true;
  isClosed = false;

  /** `content` has the URI and the version as the client gives them. */
  constructor(readonly content: TextDocument) {
    this.uri = URI.parse(content.uri);
  }

  get languageId(): string {
    return this.content.languageId;
  }

  get lineCount(): number {
    return this.content.lineCount;
  }

  /** A client may send the byte-order mark, and then counts it in positions. It is no part of the text. */
  private get markLength(): number {
    return Number(this.content.getText().startsWith('\ufeff'));
  }

  lineAt(line: number): string {
    return this.getText(this.content.getLineRange(line));
  }

  getText(range?: Range): string {
    const text = this.content.getText().slice(this.markLength);
    return range ? text.slice(this.offsetAt(range.start), this.offsetAt(range.end)) : text;
  }

  offsetAt(position: Position): number {
    return Math.max(this.content.offsetAt(position) - this.markLength, 0);
  }

  positionAt(offset: number): Position {
    return this.content.positionAt(Math.max(offset, 0) + this.markLength);
  }

  /** Returns the changes as edits, each in the offsets of the text that the one before it has left. */
  update(changes: readonly TextDocumentContentChangeEvent[], clientVersion: number): TextEdit[] {
    this.version++;
    return changes.flatMap((change) => {
      const before = this.getText();
      const ends = 'range' in change ? [change.range.start, change.range.end] : [];
      const offsets = ends.map((position) => this.offsetAt(position));
      const edit = { start: Math.min(...offsets), end: Math.max(...offsets), text: change.text };
      TextDocument.update(this.content, [change], clientVersion);
      const after = this.getText();
      // It does not add up for a whole new text, or where the mark has come or gone.
      const addsUp =
        'range' in change && after.length === before.length - (edit.end - edit.start) + edit.text.length;
      return addsUp ? edit : editsBetween(before, after);
    });
  }
}
