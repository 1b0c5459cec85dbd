import { type TextDocument, type Uri, window } from 'vscode';
import { ensure, groupBy } from '../../base/collections';
import { baseName, foldPath } from '../../base/paths';
import type { Source } from '../../engine/dataset/source';
import { Outcome } from '../../engine/edit/outcome';
import type { Step } from '../../model/change';
import { CONFIG_FILE, encodingFor } from '../../model/config';
import { FileError } from '../../model/files';
import type { LiveSource } from '../../service/live/live-source';
import type { Registry } from '../../service/live/registry';
import { CHANGED_MEANWHILE, exists, type FileState, PlannedFile } from './planned-file';

/** One file's transition from one state to the next. */
export interface Write {
  readonly file: PlannedFile;
  readonly from: FileState;
  readonly to: FileState;
}

/**
 * A plan as writes of whole states, which can be carried out in either direction. They are reversed by swapping the
 * states, and not by `inverseOf`: a formatter may change a file on saving, and then no offset of an edit holds.
 */
export class WritePlan {
  constructor(
    readonly files: readonly PlannedFile[],
    readonly forwards: readonly Write[],
  ) {}

  static of(live: LiveSource, source: Source, steps: readonly Step[]): WritePlan {
    const files = new Map<string, PlannedFile>();
    const fileAt = (path: string, isNew = false): PlannedFile =>
      ensure(files, path, () => {
        const text = isNew ? undefined : source.contentOf(path)?.text;
        return new PlannedFile({ uri: live.files.uriOf(path), text }, encodingOf(source, path));
      });
    const forwards: Write[] = [];
    const write = (file: PlannedFile, text: string | undefined, movedTo?: string): void => {
      const from = file.last;
      const uri = movedTo === undefined ? from.uri : live.files.uriOf(movedTo);
      if (movedTo !== undefined || text !== from.text) file.states.push({ uri, text });
      forwards.push({ file, from, to: file.last });
    };

    // An undo is noticed by its change of text, so no move may stand alone after an edit. A move is therefore part of
    // its file's last edit or, if it is to the place of a deleted file, becomes an edit of that file.
    const deleted = new Map(
      steps.filter(({ type }) => type === 'delete').map(({ path }) => [foldPath(path), path]),
    );
    const moves = new Map(steps.flatMap((step) => (step.type === 'rename' ? [[step.path, step.to]] : [])));
    const replaced = new Set(Array.from(moves.values(), (to) => deleted.get(foldPath(to))));
    const lastEdits = new Map(steps.filter(({ type }) => type === 'edit').map((step) => [step.path, step]));
    const outcome = new Outcome(source);
    for (const step of steps) {
      const text = outcome.apply(step).after?.text;
      const file = fileAt(step.path, step.type === 'create');
      const to = moves.get(step.path);
      const displaced = to === undefined ? undefined : deleted.get(foldPath(to));
      if (step.type === 'create') {
        write(file, text);
      } else if (step.type === 'edit') {
        const isMoving = displaced === undefined && lastEdits.get(step.path) === step;
        write(file, text, isMoving ? to : undefined);
      } else if (step.type === 'delete') {
        if (!replaced.has(step.path)) write(file, undefined);
      } else if (displaced !== undefined) {
        write(fileAt(displaced), text, to === displaced ? undefined : to);
        write(file, undefined);
      } else if (!lastEdits.has(step.path)) {
        write(file, text, to);
      }
    }
    return new WritePlan([...files.values()], forwards);
  }

  /** Where the files that it changes and keeps end up. Those that gain terms come first. */
  get results(): Uri[] {
    return this.files.flatMap(({ isUnchanged, last }) =>
      isUnchanged || last.text === undefined ? [] : last.uri,
    );
  }

  get backwards(): Write[] {
    return reversed(this.forwards);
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
  async runAndRefresh(registry: Registry, task: () => Promise<void>): Promise<void> {
    const active = window.activeTextEditor?.document.uri;
    try {
      await task();
    } finally {
      const bySource = groupBy(
        this.files.flatMap(({ uris }) => uris),
        (uri) => registry.owning(uri),
      );
      for (const [live, uris] of bySource)
        live?.update((updater) => updater.reread(uris.map(({ path }) => path)));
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

export function reversed(writes: readonly Write[]): Write[] {
  return writes
    .filter(({ from, to }) => from !== to)
    .map(({ file, from, to }) => ({ file, from: to, to: from }))
    .reverse();
}

export class ChangedFileError extends FileError {
  constructor({ path }: Uri) {
    super(path, CHANGED_MEANWHILE);
  }
}

/** A new file is written as it will be read. */
function encodingOf(source: Source, path: string): string | undefined {
  if (baseName(path) === CONFIG_FILE) return 'utf8';
  return source.storageOf(path)?.encoding ?? encodingFor(source.config, path);
}
