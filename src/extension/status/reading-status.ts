import { Disposable, languages, LanguageStatusSeverity, window } from 'vscode';
import type { Registry } from '../../service/live/registry';
import { statusOf } from '../../service/read-as/status';
import { READ_AS } from '../declaring/read-as';
import { inert } from '../ui/inert-text';

/** Says in the language status how the active file is read, since a wrong guess must not go unseen. */
export function showReadingStatus(registry: Registry): Disposable {
  const item = languages.createLanguageStatusItem('synlist.reading', []);
  item.name = 'SynList: how the file is read';
  item.command = { title: 'Read As…', command: READ_AS };

  const refresh = (): void => {
    const uri = window.activeTextEditor?.document.uri;
    const live = uri && registry.owning(uri);
    if (live?.isBusy) return;
    const source = live?.current?.format.optionsFor(live.current).length ? live.current : undefined;
    item.selector = source && (source.datasets.length > 0 || source.firstUnread()) ? '*' : [];
    if (!uri || !live || !source) return;
    const { text, detail, isUnsure } = statusOf(source, live.files.pathOf(uri));
    item.text = text;
    item.detail = inert(detail);
    item.severity = isUnsure ? LanguageStatusSeverity.Warning : LanguageStatusSeverity.Information;
  };

  return Disposable.from(
    item,
    registry.onDidChange(refresh),
    registry.onDidRemove(refresh),
    window.onDidChangeActiveTextEditor(refresh),
  );
}
