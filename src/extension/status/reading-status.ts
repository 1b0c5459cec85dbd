import { Disposable, languages, window } from 'vscode';
import { partsOf } from '../../model/list-info';
import type { Registry } from '../../service/live/registry';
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
    const path = live.files.pathOf(uri);
    const { format } = source.members?.find((member) => member.path === path) ?? source;
    const parts = source.infos.flatMap((info) => partsOf(info, path));
    const guesses = parts.flatMap((part) => (part.path === path ? (part.info.guess ?? []) : []));
    item.text = `Read as ${format.name}`;
    item.detail = inert(guesses.join('; '));
  };

  return Disposable.from(
    item,
    registry.onDidChange(refresh),
    registry.onDidRemove(refresh),
    window.onDidChangeActiveTextEditor(refresh),
  );
}
