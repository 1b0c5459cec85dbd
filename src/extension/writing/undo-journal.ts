import { env, type ExtensionContext, Uri, workspace } from 'vscode';
import type { Operation } from './detect-undo';
import { exists, PlannedFile } from './planned-file';
import { WritePlan } from './write-plan';

const KEPT_MILLISECONDS = 7 * 24 * 60 * 60 * 1000;

interface StoredOperation {
  readonly isApplied: boolean;
  readonly files: readonly {
    readonly encoding?: string;
    readonly deletedBytes?: readonly number[];
    readonly states: readonly { readonly uri: string; readonly text?: string; readonly formatted?: string }[];
  }[];
  /** Each as the positions of its file, and of the two states in that file. */
  readonly writes: readonly (readonly [file: number, from: number, to: number])[];
}

/**
 * Keeps the operations on several files in the extension's storage. When the extensions restart, as they do after an
 * update, the editors keep their undo history, and an undo that reached only its own file would lose terms.
 */
export class UndoJournal {
  private readonly folder: Uri;
  private readonly uris = new WeakMap<Operation, Uri>();
  private latestTime = 0;

  constructor({ storageUri, globalStorageUri }: ExtensionContext) {
    this.folder = Uri.joinPath(storageUri ?? globalStorageUri, 'undo');
  }

  /** The operations of this window's session, oldest first, since the undo history ends with it. It deletes old ones. */
  async read(): Promise<Operation[]> {
    if (!(await exists(this.folder))) return [];
    const names = (await workspace.fs.readDirectory(this.folder)).map(([name]) => name).sort();
    const operations: Operation[] = [];
    for (const name of names) {
      const uri = Uri.joinPath(this.folder, name);
      if (Date.now() - parseInt(name) > KEPT_MILLISECONDS) {
        await workspace.fs.delete(uri);
      } else if (name.endsWith(`${env.sessionId}.json`)) {
        const text = new TextDecoder().decode(await workspace.fs.readFile(uri));
        const operation = toOperation(JSON.parse(text) as StoredOperation);
        this.uris.set(operation, uri);
        operations.push(operation);
      }
    }
    return operations;
  }

  /** Stores an operation, or its new state. VS Code can undo one on a single file by itself. */
  async record(operation: Operation): Promise<void> {
    if (operation.plan.files.length < 2) return;
    const uri = this.uris.get(operation) ?? this.nextUri();
    this.uris.set(operation, uri);
    // A restart in the middle of the write must not leave half an entry.
    const staging = uri.with({ path: `${uri.path}.tmp` });
    await workspace.fs.writeFile(staging, new TextEncoder().encode(JSON.stringify(toStored(operation))));
    await workspace.fs.rename(staging, uri, { overwrite: true });
  }

  private nextUri(): Uri {
    this.latestTime = Math.max(Date.now(), this.latestTime + 1);
    return Uri.joinPath(this.folder, `${String(this.latestTime)}-${env.sessionId}.json`);
  }
}

function toStored({ plan, isApplied }: Operation): StoredOperation {
  const positions = new Map(plan.files.map((file, at) => [file, at]));
  return {
    isApplied,
    files: plan.files.map(({ encoding, deletedBytes, states }) => ({
      encoding,
      deletedBytes: deletedBytes && Array.from(deletedBytes),
      states: states.map((state) => ({ ...state, uri: state.uri.toString() })),
    })),
    writes: plan.forwards.map(({ file, from, to }) => [
      positions.get(file)!,
      file.states.indexOf(from),
      file.states.indexOf(to),
    ]),
  };
}

function toOperation(stored: StoredOperation): Operation {
  const files = stored.files.map(({ encoding, deletedBytes, states }) => {
    const [first, ...later] = states.map(({ uri, text, formatted }) => ({
      uri: Uri.parse(uri),
      text,
      formatted,
    }));
    const file = new PlannedFile(first!, encoding);
    file.states.push(...later);
    file.deletedBytes = deletedBytes && Uint8Array.from(deletedBytes);
    return file;
  });
  const writes = stored.writes.map(([at, from, to]) => {
    const file = files[at]!;
    return { file, from: file.states[from]!, to: file.states[to]! };
  });
  return { plan: new WritePlan(files, writes), isApplied: stored.isApplied };
}
