import { TextDocument, type TextDocumentContentChangeEvent } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { lastAtMost } from '../../base/binary-search';
import { applyEdits, editsBetween, shifted, type TextEdit } from '../../base/text-edit';
import type { Document, Position, Range } from '../../service/workspace';

/** Whole lines of the text, with the offset and the line at which they begin. */
interface Page {
  readonly content: TextDocument;
  start: number;
  line: number;
}

/** A text that the client has opened. It is held in pages, since a `TextDocument` copies all its text at each edit. */
export class ClientDocument implements Document {
  readonly uri: URI;
  /** Our own count, since not every client's grows with each change. */
  version = 1;
  /** The protocol does not say, and an open text counts in place of its file in any case. */
  readonly isDirty = true;
  isClosed = false;
  private readonly pages: Page[] = [];

  constructor(
    readonly clientUri: string,
    readonly languageId: string,
    public clientVersion: number,
    text: string,
    private readonly pageLength = 128 * 1024,
  ) {
    this.uri = URI.parse(clientUri);
    this.replacePages(0, 0, text);
  }

  get lineCount(): number {
    const { line, content } = this.pages.at(-1)!;
    return line + content.lineCount;
  }

  /** A client may send the byte-order mark, and then counts it in positions. It is no part of the text. */
  private get markLength(): number {
    return Number(this.pages[0]!.content.getText().startsWith('\ufeff'));
  }

  lineAt(line: number): string {
    return this.getText({ start: { line, character: 0 }, end: { line, character: Infinity } });
  }

  getText(range?: Range): string {
    const [start, end] = range ? [this.offsetAt(range.start), this.offsetAt(range.end)] : [0, Infinity];
    return this.slice(start + this.markLength, end + this.markLength);
  }

  offsetAt(position: Position): number {
    return Math.max(this.clientOffsetAt(position) - this.markLength, 0);
  }

  positionAt(offset: number): Position {
    const clientOffset = Math.max(offset, 0) + this.markLength;
    const page = this.pages[this.pageAt(clientOffset)]!;
    const { line, character } = page.content.positionAt(clientOffset - page.start);
    return { line: page.line + line, character };
  }

  /** Returns the changes as edits, each in the offsets of the text that the one before it has left. */
  update(changes: readonly TextDocumentContentChangeEvent[], clientVersion: number): TextEdit[] {
    this.version++;
    this.clientVersion = clientVersion;
    return changes.flatMap((change) => {
      const { text } = change;
      if (!('range' in change))
        return editsBetween(this.slice(0, Infinity), text).map((edit) => this.apply(edit));
      const offsets = [change.range.start, change.range.end].map((position) => this.clientOffsetAt(position));
      return this.apply({ start: Math.min(...offsets), end: Math.max(...offsets), text });
    });
  }

  /** Takes an edit in the client's offsets, and returns it in ours. */
  private apply(edit: TextEdit): TextEdit {
    const { pages, markLength } = this;
    const length = this.offsetAt({ line: Infinity, character: 0 });
    const [first, next] = [this.pageAt(edit.start), this.pageAt(edit.end) + 1];
    const { start } = pages[first]!;
    const text = applyEdits(this.slice(start, pages[next]?.start ?? Infinity), [shifted(edit, -start)]);
    this.replacePages(first, next, text);
    const sparesMark = edit.start >= markLength && this.markLength === markLength;
    return sparesMark ? shifted(edit, -markLength) : { start: 0, end: length, text: this.getText() };
  }

  private replacePages(first: number, next: number, text: string): void {
    const pages: Page[] = [];
    let from = 0;
    do {
      const to = text.indexOf('\n', from + this.pageLength) + 1 || text.length;
      pages.push({ content: TextDocument.create('', '', 0, text.slice(from, to)), start: 0, line: 0 });
      from = to;
    } while (from < text.length);
    this.pages.splice(first, next - first, ...pages);
    let [start, line] = [0, 0];
    for (const page of this.pages) {
      Object.assign(page, { start, line });
      start += page.content.getText().length;
      line += page.content.lineCount - 1;
    }
  }

  private pageAt(clientOffset: number): number {
    return lastAtMost(this.pages.length, (at) => this.pages[at]!.start, clientOffset);
  }

  private clientOffsetAt({ line, character }: Position): number {
    const page = this.pages.findLast((candidate) => candidate.line <= line) ?? this.pages[0]!;
    return page.start + page.content.offsetAt({ line: line - page.line, character });
  }

  private slice(from: number, to: number): string {
    return this.pages
      .slice(this.pageAt(from), this.pageAt(to) + 1)
      .map(({ content, start }) => content.getText().slice(Math.max(from - start, 0), to - start))
      .join('');
  }
}
