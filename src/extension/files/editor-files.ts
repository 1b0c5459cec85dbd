import { type TextDocument, type Uri, workspace } from 'vscode';
import { REPLACEMENT } from '../../base/encodings';
import { type FileContent, FileError, type Files, type FolderEntry, inPieces } from '../../model/files';
import { pace } from '../time-slicing';
import { endsOf, openDocumentAt, reopen, snapshotOf, storageOf } from './document-text';
import type { SourceNames } from './identity';
import { storedFiles } from './stored-files';

/** The state of a document that a text was taken from. */
export interface DocumentMark {
  readonly document: TextDocument;
  version: number;
}

/** Files as the user sees them: an open document's text, saved or not, and otherwise what is stored. */
export class EditorFiles implements Files {
  /** For each path that was last read from a document. */
  readonly marks = new Map<string, DocumentMark>();
  private readonly stored: Files;

  /** `base` is any URI of the file system. With `names`, a document counts under whichever name it was opened. */
  constructor(
    private readonly base: Uri,
    private readonly names?: SourceNames,
  ) {
    this.stored = storedFiles(base, (path) => this.storedUriOf(path));
  }

  /** Where to show or edit a file: in its document, if it has one. */
  uriOf(path: string): Uri {
    return this.documentAt(path)?.uri ?? this.storedUriOf(path);
  }

  storedUriOf(path: string): Uri {
    return this.base.with({ path, query: '', fragment: '' });
  }

  /** The path that a file has here, which need not be the URI's own. */
  pathOf(uri: Uri): string {
    return this.names?.pathOf(uri) ?? uri.path;
  }

  documentAt(path: string): TextDocument | undefined {
    return openDocumentAt(this.storedUriOf(path), (uri) => this.names?.pathOf(uri) === path);
  }

  async realPathOf(path: string): Promise<string> {
    await pace();
    return this.stored.realPathOf(path);
  }

  async typeOf(path: string): Promise<FolderEntry['type'] | undefined> {
    if (this.base.scheme === 'untitled') return this.documentAt(path) && 'file';
    await pace();
    return this.stored.typeOf(path);
  }

  async list(folder: string): Promise<FolderEntry[]> {
    await pace();
    return this.stored.list(folder);
  }

  async readEnds(path: string): Promise<string> {
    await pace();
    const document = this.documentAt(path);
    return document ? endsOf(document) : this.stored.readEnds(path);
  }

  async read(path: string): Promise<FileContent> {
    await pace();
    const document = this.documentAt(path);
    this.marks.delete(path);
    if (!document) return this.stored.read(path);

    const { pieces, version } = await snapshotOf(document);
    this.marks.set(path, { document, version });
    const content = { ...inPieces(pieces), ...storageOf(document) };
    return pieces.some((piece) => piece.includes(REPLACEMENT))
      ? this.withoutLostCharacters(path, { document, version }, content)
      : content;
  }

  /** As they are stored: the editor holds no document of a file that is not text. */
  readBytes(path: string): Promise<Uint8Array> {
    return this.stored.readBytes(path);
  }

  /** 0 for a file that is not stored. */
  async sizeOf(path: string): Promise<number> {
    return workspace.fs.stat(this.storedUriOf(path)).then(
      ({ size }) => size,
      () => 0,
    );
  }

  /** VS Code reads every file as UTF-8 unless told otherwise. Saving what it then shows would destroy the rest. */
  private async withoutLostCharacters(
    path: string,
    { document, version }: DocumentMark,
    shown: FileContent,
  ): Promise<FileContent> {
    const stored = await this.stored.read(path).catch((error: unknown) => {
      if (error instanceof FileError) return shown;
      throw error;
    });
    if (!stored.fault) {
      // A document that is being reopened has its new encoding a moment before its new text.
      const isMeant = document.isDirty ? shown.encoding.startsWith('utf') : stored.text.includes(REPLACEMENT);
      if (stored.encoding === shown.encoding && isMeant) return shown;
      if (!document.isDirty && (await reopen(document, version, stored.encoding))) return this.read(path);
    }
    const start = shown.text.indexOf(REPLACEMENT);
    const message =
      stored.fault?.message ??
      'The file was opened in the wrong encoding, and saving would lose this character. Revert the file.';
    return { ...shown, fault: { rule: 'encoding', start, end: start + 1, message, forbidsWrites: true } };
  }
}
