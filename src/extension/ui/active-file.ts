import {
  Disposable,
  type Tab,
  TabInputCustom,
  TabInputText,
  type Uri,
  type WebviewPanel,
  window,
} from 'vscode';
import type { Pointer } from '../../service/live/pointer';
import { STORED_GRID, TEXT_GRID } from '../grid/ids';
import { isSameUri } from '../writing/planned-file';

const selections = new Map<WebviewPanel, () => Pointer[]>();

/** The file that the user is working on, as text or in a grid. For the grid of a directory it is the folder. */
export function activeFile(): Uri | undefined {
  const input = window.tabGroups.activeTabGroup.activeTab?.input;
  // A workbook has a tab, but no text editor.
  const inTab = input instanceof TabInputText ? input.uri : undefined;
  return activeGrid()?.uri ?? window.activeTextEditor?.document.uri ?? inTab;
}

export function activeGrid(): TabInputCustom | undefined {
  return gridIn(window.tabGroups.activeTabGroup.activeTab);
}

export function gridIn(tab: Tab | undefined): TabInputCustom | undefined {
  const input = tab?.input;
  return input instanceof TabInputCustom && [TEXT_GRID, STORED_GRID].includes(input.viewType)
    ? input
    : undefined;
}

export function isGridOf(uri: Uri, tab: Tab | undefined): boolean {
  const grid = gridIn(tab);
  return grid !== undefined && isSameUri(grid.uri, uri);
}

/** What is selected in the active grid. It is to a command what the cursor is in text. */
export function activeSelection(): Pointer[] {
  return [...selections].flatMap(([panel, selection]) => (panel.active ? selection() : []));
}

export function offerSelection(panel: WebviewPanel, selection: () => Pointer[]): Disposable {
  selections.set(panel, selection);
  return new Disposable(() => selections.delete(panel));
}

export function onDidChangeActiveFile(listener: () => void): Disposable {
  return Disposable.from(
    window.onDidChangeActiveTextEditor(listener),
    window.tabGroups.onDidChangeTabs(listener),
    window.tabGroups.onDidChangeTabGroups(listener),
  );
}
