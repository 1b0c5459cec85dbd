import {
  Disposable,
  type GlobPattern,
  RelativePattern,
  type TextDocument,
  type TextEditor,
  Uri,
  window,
  workspace,
} from 'vscode';
import { encodingNamed } from '../../base/encodings';
import { Emitter } from '../../base/events';
import { WorkspaceFiles } from '../../service/live/workspace-files';
import type { Workspace, WorkspaceEvent } from '../../service/workspace';
import { diskOf, scheduler } from '../host';
import { documentOf } from './editor-document';
import { virtualFiles } from './virtual-files';

/** VS Code hands extensions no larger document. */
const LARGEST_DOCUMENT = 50 * 1024 * 1024;
const SEARCH_SETTINGS = ['files.exclude', 'search.exclude', 'search.useIgnoreFiles', 'search.followSymlinks'];

const changed = new Emitter<WorkspaceEvent>();
const lastShown = new WeakMap<TextDocument, number>();
let showings = 0;

/** VS Code's window, as the service sees it. */
export const editorWorkspace: Workspace = {
  scheduler,
  onDidChange: changed.event,
  folders: () => workspace.workspaceFolders?.map(({ uri }) => uri) ?? [],
  folderOf: (uri) => workspace.getWorkspaceFolder(uri)?.uri,
  // A file can be open under several names, each with a text of its own. The one that the user saw last counts.
  documents: () =>
    workspace.textDocuments
      .toSorted((a, b) => (lastShown.get(b) ?? 0) - (lastShown.get(a) ?? 0))
      .map(documentOf),
  parseUri: (text) => Uri.parse(text),

  storedFiles(base) {
    const uriOf = (path: string): Uri => base.with({ path, query: '', fragment: '' });
    // Local files are read directly: `workspace.fs` cannot read part of a file, and is slow over thousands.
    return diskOf(base)?.files(uriOf) ?? virtualFiles(uriOf);
  },
  realUriOf: (uri) => diskOf(uri)?.realUriOf(uri),
  sizeOf: async (uri) =>
    workspace.fs.stat(uri).then(
      ({ size }) => size,
      () => 0,
    ),
  whyTooLarge: (size) =>
    size > LARGEST_DOCUMENT
      ? 'VS Code does not let extensions work on a file over 50 MB. Check it with the synlist command line, or turn it into a directory dataset with "synlist convert".'
      : undefined,

  encodingOf(uri, languageId) {
    const settings = workspace.getConfiguration('files', languageId ? { uri, languageId } : uri);
    return encodingNamed(settings.get('encoding', '')) ?? 'utf8';
  },

  searchSettingsOf(root) {
    const settings = workspace.getConfiguration(undefined, root);
    const globs = { ...settings.get<object>('files.exclude'), ...settings.get<object>('search.exclude') };
    return {
      // A glob with a `when` clause hides a file beside its source. To check one file too many does no harm.
      exclude: Object.entries(globs)
        .map(([glob, isOn]) => (isOn === true ? glob.trim().replace(/^\.?\/|\/$/g, '') : ''))
        .filter((glob) => glob !== ''),
      usesIgnoreFiles: settings.get<boolean>('search.useIgnoreFiles', true),
      // Only a disk can tell that links form a loop. The setting is the window's, and not a folder's.
      followsLinks:
        workspace.getConfiguration().get<boolean>('search.followSymlinks', true) &&
        diskOf(root) !== undefined,
    };
  },

  // VS Code's watcher is blind outside the workspace, and on Linux in folders that a checkout has just created.
  watch: (folder) =>
    diskOf(folder)?.watch(folder, reportStored) ??
    (workspace.getWorkspaceFolder(folder) ? undefined : watchGlob(new RelativePattern(folder, '*'))),
};

/** The files as the user sees them, in the file system that the URI points into. */
export function filesAt(base: Uri): WorkspaceFiles {
  return new WorkspaceFiles(editorWorkspace, base);
}

/** Passes VS Code's events on. It watches every path, since a deleted folder reports only itself. */
export function reportEvents(): Disposable {
  const reporting =
    (type: 'opened' | 'shown' | 'changed' | 'saved' | 'closed') =>
    (document: TextDocument): void =>
      changed.fire({ type, document: documentOf(document) });
  const shown = (editor: TextEditor | undefined): void => {
    if (!editor) return;
    lastShown.set(editor.document, ++showings);
    reporting('shown')(editor.document);
  };
  /** Reopening a file in another encoding need not change its text. */
  const encodings = new WeakMap<TextDocument, string>();

  shown(window.activeTextEditor);
  return Disposable.from(
    watchGlob('**/*'),
    window.onDidChangeActiveTextEditor(shown),
    workspace.onDidOpenTextDocument(reporting('opened')),
    workspace.onDidCloseTextDocument(reporting('closed')),
    workspace.onDidSaveTextDocument(reporting('saved')),
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) {
        const edits = contentChanges.map(({ rangeOffset: start, rangeLength, text }) => ({
          start,
          end: start + rangeLength,
          text,
        }));
        changed.fire({
          type: 'edited',
          document: documentOf(document),
          previousVersion: document.version - 1,
          edits,
        });
      } else if (encodings.get(document) !== document.encoding) {
        encodings.set(document, document.encoding);
        reporting('changed')(document);
      }
    }),
    workspace.onDidChangeWorkspaceFolders(() => changed.fire({ type: 'scope' })),
    workspace.onDidChangeConfiguration((event) => {
      if (SEARCH_SETTINGS.some((setting) => event.affectsConfiguration(setting)))
        changed.fire({ type: 'scope' });
      if (event.affectsConfiguration('files.encoding')) changed.fire({ type: 'encoding' });
    }),
  );
}

function watchGlob(pattern: GlobPattern): Disposable {
  const watcher = workspace.createFileSystemWatcher(pattern);
  for (const event of [watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete]) event(reportStored);
  return watcher;
}

function reportStored(uri: Uri): void {
  changed.fire({ type: 'stored', uri });
}
