import { ThemeIcon, TreeItemCollapsibleState } from 'vscode';
import { count } from '../../base/wording';
import { worstOf } from '../../engine/check/tally';
import type { Dataset } from '../../engine/dataset/dataset';
import { titleOf } from '../../model/list-info';
import { hierarchyOf } from '../../service/language/hierarchy';
import { caseModeOf, shortened } from '../../service/language/labels';
import { searchTerms } from '../../service/language/term-search';
import type { LiveSource } from '../../service/live/live-source';
import { describeProblems, type ListSummary, type Summary } from '../../service/summaries';
import { inert } from '../ui/inert-text';
import { refusalText } from '../ui/notifications';
import { itemRows } from './item-rows';
import { problemsRow } from './problem-rows';
import { MOST_CHILDREN, type ViewRow, severityIcon } from './row';

const { Collapsed, Expanded, None } = TreeItemCollapsibleState;

/** A row for each dataset. The only one starts expanded, and so does each while there is a filter. */
export function datasetRows(sources: readonly [LiveSource, Summary][], filter: string): ViewRow[] {
  return sources.flatMap(([live, summary]) => {
    const hasNamesake = sources.some(([other]) => other !== live && other.name === live.name);
    const label = hasNamesake && live.folder ? `${live.folder}/${live.name}` : live.name;
    if (summary.state !== 'checked') return [unreadRow(live, label, summary)];
    const { lists } = summary;
    const isAlone = sources.length === 1 && lists.length === 1;
    return lists.map((list, at) => {
      const suffix = lists.length > 1 ? ` (${shortened(titleOf(list.dataset.info))})` : '';
      const row = datasetRow(idOf(live, at), live, label + suffix, list, isAlone);
      return filter === '' ? row : filtered(row, list.dataset, filter);
    });
  });
}

function datasetRow(
  id: string,
  live: LiveSource,
  label: string,
  summary: ListSummary,
  isAlone: boolean,
): ViewRow {
  const { dataset, items, terms, tally } = summary;
  const pointer = { live, list: dataset.info.list };
  const worst = worstOf(tally);
  const icon = live.isDirectory ? 'folder-library' : 'book';
  return {
    id,
    pointer,
    look: () => ({
      label: inert(label),
      description: [
        count(items, 'item'),
        ...(worst || summary.old > 0 ? [describeProblems(summary)] : []),
      ].join(' · '),
      iconPath: worst ? severityIcon(worst, icon) : new ThemeIcon(icon),
      contextValue: dataset.family === 'flowables' ? 'dataset flowables' : 'dataset',
      collapsibleState: isAlone ? Expanded : Collapsed,
    }),
    tooltip: () =>
      [
        live.folder ? `${live.folder}/${live.name}` : live.name,
        `${shortened(dataset.info.kind)}, ${caseModeOf(dataset)}`,
        `${count(items, 'item')}, ${count(terms, 'term')}, ${describeProblems(summary)}`,
      ]
        .map(inert)
        .join('\n'),
    async children() {
      const hierarchy = await live.read(() => hierarchyOf(dataset));
      const rows = await itemRows({ pointer, dataset, hierarchy }, id, hierarchy.roots);
      return worst ? [problemsRow(id, pointer, summary), ...rows] : rows;
    },
  };
}

/** The same row with only the items that have such a term, the best match first. */
function filtered(row: ViewRow, dataset: Dataset, filter: string): ViewRow {
  const { pointer } = row;
  const id = `${row.id} filtered`;
  const remark = (label: string): ViewRow => ({
    id: `${id}\nremark`,
    pointer: { live: pointer.live },
    look: () => ({ label }),
  });
  return {
    ...row,
    id,
    look: () => ({ ...row.look(), collapsibleState: Expanded }),
    async children() {
      const matches = await pointer.live.read(() => searchTerms(dataset, filter, MOST_CHILDREN + 1));
      if (matches.length === 0) return [remark('No item has such a term')];
      const roots = matches.slice(0, MOST_CHILDREN).map(({ entry }) => entry);
      const rows = await itemRows({ pointer, dataset, hierarchy: { roots, children: new Map() } }, id, roots);
      return matches.length > rows.length ? [...rows, remark('… and more: narrow the filter')] : rows;
    },
  };
}

/** A large file is not read until it is opened, or until its row is clicked. */
function unreadRow(live: LiveSource, label: string, summary: Summary): ViewRow {
  const failure = summary.state === 'failed' ? inert(refusalText(summary.failure)) : undefined;
  const isLoading = summary.state === 'loading';
  return {
    id: `${idOf(live, 0)} unread`,
    pointer: { live },
    look: () => ({
      label: inert(label),
      description: failure ? 'cannot be read' : isLoading ? 'reading…' : 'click to read',
      iconPath: failure ? severityIcon('error') : new ThemeIcon(isLoading ? 'loading~spin' : 'book'),
      collapsibleState: None,
    }),
    tooltip: () => failure,
    open: () => live.ready(),
  };
}

function idOf({ uri }: LiveSource, position: number): string {
  return `${uri.toString()} ${String(position)}`;
}
