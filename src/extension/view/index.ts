import { commands, Disposable, EventEmitter, type TreeDataProvider, window } from 'vscode';
import { quote } from '../../base/wording';
import type { Summaries } from '../../service/summaries';
import { showingRefusals } from '../commands/command';
import { inert } from '../ui/inert-text';
import { datasetRows } from './dataset-rows';
import { DragAndDrop } from './drag-and-drop';
import { ViewFilter } from './filter';
import { OPEN_ROW, type ViewRow, toTreeItem, VIEW } from './row';

/** The Synonyms view. VS Code spaces out its refreshes, and asks for no rows while it is hidden. */
export function showSynonymsView(summaries: Summaries): Disposable {
  const changed = new EventEmitter<void>();
  const filter = new ViewFilter();
  const treeDataProvider: TreeDataProvider<ViewRow> = {
    onDidChangeTreeData: changed.event,
    getChildren: (row) => (row ? row.children?.() : datasetRows(summaries.all(), filter.text)),
    getTreeItem: toTreeItem,
    resolveTreeItem: (item, row) => Object.assign(item, { tooltip: row.tooltip?.() ?? row.look().label }),
  };
  const view = window.createTreeView(VIEW, {
    treeDataProvider,
    dragAndDropController: new DragAndDrop(),
    canSelectMany: true,
    showCollapseAll: true,
  });
  return Disposable.from(
    view,
    filter.onDidChange(() => {
      view.message = filter.text === '' ? undefined : inert(`Items with ${quote(filter.text)}`);
      changed.fire();
    }),
    filter,
    commands.registerCommand(OPEN_ROW, (row: ViewRow) => showingRefusals(async () => row.open?.())),
    summaries.onDidChange(() => changed.fire()),
    changed,
  );
}
