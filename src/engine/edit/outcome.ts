import { applyEdits, inverseEdits, type TextEdit } from '../../base/text-edit';
import type { Work } from '../../base/work';
import type { Step } from '../../model/change';
import { encodingFor } from '../../model/config';
import { refuseUnencodable } from '../../model/file-bytes';
import { type FileContent, plainText, RefusedWriteError } from '../../model/files';
import type { FileSet } from '../dataset/file-set';
import { Source } from '../dataset/source';

/** What says in which encoding a path will be read. */
type Encodings = Pick<FileSet, 'config' | 'options'>;

/** A step, with what its file holds on either side of it. `undefined` while there is no such file. */
export interface AppliedStep {
  readonly step: Step;
  readonly before: FileContent | undefined;
  /** Of a file that is renamed, at its new path. */
  readonly after: FileContent | undefined;
}

/** The one interpreter of steps. It carries a plan out in memory, so that a host has only to store what it gives. */
export class Outcome {
  /** `undefined` for a file that is gone. */
  readonly changed = new Map<string, FileContent | undefined>();

  /** For each file that one edit step alone has changed, that step's edits. */
  readonly soleEdits = new Map<string, readonly TextEdit[]>();

  /** `source` has the files that the plan starts from, if there are any, and `original` gives what one of them held. */
  constructor(
    readonly source: FileSet | undefined,
    private readonly encodings: Encodings | undefined = source,
    readonly original = (path: string): FileContent | undefined => source?.contentOf(path),
  ) {}

  static of(source: FileSet | undefined, steps: readonly Step[], encodings?: Encodings): Outcome {
    const outcome = new Outcome(source, encodings);
    for (const step of steps) outcome.apply(step);
    return outcome;
  }

  current(path: string): FileContent | undefined {
    return this.changed.has(path) ? this.changed.get(path) : this.original(path);
  }

  apply(step: Step): AppliedStep {
    const { path } = step;
    const before = this.current(path);
    const after = this.contentAfter(step, before!);
    if (step.type === 'edit' && !this.changed.has(path)) this.soleEdits.set(path, step.edits);
    else this.soleEdits.delete(path);
    if (step.type === 'rename') this.changed.set(path, undefined);
    this.changed.set(step.type === 'rename' ? step.to : path, after);
    return { step, before, after };
  }

  /** Brings the source up to date, without reading its files again. */
  *updateSource(): Work {
    const { source, changed } = this;
    if (!source || changed.size === 0) return;
    const isWholeFile = source.isSingleFile && changed.has(source.path);
    const edits = isWholeFile && changed.size === 1 ? this.soleEdits.get(source.path) : undefined;
    this.soleEdits.clear();
    if (edits && source instanceof Source && source.file(source.path)?.canFollow(edits))
      return yield* source.follow(source.path, edits, changed.get(source.path)!);
    // Two readings of a huge file may not fit in memory.
    if (isWholeFile) source.clear();
    yield* source.setFiles(changed);
  }

  /** A second source, with the files as the plan leaves them. */
  *editedCopyOf(source: FileSet, { defersIndex = false } = {}): Work<Source> {
    const copy = new Source(source.path, source.format, source.config, source.options);
    copy.defersIndex = defersIndex;
    copy.references = source.references;
    const paths = new Set([...Array.from(source.files(), ({ path }) => path), ...this.changed.keys()]);
    yield* copy.setFiles(Array.from(paths, (path) => [path, this.current(path)] as const));
    return copy;
  }

  private contentAfter(step: Step, before: FileContent): FileContent | undefined {
    switch (step.type) {
      case 'create':
        return this.created(step.path, step.text);
      case 'edit':
        return { ...before, text: applyEdits(before.text, step.edits) };
      case 'rename':
        return this.moved(step.path, step.to, before);
      case 'delete':
        return undefined;
    }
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
    return this.encodings && encodingFor(this.encodings.config, path, this.encodings.options);
  }
}

/**
 * What takes a step back. A plan is reversed by the inverses of its steps, the last one first. The files then pass
 * through the same states as on the way forwards, so this too loses no term wherever it stops.
 */
export function inverseOf({ step, before }: AppliedStep): Step {
  switch (step.type) {
    case 'create':
      return { type: 'delete', path: step.path };
    case 'edit':
      return { ...step, edits: inverseEdits(before!.text, step.edits) };
    case 'rename':
      return { type: 'rename', path: step.to, to: step.path };
    case 'delete':
      return { type: 'create', path: step.path, text: before!.text };
  }
}
