import { Uri, window, workspace } from 'vscode';
import { baseName } from '../../base/paths';
import { formatByEnding } from '../../formats';
import { inert } from '../ui/inert-text';
import { answered } from '../ui/prompts';
import { filesAt } from '../workspace/editor-workspace';

/**
 * Asks for a name that nothing has yet, starting from that of `beside` with a new ending; an empty ending means a
 * directory. The save dialog would offer to overwrite, and cannot name a folder.
 */
export async function askForDestination(
  title: string,
  beside: Uri | undefined,
  ending: string,
): Promise<Uri> {
  const isStored = beside !== undefined && beside.scheme !== 'untitled';
  const folder = isStored ? Uri.joinPath(beside, '..') : await anyFolder();
  const stem = isStored ? baseName(beside.path).replace(/\.\w+$/, '') : 'synonyms';
  const uriOf = (name: string): Uri => Uri.joinPath(folder, name.trim());
  const objection = async (name: string): Promise<string | undefined> => {
    if (name.trim() === '') return 'Type a name.';
    if (ending === '' && /.\./.test(baseName(name.trim()))) return "A directory's name has no dot.";
    if (formatByEnding(name.trim()) !== formatByEnding(ending)) return `The name must end in ${ending}.`;
    return (await exists(uriOf(name))) ? 'That exists already. Choose another name.' : undefined;
  };

  // The search engine's files are told from other text by their names.
  const value = (ending === '.txt' && !/synonym/i.test(stem) ? `${stem}-synonyms` : stem) + ending;
  const prompt = inert(
    `The name of the new ${ending === '' ? 'folder' : 'file'} in ${baseName(folder.path)}/`,
  );
  return uriOf(
    answered(
      await window.showInputBox({
        title,
        prompt,
        value,
        valueSelection: [0, value.length - ending.length],
        validateInput: objection,
      }),
    ),
  );
}

export async function exists(uri: Uri): Promise<boolean> {
  return (await filesAt(uri).typeOf(uri.path)) !== undefined;
}

async function anyFolder(): Promise<Uri> {
  const [only, another] = workspace.workspaceFolders ?? [];
  if (only) return another ? answered(await window.showWorkspaceFolderPick()).uri : only.uri;
  const options = { canSelectFiles: false, canSelectFolders: true, openLabel: 'Put It Here' };
  return answered((await window.showOpenDialog(options))?.[0]);
}
