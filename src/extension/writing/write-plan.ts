import { type TextDocument, type Uri, window } from 'vscode';
import { foldPath } from '../../base/paths';
import { applyEdits } from '../../base/text-edit';
import type { Source } from '../../dataset/source';
import type { Step } from '../../model/change';
import { FileError } from '../../model/files';
import type { LiveSource } from '../workspace/live-source';
import { exists, type FileState, PlannedFile } from './planned-file';
import { CHANGED_MEANWHILE } from './planned-texts';

/** One file's passage from one state to the next. */
export interface Write {
  readonly file: PlannedFile;
  readonly from: FileState;
  readonly to: FileState;
}

/**
 * A plan as writes of whole states, which can be carried out in either direction. Backwards they pass through the
 * same states as forwards, so they too lose no term wherever they stop.
 */
export class WritePlan {
  readonly files: PlannedFile[] = [];
  readonly forwards: Write[] = [];

  constructor(
    private readonly live: LiveSource,
    source: Source,
    steps: readonly Step[],
  ) {
    const byPath = new Map<string, PlannedFile>();
    for (const step of withEarlyRenames(steps)) {
      const uri = live.files.uriOf(step.path);
      let file = byPath.get(step.path);
      if (!file) {
        const text =
          step.type === 'create' ? undefined : (source.file(step.path) ?? source.config.file)?.text;
        file = new PlannedFile({ uri, text }, source.storageOf(step.path)?.encoding);
        byPath.set(step.path, file);
        this.files.push(file);
      }
      const from = file.last;
      const to = { uri: step.to ? live.files.uriOf(step.to) : from.uri, text: textAfter(step, from.text) };
      if (step.to || to.text !== from.text) file.states.push(to);
      this.forwards.push({ file, from, to: file.last });
    }
  }

  get backwards(): Write[] {
    return this.forwards
      .filter(({ from, to }) => from !== to)
      .map(({ file, from, to }) => ({ file, from: to, to: from }))
      .reverse();
  }

  /** A file's document, or nothing where it is duly absent. Rejects if something else has changed the file. */
  async documentOf(file: PlannedFile): Promise<TextDocument | undefined> {
    const document = await file.find();
    if (document) return document;
    const { uri } = file.first;
    const mayBeAbsent = file.states.some(({ text }) => text === undefined);
    const isHandedOn = this.files.some((other) => other !== file && other.isEverAt(uri));
    if (mayBeAbsent && (isHandedOn || !(await exists(uri)))) return undefined;
    throw new ChangedFileError(file.last.uri);
  }

  /** Runs writes, and then has the source and the keyboard catch up with them. */
  async following(task: () => Promise<void>): Promise<void> {
    const active = window.activeTextEditor?.document.uri;
    try {
      await task();
    } finally {
      const own = this.files.flatMap(({ uris }) => uris).filter((uri) => this.live.covers(uri));
      this.live.update((updater) => updater.reread(own.map((uri) => this.live.files.pathOf(uri))));
    }
    const shown = active && this.files.find((file) => file.isEverAt(active));
    if (shown && !(await exists(active))) await this.showFirst([shown, ...this.files]);
  }

  /** An editor closes with its file, or follows it and loses the keyboard. The next undo needs one. */
  private async showFirst(files: readonly PlannedFile[]): Promise<void> {
    for (const file of files) {
      const document = await file.find();
      if (!document) continue;
      await window.showTextDocument(document);
      return;
    }
  }
}

export class ChangedFileError extends FileError {
  constructor({ path }: Uri) {
    super(path, CHANGED_MEANWHILE);
  }
}

/**
 * Makes each rename part of its file's last edit, so that one undo takes back both. A rename to the path of a
 * deleted file has to keep its turn.
 */
function withEarlyRenames(steps: readonly Step[]): (Step & { readonly to?: string })[] {
  const deleted = new Set(steps.filter(({ type }) => type === 'delete').map(({ path }) => foldPath(path)));
  const joined: (Step & { readonly to?: string })[] = [];
  const lastEdits = new Map<string, number>();
  for (const step of steps) {
    const at = lastEdits.get(step.path);
    if (step.type === 'edit') lastEdits.set(step.path, joined.length);
    if (step.type === 'rename' && at !== undefined && !deleted.has(foldPath(step.to)))
      joined[at] = { ...joined[at]!, to: step.to };
    else joined.push(step);
  }
  return joined;
}

function textAfter(step: Step, text: string | undefined): string | undefined {
  if (step.type === 'delete') return undefined;
  if (step.type === 'create') return step.text;
  return step.type === 'edit' ? applyEdits(text ?? '', step.edits) : text;
}
