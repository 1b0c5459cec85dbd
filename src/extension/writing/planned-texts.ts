import { type TextDocument } from 'vscode';
import { applyEdits, editsBetween, type TextEdit } from '../../base/text-edit';
import type { Source } from '../../engine/dataset/source';
import type { Step } from '../../model/change';
import { FileError } from '../../model/files';
import type { LiveSource } from '../../service/live/live-source';
import { textDocumentOf } from '../workspace/editor-document';
import { asShownIn, openIn } from './planned-file';

export const CHANGED_MEANWHILE = 'the file has changed since it was read. Try again.';

/** The text that the plan expects in each of its files, so that no edit lands on text that it was not made for. */
export class PlannedTexts {
  private readonly expected = new Map<
    string,
    string | { readonly document: TextDocument; readonly version: number }
  >();

  constructor(
    private readonly live: LiveSource,
    private readonly source: Source,
    steps: readonly Step[],
  ) {
    for (const { path } of steps) {
      // A large file is compared by its version, since comparing its text would take longer than the edit.
      const document = live.isDirectory ? undefined : textDocumentOf(live.documentOf(path));
      const text = document ? undefined : (source.file(path) ?? source.config.file)?.text;
      this.expected.set(path, document ? { document, version: document.version } : (text ?? ''));
    }
  }

  open(path: string): Promise<TextDocument> {
    return openIn(this.live.files.uriOf(path), this.source.storageOf(path)?.encoding);
  }

  /** Checks the document against the plan, and returns the edits in its offsets. */
  advance(document: TextDocument, edits: readonly TextEdit[]): readonly TextEdit[] {
    const path = this.live.files.pathOf(document.uri);
    const before = this.expected.get(path)!;
    if (typeof before !== 'string') {
      if (before.document !== document || before.version !== document.version)
        throw new FileError(path, CHANGED_MEANWHILE);
      return edits;
    }
    const after = applyEdits(before, edits);
    this.expected.set(path, after);
    const shown = document.getText();
    if (shown === before) return edits;
    if (shown !== asShownIn(document, before)) throw new FileError(path, CHANGED_MEANWHILE);
    return editsBetween(shown, asShownIn(document, after));
  }
}
