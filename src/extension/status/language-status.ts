import { Disposable, languages, LanguageStatusSeverity, StatusBarAlignment, window } from 'vscode';
import { count } from '../../base/wording';
import { caseModeOf, shortened } from '../../service/language/labels';
import type { Registry } from '../../service/live/registry';
import { describeProblems, type ListSummary, type Summaries } from '../../service/summaries';
import { SHOW_LOG } from '../commands/help';
import { REVIEW } from '../review/ids';
import { activeGrid, onDidChangeActiveFile } from '../ui/active-file';
import { inert } from '../ui/inert-text';
import { refusalText } from '../ui/notifications';

/** Every keystroke makes a source busy for a moment, which should not make the status bar flicker. */
const BUSY_AFTER_MILLISECONDS = 250;
const BESIDE_THE_LANGUAGE = 100;

/** Describes the dataset in the active editor, beside the name of its language in the status bar. */
export function showLanguageStatus(registry: Registry, summaries: Summaries): Disposable {
  const item = languages.createLanguageStatusItem('synlist.status', []);
  item.name = 'SynList';
  let busyTimer: NodeJS.Timeout | undefined;

  const showBusy = (isBusy: boolean): void => {
    if (isBusy) busyTimer ??= setTimeout(() => (item.busy = true), BUSY_AFTER_MILLISECONDS);
    else {
      clearTimeout(busyTimer);
      busyTimer = undefined;
      item.busy = false;
    }
  };

  const refresh = (): void => {
    const uri = window.activeTextEditor?.document.uri;
    const live = uri && registry.owning(uri);
    const summary = summaries.all().find(([candidate]) => candidate === live)?.[1];
    item.selector = summary ? '*' : [];
    showBusy(live?.isBusy ?? false);
    const hasFailed = summary?.state === 'failed';
    item.severity = hasFailed ? LanguageStatusSeverity.Error : LanguageStatusSeverity.Information;
    if (summary?.state === 'checked') {
      item.command = { title: 'Review…', command: REVIEW };
      item.text = inert(summary.lists.map(headlineOf).join('; '));
      item.detail = summary.lists.map(detailOf).join('; ');
    } else {
      item.command = { title: 'Show Log', command: SHOW_LOG };
      item.text = 'SynList';
      item.detail = hasFailed ? inert(refusalText(summary.failure)) : 'Reading the dataset…';
    }
  };

  return Disposable.from(
    new Disposable(() => clearTimeout(busyTimer)),
    item,
    registry.onDidChange((live) => {
      const uri = window.activeTextEditor?.document.uri;
      if (uri && live.covers(uri)) showBusy(live.isBusy);
    }),
    summaries.onDidChange(refresh),
    window.onDidChangeActiveTextEditor(refresh),
  );
}

/** Says the same of the dataset in the active grid, since VS Code shows a language's status only beside text. */
export function showGridStatus(registry: Registry, summaries: Summaries): Disposable {
  const item = window.createStatusBarItem(
    'synlist.gridStatus',
    StatusBarAlignment.Right,
    BESIDE_THE_LANGUAGE,
  );
  item.name = 'SynList';
  item.command = REVIEW;

  const refresh = (): void => {
    const uri = activeGrid()?.uri;
    const lists = summaries.listsOf(uri && registry.known(uri));
    item.text = inert(lists.map(headlineOf).join('; '));
    item.tooltip = `${lists.map(detailOf).join('; ')}\nClick to review.`;
    if (lists.length > 0) item.show();
    else item.hide();
  };

  return Disposable.from(item, summaries.onDidChange(refresh), onDidChangeActiveFile(refresh));
}

function headlineOf({ dataset, items }: ListSummary): string {
  return `${shortened(dataset.info.kind)}: ${count(items, 'item')}`;
}

function detailOf(summary: ListSummary): string {
  return [count(summary.terms, 'term'), describeProblems(summary), caseModeOf(summary.dataset)].join(' · ');
}
