/** What passes between the extension and the review panel. It is all plain data, and imports nothing. */

/** A stretch of a user's text. A `hidden` one stands for characters that could not be seen. */
export interface TextRun {
  readonly text: string;
  readonly mark?: 'hidden' | 'differs';
}

export interface TermView {
  readonly runs: readonly TextRun[];
  readonly role?: 'focus' | 'shared' | 'added' | 'removed';
}

/** The first terms of many. */
export interface TermsView {
  readonly terms: readonly TermView[];
  readonly more: number;
}

export interface ComparisonView {
  readonly columns: readonly { readonly caption: string; readonly place?: string }[];
  readonly rows: readonly ComparisonRow[];
}

export interface ComparisonRow {
  readonly label: string;
  /** Absent where there is nothing to compare with. */
  readonly verdict?: 'same' | 'differs';
  /** One for each column, or one across them all. */
  readonly cells: readonly TermsView[];
}

/** One item, or one place, as a choice would leave it. */
export interface ResultView extends TermsView {
  readonly caption?: string;
  readonly name?: TermView;
  readonly note?: string;
}

export interface ChoiceView {
  /** The key that makes it. */
  readonly key: string;
  readonly title: string;
  readonly hint?: string;
  /** For a suggestion: its item's name, to show in place of the title. */
  readonly name?: readonly TextRun[];
  readonly caution?: string;
  /** Why it cannot be made. */
  readonly refusal?: string;
  readonly results: readonly ResultView[];
  readonly moreResults: number;
}

/** One of several ways in which a case's choices can be meant. */
export interface ModesView {
  readonly label: string;
  readonly options: readonly { readonly key: string; readonly title: string }[];
  /** The key of the one that is set. */
  readonly current: string;
}

/** The current case, or what the selected ones have in common. */
export interface CaseView {
  /** Absent for several. */
  readonly id?: string;
  readonly heading: readonly TextRun[];
  readonly message: string;
  readonly comparison?: ComparisonView;
  readonly field?: { readonly label: string; readonly text: string };
  readonly modes?: ModesView;
  readonly choices: readonly ChoiceView[];
}

export type Icon = 'error' | 'warning' | 'info' | 'duplicate' | 'unmatched';

export interface GroupView {
  readonly id: string;
  readonly title: string;
  readonly icon: Icon;
  readonly size: number;
  readonly isSearching: boolean;
}

export interface RowView {
  readonly id: string;
  readonly label: string;
  readonly note: string;
  readonly isSelected: boolean;
  readonly isSkipped: boolean;
}

export interface QueueView {
  readonly groups: readonly GroupView[];
  readonly group?: string;
  /** Those in and near sight, beginning with the group's case number `first`. */
  readonly rows: readonly RowView[];
  readonly first: number;
  /** The position of the current case in its group. */
  readonly current?: number;
  readonly selected: number;
  readonly filter: string;
}

export interface Notice {
  readonly text: string;
  readonly isRefusal?: boolean;
}

export interface View {
  readonly queue: QueueView;
  readonly case?: CaseView;
  /** Names what is shown, on one revision of the files. A decision carries it, and is refused if it is outdated. */
  readonly stamp: number;
  /** What is being normalized or mapped, how far that has come, and the title of the action that ends it. */
  readonly job?: {
    readonly title: string;
    readonly matched: number;
    readonly total: number;
    readonly action: string;
  };
  /** The number of problems that have no case, since they are not new. */
  readonly old?: number;
  /** The title of the decision that would be undone. */
  readonly undo?: string;
  readonly isUnsaved: boolean;
  readonly notice?: Notice;
}

export type ToPanel =
  | { readonly type: 'view'; readonly view: View }
  | { readonly type: 'failure'; readonly text: string }
  /** To be merged into what the panel keeps for the extension over a reload of the window. */
  | { readonly type: 'keep'; readonly state: object };

export type Navigation =
  | { readonly type: 'move'; readonly by: number; readonly extend?: boolean }
  | { readonly type: 'moveGroup'; readonly by: 1 | -1 }
  | { readonly type: 'openGroup'; readonly id: string }
  | { readonly type: 'openCase'; readonly id: string; readonly extend?: boolean }
  /** Without an id, the current case. */
  | { readonly type: 'toggle'; readonly id?: string }
  | { readonly type: 'selectAll' | 'selectNone' | 'skip' }
  | { readonly type: 'filter'; readonly text: string }
  | { readonly type: 'scroll'; readonly to: number };

export type FromPanel =
  | Navigation
  | { readonly type: 'type'; readonly text: string }
  | { readonly type: 'setMode'; readonly key: string }
  | { readonly type: 'choose'; readonly key: string; readonly stamp: number }
  | { readonly type: 'reveal'; readonly column: number }
  | { readonly type: 'ready' | 'undo' | 'save' | 'finish' };
