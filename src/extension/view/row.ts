import { ThemeColor, ThemeIcon, TreeItem } from 'vscode';
import type { Severity } from '../../model/problem';
import type { Pointer } from '../../service/live/pointer';

export const VIEW = 'synlist.synonyms';
export const OPEN_ROW = 'synlist.openRow';

/** No row has more children than this: a longer list is divided into sections, or cut short. */
export const MOST_CHILDREN = 200;

/** `contextValue` names the kind of row for the manifest's menus. Text must have been made inert. */
export type Look = Pick<TreeItem, 'description' | 'iconPath' | 'contextValue' | 'collapsibleState'> & {
  readonly label: string;
};

/** A row of the Synonyms view. Its children are made only when it is expanded. */
export interface ViewRow {
  /** It stays the same across edits, which keeps the row expanded and selected. */
  readonly id: string;
  /** What the commands in its menu start from. */
  readonly pointer: Pointer;
  look(): Look;
  children?(): ViewRow[] | Promise<ViewRow[]>;
  /** What a click does. */
  open?(): Promise<unknown>;
  /** Worked out only when the pointer rests on the row. */
  tooltip?(): TreeItem['tooltip'];
}

export function toTreeItem(row: ViewRow): TreeItem {
  const look = row.look();
  const command = row.open && { title: 'Show in File', command: OPEN_ROW, arguments: [row] };
  return Object.assign(new TreeItem(look.label), look, { id: row.id, command });
}

const SEVERITY_COLOURS: Record<Severity, string> = {
  error: 'problemsErrorIcon.foreground',
  warning: 'problemsWarningIcon.foreground',
  info: 'problemsInfoIcon.foreground',
};

export function severityIcon(severity: Severity, icon: string = severity): ThemeIcon {
  return new ThemeIcon(icon, new ThemeColor(SEVERITY_COLOURS[severity]));
}
