import type { Uri } from 'vscode';
import type { Disposable } from '../base/events';
import type { Work } from '../base/work';
import type { Source } from '../engine/dataset/source';
import type { Files } from '../model/files';
import type { Location } from '../model/format';
import { Scheduler, systemClock } from '../service/scheduler';

/** What differs between the two places where the extension runs: Node, and a browser's web worker. */
export interface Host {
  /** Calls back as soon as the events that are waiting have had their turn. */
  defer(callback: () => void): void;
  /** Absent in a browser, where even a `file:` URI is reached through VS Code alone. */
  readonly disk?: LocalDisk;
  /** Absent in a browser. It is reached through `git/access.ts`, which knows when it may be used. */
  readonly git?: LocalGit;
}

export interface LocalGit {
  /** `undefined` if the last commit has none of the source's files. */
  lastCommitOf(
    location: Location,
    uriOf: (path: string) => Uri,
    run: (work: Work) => Promise<void>,
    options?: { readonly readsConfiguredFilesToday?: boolean },
  ): Promise<Source | undefined>;
  /** The id of the last commit, which is empty before the first, and the folder in which Git records it. */
  headOf(uri: Uri): Promise<{ readonly commit: string; readonly folder: string }>;
  /** Calls back when such a folder may have another last commit. */
  watch(folder: string, onChange: () => void): Disposable;
  /** The text that both sides began with, if Git has left the file in conflict. */
  mergeBaseOf(uri: Uri, encoding?: string): Promise<string | undefined>;
}

/** What `workspace.fs` does slowly, or cannot do, for local files. */
export interface LocalDisk {
  files(uriOf: (path: string) => Uri): Files;
  /** With every link followed, and in the case that is stored. */
  realUriOf(uri: Uri): Uri;
  isWritable(uri: Uri): boolean;
  /** Reports changes to a folder's own entries. `undefined` where VS Code's watchers miss none. */
  watch(folder: Uri, onEvent: (uri: Uri) => void): Disposable | undefined;
}

/** Until activation, only what works everywhere. */
export let host: Host = { defer: (callback) => void setTimeout(callback) };

export const scheduler = new Scheduler(systemClock((callback) => host.defer(callback)));

export function useHost(actual: Host): void {
  host = actual;
}

/** The disk that a file lies on, if it can be reached directly. */
export function diskOf({ scheme }: Uri): LocalDisk | undefined {
  return scheme === 'file' ? host.disk : undefined;
}
