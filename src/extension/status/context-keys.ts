import { commands, Disposable, type Uri, workspace } from 'vscode';
import { sameValue } from '../../base/json-value';
import type { LiveSource } from '../../service/live/live-source';
import type { Registry } from '../../service/live/registry';
import type { ListSummary, Summaries } from '../../service/summaries';
import { filesInConflict } from '../../versions/conflicted-text';
import { mayRunGit } from '../git/access';
import { activeFile, onDidChangeActiveFile } from '../ui/active-file';

const IN_CONFLICT = 'synlist.editorIsInConflict';

/** Keeps the keys up to date that the manifest's `when` clauses use. */
export function setContextKeys(registry: Registry, summaries: Summaries): Disposable {
  const shown = new Map<string, unknown>();
  const refresh = (): void => {
    const uri = activeFile();
    const live = uri && registry.known(uri);
    const active = summaries.listsOf(live);
    const all = summaries.all();
    const keys = {
      'synlist.hasDataset': all.length > 0,
      // A file that is not loaded may hold anything.
      'synlist.hasFlowables': all.some(([, of]) => of.state !== 'checked' || of.lists.some(isFlowables)),
      'synlist.editorIsDataset': active.length > 0,
      'synlist.editorIsChecked': live !== undefined,
      'synlist.editorIsFlowables': active.some(isFlowables),
      // It stays while an edit is taken in, so that the button does not flicker.
      [IN_CONFLICT]: live?.isBusy
        ? shown.get(IN_CONFLICT) === true
        : live !== undefined && isInConflict(live, uri!),
      // For the Explorer's menu, which has a local file's path in the platform's spelling.
      'synlist.datasetPaths': all.flatMap(([{ uris }]) => uris.flatMap(({ path, fsPath }) => [path, fsPath])),
      'synlist.hasGit': mayRunGit(),
    };
    for (const [key, value] of Object.entries(keys)) {
      if (!sameValue(shown.get(key), value)) void commands.executeCommand('setContext', key, value);
      shown.set(key, value);
    }
  };
  refresh();
  return Disposable.from(
    summaries.onDidChange(refresh),
    registry.onDidChange((live) => {
      const uri = activeFile();
      if (uri && !live.isBusy && live.covers(uri)) refresh();
    }),
    onDidChangeActiveFile(refresh),
    workspace.onDidGrantWorkspaceTrust(refresh),
  );
}

function isInConflict(live: LiveSource, uri: Uri): boolean {
  const file = live.current?.file(live.files.pathOf(uri));
  return file !== undefined && filesInConflict(live.current!).has(file);
}

function isFlowables({ dataset }: ListSummary): boolean {
  return dataset.family === 'flowables';
}
