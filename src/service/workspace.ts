/** All that the service knows of its host. Nothing here writes: the service returns steps, and the host applies them. */
import type { URI } from 'vscode-uri';
import type { Disposable, Event } from '../base/events';
import type { TextEdit } from '../base/text-edit';
import type { Files, Storage } from '../model/files';
import type { Scheduler } from './scheduler';
import type { SearchSettings } from './search';

/** As in VS Code and the Language Server Protocol: from 0, in UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

export interface UriRange {
  readonly uri: string;
  readonly range: Range;
}

/** A text that is open in an editor. It is the same object for as long as it is open. */
export interface Document {
  readonly uri: URI;
  readonly languageId: string;
  /** It grows with each change. */
  readonly version: number;
  readonly isDirty: boolean;
  readonly isClosed: boolean;
  /** How the editor decoded it. Where the editor does not say, it is taken to have done so as declared. */
  readonly storage?: Storage;
  readonly lineCount: number;
  /** Without its line break. */
  lineAt(line: number): string;
  getText(range?: Range): string;
  offsetAt(position: Position): number;
  positionAt(offset: number): Position;
  /** Has the editor read the file again in another encoding. Resolves to whether the document has changed since. */
  reopen?(encoding: string, storedText: string): Promise<boolean>;
}

export type WorkspaceEvent =
  /** `changed` is for anything but an edit that alters how the document is read, such as its encoding. */
  | { readonly type: 'opened' | 'shown' | 'changed' | 'saved' | 'closed'; readonly document: Document }
  /** Each edit is in the offsets of the text that the one before it has left. */
  | {
      readonly type: 'edited';
      readonly document: Document;
      readonly previousVersion: number;
      readonly edits: readonly TextEdit[];
    }
  /** A file or a folder was created, changed or deleted. A folder stands for all that is in it. */
  | { readonly type: 'stored'; readonly uri: URI }
  /** The folders have changed, or the settings that say what is searched in them. */
  | { readonly type: 'scope' }
  /** The encoding of files that declare none has changed. */
  | { readonly type: 'encoding' };

export interface Workspace {
  readonly scheduler: Scheduler;
  readonly onDidChange: Event<WorkspaceEvent>;
  /** The folders that are searched for datasets. */
  folders(): readonly URI[];
  /** The innermost of them that a file lies in. */
  folderOf(uri: URI): URI | undefined;
  /** If a file is open under several names, the first of them counts. */
  documents(): readonly Document[];
  parseUri(text: string): URI;
  /** The files as they are stored, in the file system that the URI points into, by the paths of their URIs. */
  storedFiles(base: URI): Files;
  /** With every link followed. `undefined` in a file system that cannot tell. */
  realUriOf(uri: URI): URI | undefined;
  /** In bytes, and 0 for a file that is not stored. */
  sizeOf(uri: URI): Promise<number>;
  /** Present if the editor cannot open files of any size: the reason, for a file that is too large. */
  whyTooLarge?(size: number): string | undefined;
  /** For a file that declares none. */
  encodingOf(uri: URI, languageId?: string): string;
  searchSettingsOf(folder: URI): SearchSettings;
  /** Makes sure that changes to a folder's own entries are reported. `undefined` if they are anyway. */
  watch(folder: URI): Disposable | undefined;
}

export interface Logger {
  info(message: string): void;
  error(error: string | Error): void;
}
