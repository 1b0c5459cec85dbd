import { applyEdits, type TextEdit } from '../base/text-edit';
import type { Work } from '../base/work';
import type { FileSet } from '../dataset/file-set';
import type { Step } from '../model/change';
import { type FileContent, plainText } from '../model/files';

/** Follows a plan in memory, to know what each file holds before and after each step. */
export class Outcome {
  /** `undefined` for a file that is gone. */
  readonly changed = new Map<string, FileContent | undefined>();

  /** For each file that one edit step alone has changed, that step's edits. */
  readonly soleEdits = new Map<string, readonly TextEdit[]>();

  /** `source` has the files that the plan starts from, if there are any. */
  constructor(readonly source: FileSet | undefined) {}

  static of(source: FileSet | undefined, steps: readonly Step[]): Outcome {
    const outcome = new Outcome(source);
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
    if (step.type === 'create') this.changed.set(step.path, plainText(step.text));
    else if (step.type === 'edit')
      this.changed.set(step.path, { ...before, text: applyEdits(before.text, step.edits) });
    else this.changed.set(step.path, undefined);
    if (step.type === 'rename') this.changed.set(step.to, before);
  }

  /** Brings the source up to date, without reading its files again. */
  *updateSource(): Work {
    this.soleEdits.clear();
    // A file of its own is read anew in any case, and two readings of a huge one may not fit in memory.
    if (this.source && this.source.isSingleFile && this.changed.has(this.source.path)) this.source.clear();
    if (this.source && this.changed.size > 0) yield* this.source.setFiles(this.changed);
  }
}
