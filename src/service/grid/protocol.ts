/** What passes between the extension and the grid's webview. It is all plain data. */
import type { TextRun } from '../review/protocol';

export type Severity = 'error' | 'warning' | 'info';

/** Which rows are shown, and in what order. None of it changes a file. */
export interface RowFilter {
  /** The `id` of one of the source's lists. Without it, the first. */
  readonly list?: string;
  readonly search?: string;
  /** Without it, rows are in the order of the file or, in a search, the best matches come first. */
  readonly sort?: { readonly column: string; readonly isDescending?: boolean };
  readonly onlyProblems?: boolean;
}

export interface Column {
  /** `name`, `terms`, `cas`, `problems`, or `attribute:` and the attribute's key. */
  readonly id: string;
  readonly kind: 'name' | 'terms' | 'cas' | 'attribute' | 'problems';
  readonly title: string;
  /** Its values belong to the rows of the file and not to the items, as the factors of a mapping do. */
  readonly isReadOnly?: boolean;
}

export interface ProblemView {
  /** For asking for its fixes. It holds until the files change. */
  readonly id: string;
  readonly severity: Severity;
  readonly rule: string;
  readonly message: string;
}

export interface ListView {
  readonly id: string;
  readonly title: string;
  readonly size: number;
  readonly columns: readonly Column[];
  readonly rowsWithProblems: number;
}

export interface Header {
  /** It grows with each change. Rows of an earlier revision have to be asked for again. */
  readonly revision: number;
  readonly title: string;
  /** Most sources have one. A text that cannot be read may have none. */
  readonly lists: readonly ListView[];
  readonly counts: Readonly<Record<Severity, number>>;
  /** The first of the problems that belong to no row. */
  readonly problems: readonly ProblemView[];
  readonly moreProblems: number;
  /** Why nothing can be edited: the source is a workbook, or has a syntax error. */
  readonly readOnly?: string;
  /** There is no text to reveal anything in. */
  readonly isWorkbook: boolean;
  /** `place` reads like `line 12`. With `needsDeclaring`, the file is sound, but the user has to say how to read it. */
  readonly syntaxError?: ProblemView & { readonly place: string; readonly needsDeclaring?: boolean };
}

export interface Chip {
  /** Its position among the item's terms, by which edits name it. The name is at 0. */
  readonly at: number;
  /** As the file has it, for an input box. */
  readonly text: string;
  /** The same to be shown, with hidden characters spelt out. */
  readonly runs: readonly TextRun[];
  /** In a one-way rule, the second side begins here, and this arrow stands before the chip. */
  readonly arrow?: '→' | '←';
  readonly match?: 'found' | 'near';
  readonly problems?: readonly ProblemView[];
}

export interface Cell {
  readonly text: string;
  readonly runs: readonly TextRun[];
  /** The item's records have different values, which are all shown and cannot be edited here. */
  readonly isMixed?: boolean;
  readonly problems?: readonly ProblemView[];
}

/** A row as the user saw it. `id` stays through edits, and `stamp` changes with the item. */
export interface RowRef {
  readonly id: string;
  readonly stamp: number;
}

export interface Row extends RowRef {
  readonly name: Chip;
  /** Without the name and the CAS numbers. Of very many, the first ones and those with a match or a problem. */
  readonly terms: readonly Chip[];
  readonly moreTerms: number;
  /** It has the name too, if that is a CAS number. */
  readonly cas: readonly Chip[];
  /** By the id of their column. An attribute that the item lacks is absent. */
  readonly cells: Readonly<Record<string, Cell>>;
  /** What a one-way rule does, as a sentence. */
  readonly direction?: string;
  /** Those that belong to no chip or cell. */
  readonly problems: readonly ProblemView[];
  /** The gravest of all its problems, wherever they are marked. */
  readonly severity?: Severity;
  readonly problemCount: number;
}

export interface RowWindow {
  readonly revision: number;
  /** How many rows pass the filter. */
  readonly total: number;
  readonly rows: readonly Row[];
}

export interface FixView {
  readonly title: string;
  readonly isPreferred?: boolean;
}

export type Edit =
  | { readonly type: 'addItem'; readonly list?: string; readonly terms: readonly string[] }
  | { readonly type: 'removeItems'; readonly rows: readonly RowRef[] }
  /** The first keeps its name. */
  | { readonly type: 'merge'; readonly rows: readonly RowRef[] }
  | { readonly type: 'addTerm'; readonly row: RowRef; readonly text: string }
  | { readonly type: 'renameTerm'; readonly row: RowRef; readonly at: number; readonly text: string }
  | {
      readonly type: 'removeTerm' | 'setName' | 'detach' | 'canonicalize';
      readonly row: RowRef;
      readonly at: number;
    }
  /** One of those that `termActions` has offered. */
  | { readonly type: 'termAction'; readonly row: RowRef; readonly at: number; readonly title: string }
  | { readonly type: 'moveTerm'; readonly row: RowRef; readonly at: number; readonly to: RowRef }
  /** An empty text removes the attribute. */
  | { readonly type: 'setAttribute'; readonly row: RowRef; readonly column: string; readonly text: string }
  | { readonly type: 'fix'; readonly problem: string; readonly title: string }
  | { readonly type: 'fixAll' }
  /** `revision` is that of the preview. */
  | ({ readonly type: 'paste'; readonly revision: number } & Pasted);

