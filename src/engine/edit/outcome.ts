import { applyEdits, type TextEdit } from '../../base/text-edit';
import type { Work } from '../../base/work';
import type { Step } from '../../model/change';
import { encodingFor } from '../../model/config';
import { refuseUnencodable } from '../../model/file-bytes';
import { type FileContent, plainText, RefusedWriteError } from '../../model/files';
import type { FileSet } from '../dataset/file-set';

/** What says in which encoding a path will be read. */
type Declared = Pick<FileSet, 'config' | 'options'>;

/** Follows a plan in memory, to know what each file holds before and after each step. */
export class Outcome {
  /** `undefined` for a file that is gone. */
  readonly changed = new Map<string, FileContent | undefined>();

  /** For each file that one edit step alone has changed, that step's edits. */
  readonly soleEdits = new Map<string, readonly TextEdit[]>();

  /** `source` has the files that the plan starts from, if there are any. */
  constructor(
    readonly source: FileSet | undefined,
    private readonly declared: Declared | undefined = source,
  ) {}

  static of(source: FileSet | undefined, steps: readonly Step[], declared?: Declared): Outcome {
    const outcome = new Outcome(source, declared);
    for (const step of steps) outcome.take(step);
    return outcome;
  }

  /** What a file held before the plan. */
  original(path: string): FileContent | undefined {
    const file = this.source?.file(path);
    return file && { ...this.source!.storageOf(path)!, text: file.text };
  }

  current(path: string): FileContent | undefined {
    return this.changed.has(path) ? this.changed.get(path) : this.original(path);
  }

  take(step: Step): void {
    const before = this.current(step.path)!;
    if (step.type === 'edit' && !this.changed.has(step.path)) this.soleEdits.set(step.path, step.edits);
    else this.soleEdits.delete(step.path);
    if (step.type === 'create') this.changed.set(step.path, this.created(step.path, step.text));
    else if (step.type === 'edit')
      this.changed.set(step.path, { ...before, text: applyEdits(before.text, step.edits) });
    else this.changed.set(step.path, undefined);
    if (step.type === 'rename') this.changed.set(step.to, this.moved(step.path, step.to, before));
  }

  /** Brings the source up to date, without reading its files again. */
  *updateSource(): Work {
    this.soleEdits.clear();
    // A file of its own is read anew in any case, and two readings of a huge one may not fit in memory.
    if (this.source && this.source.isSingleFile && this.changed.has(this.source.path)) this.source.clear();
    if (this.source && this.changed.size > 0) yield* this.source.setFiles(this.changed);
  }

  /** A new file is written as it will be read: in the declared encoding, unless it brings a byte-order mark. */
  private created(path: string, text: string): FileContent {
    const encoding = text.startsWith('\ufeff') ? undefined : this.encodingAt(path);
    if (encoding === undefined) return plainText(text);
    refuseUnencodable(path, encoding, text);
    return { text, encoding, hasBom: false };
  }

  private moved(from: string, to: string, content: FileContent): FileContent {
    if (content.hasBom || (this.encodingAt(from) ?? 'utf8') === (this.encodingAt(to) ?? 'utf8'))
      return content;
    throw new RefusedWriteError(
      from,
      'it would move to a path that is read in another encoding. Save it as UTF-8, or declare one encoding for the whole folder.',
    );
  }

  private encodingAt(path: string): string | undefined {
    return this.declared && encodingFor(this.declared.config, path, this.declared.options);
  }
}
