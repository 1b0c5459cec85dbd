import {
  Disposable,
  TabInputText,
  type TextDocument,
  type TextEditor,
  type Uri,
  window,
  workspace,
} from 'vscode';
import { isCandidate } from '../files/discovery';
import { noteShown, openDocumentAt } from '../files/document-text';
import { forgetLinks } from '../files/identity';
import { showWarning } from '../ui/notifications';
import { Batcher } from './batcher';
import { isEditable, type Registry } from './registry';

/** A file that is no dataset is looked at again at most this often while the user types in it. */
const LOOK_AGAIN_MILLISECONDS = 300;

/** Keeps the sources in step with open documents, and notices a document that becomes a dataset. */
export function followDocuments(registry: Registry, onError: (error: unknown) => void): Disposable {
  const findAll = async (uris: readonly Uri[]): Promise<void> => {
    for (const uri of uris) await registry.find(uri);
  };
  const strangers = new Batcher(LOOK_AGAIN_MILLISECONDS, findAll, onError);

  const opened = async ({ uri }: TextDocument): Promise<void> => {
    forgetLinks(uri);
    const live = registry.owning(uri) ?? (await registry.find(uri));
    live?.update((updater) => updater.reread([uri.path]));
    live?.load();
  };

  const closed = async ({ uri }: TextDocument): Promise<void> => {
    const live = registry.owning(uri);
    if (!live) return;
    const isStored = uri.scheme !== 'untitled' && (await live.files.typeOf(live.uri.path)) !== undefined;
    if (!live.isDirectory && !live.document && (!isStored || !workspace.getWorkspaceFolder(live.uri))) {
      registry.drop(live);
      return;
    }
    // A table that nobody has declared is followed only while it is open.
    if (live.location.format.resembles && !(await registry.relocate(live))) return;
    await registry.loadIfWorthwhile(live);
    live.update((updater) => updater.reread([uri.path]));
  };

  /** A file over VS Code's size limit gets a tab, but never a document. */
  const explainSilence = async (uri: Uri): Promise<void> => {
    const live = isCandidate(uri) && !openDocumentAt(uri) ? await registry.find(uri) : undefined;
    if (live && (await live.isTooLarge()))
      await live.ready().catch((error: unknown) => showWarning((error as Error).message));
  };

  /** Reopening a file in another encoding need not change its text. */
  const encodings = new WeakMap<TextDocument, string>();
  const followEncoding = (document: TextDocument): void => {
    if (encodings.get(document) === document.encoding) return;
    encodings.set(document, document.encoding);
    registry.owning(document.uri)?.update((updater) => updater.reread([document.uri.path]));
  };

  const shown = (editor: TextEditor | undefined): void => {
    if (!editor) return;
    const { document } = editor;
    noteShown(document);
    const live = registry.owning(document.uri);
    // The source may have been following the file's document under another name.
    if (live && live.pathOf(document) === undefined)
      live.update((updater) => updater.reread([document.uri.path]));
  };

  shown(window.activeTextEditor);
  return Disposable.from(
    strangers,
    window.onDidChangeActiveTextEditor(shown),
    workspace.onDidOpenTextDocument((document) => opened(document).catch(onError)),
    workspace.onDidCloseTextDocument((document) => closed(document).catch(onError)),
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length === 0) {
        followEncoding(document);
        return;
      }
      const { uri, version } = document;
      const live = registry.owning(uri);
      if (live) live.update((updater) => updater.follow(document, version, contentChanges));
      else if (isEditable(uri)) strangers.add(uri);
    }),
    workspace.onDidSaveTextDocument(({ uri }) => {
      registry.owning(uri)?.update(async (updater) => {
        await updater.reread([uri.path]);
        updater.reconsider();
      });
    }),
    window.tabGroups.onDidChangeTabs(({ opened: tabs }) => {
      for (const { input } of tabs)
        if (input instanceof TabInputText) explainSilence(input.uri).catch(onError);
    }),
  );
}