export interface EditResult {
  /** False if the user has declined, or there was nothing to change. A refusal is an `error` instead. */
  readonly isDone: boolean;
  /** What was done, as a sentence for the status line and a screen reader. */
  readonly message?: string;
  /** The id of the row to go to: the new, the merged or the changed one. */
  readonly row?: string;
}

export interface Pasted {
  readonly list?: string;
  readonly text: string;
  /** Without it, the first row is a header if it has the titles of columns. */
  readonly hasHeader?: boolean;
}

export interface PastePreview {
  readonly revision: number;
  readonly hasHeader: boolean;
  /** How many rows become new items, add to an item, change nothing, or are left out for the reason in their note. */
  readonly counts: Readonly<Record<PastedRow['outcome'], number>>;
  /** The first of them, with those that are left out before all others. */
  readonly rows: readonly PastedRow[];
}

export interface PastedRow {
  readonly outcome: 'new' | 'extends' | 'known' | 'refused';
  readonly terms: readonly (readonly TextRun[])[];
  readonly attributes: readonly (readonly [key: string, text: string])[];
  readonly note?: string;
}

/** Each thing that the webview can ask for, with its parameters and its result. */
export interface Requests {
  /** From `start` up to, but not including, `end`. */
  rows: [{ readonly filter: RowFilter; readonly start: number; readonly end: number }, RowWindow];
  /** One row with many more of its terms. Nothing if it is gone. */
  row: [{ readonly id: string; readonly filter: RowFilter }, Row | null];
  /** Where each row now stands under the filter: -1 if it is filtered out, and `null` if it is gone. */
  locate: [{ readonly filter: RowFilter; readonly ids: readonly string[] }, readonly (number | null)[]];
  /** The rows of a range, for selecting more than are loaded. */
  refs: [{ readonly filter: RowFilter; readonly start: number; readonly end: number }, readonly RowRef[]];
  /** Who has a term that is being typed into `row`, in place of its term `at`. Nothing if nobody has. */
  owner: [
    { readonly list?: string; readonly text: string; readonly row?: string; readonly at?: number },
    { readonly row: RowRef; readonly message: string; readonly isRefused: boolean } | null,
  ];
  /** The edits of a chip that apply to it, for its menu. */
  termActions: [
    { readonly row: RowRef; readonly at: number },
    readonly { readonly type: Edit['type']; readonly title: string; readonly edit: Edit }[],
  ];
  fixes: [{ readonly problem: string }, readonly FixView[]];
  previewPaste: [Pasted, PastePreview];
  /** The webview puts both on the clipboard. */
  copy: [{ readonly ids: readonly string[] }, { readonly text: string; readonly html: string }];
  /** It is answered once the files have the change, and after the new header. */
  edit: [Edit, EditResult];
  /** Opens the text beside the grid: at a problem, a term or a row, or else at its start. */
  reveal: [{ readonly problem?: string; readonly row?: string; readonly at?: number }, null];
}

export type Method = keyof Requests;

export type Request = {
  [Name in Method]: {
    readonly type: 'request';
    readonly id: number;
    readonly method: Name;
    readonly params: Requests[Name][0];
  };
}[Method];

/** What the webview keeps, with `setState`, over being hidden and over a reload. Row ids do not outlive a reload. */
export interface GridState {
  readonly filter?: RowFilter;
  readonly firstRow?: number;
  readonly columnWidths?: Readonly<Record<string, number>>;
}

export type FromGrid =
  | Request
  /** The webview has started, and wants the header. */
  | { readonly type: 'ready' }
  /** For commands of the editor to act on. `at` is the term in focus, in the first of the rows. */
  | { readonly type: 'select'; readonly rows: readonly string[]; readonly at?: number }
  /** For the host to carry out. */
  | { readonly type: 'command'; readonly name: 'undo' | 'redo' | 'save' | 'readAs' };

export type ToGrid =
  /** Sent after `ready`, and after each change to the files or their problems. */
  | { readonly type: 'header'; readonly header: Header }
  | { readonly type: 'response'; readonly id: number; readonly result: Requests[Method][1] }
  /** The request was refused, and nothing has changed. The text is for the user. */
  | { readonly type: 'error'; readonly id: number; readonly text: string }
  /** The source cannot be read at all. A later header ends that. */
  | { readonly type: 'failure'; readonly text: string };
