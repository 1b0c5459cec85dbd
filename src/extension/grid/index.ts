import {
  commands,
  type CustomDocument,
  type CustomEditorProvider,
  Disposable,
  EventEmitter,
  type TextDocument,
  type Uri,
  type WebviewPanel,
  window,
} from 'vscode';
import type { Registry } from '../../service/live/registry';
import { showingRefusals } from '../commands/command';
import { activeGrid } from '../ui/active-file';
import { showStatus } from '../ui/notifications';
import { withProgress } from '../ui/progress';
import { undoHistory } from '../writing/undo-history';
import { GridEditor } from './editor';
import { OPEN_AS_TEXT, STORED_GRID, TEXT_GRID } from './ids';
import { openAsText, openGrid } from './open';
import { followRenames } from './renames';

/** A hidden grid keeps its selection, and the term that was being typed. */
const OPTIONS = {
  webviewOptions: { retainContextWhenHidden: true },
  supportsMultipleEditorsPerDocument: true,
};

/** The grid's two kinds of editor, and its commands. */
export function registerGrid(registry: Registry, extensionUri: Uri): Disposable {
  const show = (panel: WebviewPanel, uri: Uri, document?: TextDocument): void =>
    new GridEditor(registry, extensionUri, panel, uri, document).start();
  return Disposable.from(
    window.registerCustomEditorProvider(
      TEXT_GRID,
      {
        resolveCustomTextEditor: (document, panel) => show(panel, document.uri, document),
      },
      OPTIONS,
    ),
    window.registerCustomEditorProvider(
      STORED_GRID,
      neverUnsaved(({ uri }, panel) => show(panel, uri)),
      OPTIONS,
    ),
    followRenames((error) => registry.report(error)),
    commands.registerCommand('synlist.openGrid', (argument?: unknown) => openGrid(registry, argument)),
    commands.registerCommand(OPEN_AS_TEXT, (argument?: unknown) =>
      showingRefusals(() => openAsText(argument)),
    ),
    ...(['undo', 'redo'] as const).map((direction) =>
      commands.registerCommand(`synlist.grid.${direction}`, () =>
        showingRefusals(() => stepInDirectory(registry, direction)),
      ),
    ),
  );
}

/** VS Code keeps a history for each file, and none for a folder. The manifest binds the usual keys to this. */
async function stepInDirectory(registry: Registry, direction: 'undo' | 'redo'): Promise<void> {
  const uri = activeGrid()?.uri;
  const live = uri && registry.known(uri);
  if (!live?.isDirectory) return;
  const isDone = await withProgress(`Writing ${live.name}`, (job) => undoHistory.step(live, direction, job));
  if (!isDone) showStatus(`${live.name}: there is nothing to ${direction}.`);
}

/**
 * A directory's edits are saved as they are made, and a workbook has none. The read-only kind of provider would need
 * no methods for saving, but would put a padlock on a directory's tab.
 */
function neverUnsaved(
  resolve: (document: CustomDocument, panel: WebviewPanel) => void,
): CustomEditorProvider {
  const refuse = (): Promise<never> =>
    Promise.reject(new Error('To write a copy of this dataset, use "SynList: Export Dataset…".'));
  return {
    openCustomDocument: (uri) => ({ uri, dispose: () => undefined }),
    resolveCustomEditor: resolve,
    onDidChangeCustomDocument: new EventEmitter<never>().event,
    saveCustomDocument: () => Promise.resolve(),
    revertCustomDocument: () => Promise.resolve(),
    saveCustomDocumentAs: refuse,
    backupCustomDocument: refuse,
  };
}
