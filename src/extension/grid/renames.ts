import {
  commands,
  Disposable,
  type Tab,
  TabInputText,
  type Uri,
  type ViewColumn,
  window,
  workspace,
} from 'vscode';
import { joinPath, pathWithin } from '../../base/paths';
import { gridIn, isGridOf, onDidChangeActiveFile } from '../ui/active-file';
import { isSameUri } from '../writing/planned-file';

interface MovingGrid {
  readonly viewColumn: ViewColumn;
  readonly from: Uri;
  readonly viewType: string;
  readonly to: Uri;
  readonly wasInFront: boolean;
  /** The file was open as text too, so that tab is to stay. */
  readonly keepsText: boolean;
}

/** VS Code reopens a renamed file in its default editor, even a folder. This puts the grid back. */
export function followRenames(onError: (error: unknown) => void): Disposable {
  let moving = new Set<MovingGrid>();
  return Disposable.from(
    workspace.onWillRenameFiles(({ files }) => {
      moving = new Set(files.flatMap(({ oldUri, newUri }) => gridsMoving(oldUri, newUri)));
    }),
    onDidChangeActiveFile(() => {
      for (const grid of moving) {
        const tabs = tabsIn(grid.viewColumn);
        const isReplaced = textTabOf(grid.to, tabs) && !tabs.some((tab) => isGridOf(grid.from, tab));
        if (isReplaced && moving.delete(grid)) reopen(grid).catch(onError);
      }
    }),
  );
}

function gridsMoving(from: Uri, to: Uri): MovingGrid[] {
  return window.tabGroups.all.flatMap(({ tabs }) =>
    tabs.flatMap((tab) => {
      const grid = gridIn(tab);
      const below = grid && (isSameUri(grid.uri, from) ? '' : pathWithin(from.path, grid.uri.path));
      if (!grid || below === undefined) return [];
      return {
        viewColumn: tab.group.viewColumn,
        from: grid.uri,
        viewType: grid.viewType,
        to: below === '' ? to : to.with({ path: joinPath(to.path, below) }),
        wasInFront: tab.isActive,
        keepsText: textTabOf(grid.uri, tabs) !== undefined,
      };
    }),
  );
}

async function reopen({ to, viewType, viewColumn, wasInFront, keepsText }: MovingGrid): Promise<void> {
  const options = { viewColumn, preview: false, preserveFocus: true, background: !wasInFront };
  await commands.executeCommand('vscode.openWith', to, viewType, options);
  const leftover = textTabOf(to, tabsIn(viewColumn));
  // Closing an unsaved text would ask whether to save it.
  if (leftover && !keepsText && !leftover.isDirty) await window.tabGroups.close(leftover, true);
}

function tabsIn(column: ViewColumn): readonly Tab[] {
  return window.tabGroups.all.find(({ viewColumn }) => viewColumn === column)?.tabs ?? [];
}

function textTabOf(uri: Uri, tabs: readonly Tab[]): Tab | undefined {
  return tabs.find(({ input }) => input instanceof TabInputText && isSameUri(input.uri, uri));
}
