import type { URI } from 'vscode-uri';
import { ensure } from '../../base/collections';
import { REPLACEMENT } from '../../base/encodings';
import { formatByEnding } from '../../formats';
import {
  type FileContent,
  FileError,
  type Files,
  type FolderEntry,
  inPieces,
  type StorageFault,
} from '../../model/files';
import type { Document, Workspace } from '../workspace';
import { endsOf, snapshotOf } from './document-text';
import { nameOf, type SourceNames } from './identity';

/** The state of a document that a text was taken from. */
export interface DocumentMark {
  readonly document: Document;
  version: number;
}

/** Files as the user sees them: an open document's text, saved or not, and otherwise what is stored. */
export class WorkspaceFiles implements Files {
  /** For each path that was last read from a document. */
  readonly marks = new Map<string, DocumentMark>();
  private readonly stored: Files;
  /** By language. */
  private readonly usualEncodings = new Map<string | undefined, string>();

  /** `base` is any URI of the file system. With `names`, a document counts under whichever name it was opened. */
  constructor(
    private readonly workspace: Workspace,
    private readonly base: URI,
    private readonly names?: SourceNames,
  ) {
    this.stored = workspace.storedFiles(base);
  }

  /** Where to show or edit a file: in its document, if it has one. */
  uriOf(path: string): URI {
    return this.documentAt(path)?.uri ?? this.storedUriOf(path);
  }

  storedUriOf(path: string): URI {
    return this.base.with({ path, query: '', fragment: '' });
  }

  /** The path that a file has here, which need not be the URI's own. */
  pathOf(uri: URI): string {
    return this.names?.pathOf(uri) ?? uri.path;
  }

  documentAt(path: string): Document | undefined {
    const name = nameOf(this.storedUriOf(path));
    return this.workspace
      .documents()
      .find(({ uri, isClosed }) => !isClosed && (nameOf(uri) === name || this.names?.pathOf(uri) === path));
  }

  pause(): Promise<void> {
    return this.workspace.scheduler.pace();
  }

  async realPathOf(path: string): Promise<string> {
    await this.pause();
    return this.stored.realPathOf(path);
  }

  async typeOf(path: string): Promise<FolderEntry['type'] | undefined> {
    if (this.base.scheme === 'untitled') return this.documentAt(path) && 'file';
    await this.pause();
    return this.stored.typeOf(path);
  }

  async list(folder: string): Promise<FolderEntry[]> {
    await this.pause();
    return this.stored.list(folder);
  }

  async readEnds(path: string): Promise<string> {
    await this.pause();
    const document = this.documentAt(path);
    return document ? endsOf(document) : this.stored.readEnds(path);
  }

  async read(path: string, declared?: string): Promise<FileContent> {
    await this.pause();
    const document = this.documentAt(path);
    this.marks.delete(path);
    if (!document) return this.stored.read(path, declared ?? this.usualEncodingOf(path));

    const { pieces, version } = await snapshotOf(document, this.workspace.scheduler);
    this.marks.set(path, { document, version });
    const { storage = { encoding: declared ?? 'utf8', hasBom: false } } = document;
    const shown = { ...inPieces(pieces), ...storage };
    const isAsDeclared = (declared ?? shown.encoding) === shown.encoding;
    return isAsDeclared && !pieces.some((piece) => piece.includes(REPLACEMENT))
      ? shown
      : this.comparedWithStored(path, declared, { document, version }, shown);
  }

  /** As they are stored: the editor holds no document of a file that is not text. */
  readBytes(path: string): Promise<Uint8Array> {
    return this.stored.readBytes(path);
  }

  private usualEncodingOf(path: string): string {
    const languageId = formatByEnding(path)?.languages[0];
    return ensure(this.usualEncodings, languageId, () =>
      this.workspace.encodingOf(this.storedUriOf(path), languageId),
    );
  }

  /** The editor knows nothing of a declaration, and hides bytes that are no text. Saving what it shows would lose them. */
  private async comparedWithStored(
    path: string,
    declared: string | undefined,
    { document, version }: DocumentMark,
    shown: FileContent,
  ): Promise<FileContent> {
    const stored = await this.stored.read(path, declared ?? shown.encoding).catch((error: unknown) => {
      if (error instanceof FileError) return undefined;
      throw error;
    });
    const lost = shown.text.indexOf(REPLACEMENT);
    const withFault = (fault: StorageFault): FileContent => {
      const start = Math.max(lost, 0);
      return { ...shown, fault: { ...fault, start, end: Math.min(start + 1, shown.text.length) } };
    };
    if (!stored) return shown;
    if (stored.encoding === shown.encoding) {
      if (lost < 0) return shown;
      if (stored.fault) return withFault(stored.fault);
      // A document that is being reopened has its new encoding a moment before its new text.
      if (document.isDirty ? shown.encoding.startsWith('utf') : stored.text.includes(REPLACEMENT))
        return shown;
    }
    if (
      !document.isDirty &&
      (document.version !== version || (await document.reopen?.(stored.encoding, stored.text)))
    )
      return this.read(path, declared);
    const message = `The file is open as ${shown.encoding}, but has to be read as ${stored.encoding}. Copy your changes, and revert the file.`;
    return withFault(stored.fault ?? { rule: 'encoding', start: 0, end: 0, message, forbidsWrites: true });
  }
}
