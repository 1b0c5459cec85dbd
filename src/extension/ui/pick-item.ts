import { CancellationError, commands, type QuickPickItem, window } from 'vscode';
import { baseName } from '../../base/paths';
import { nameOf } from '../../core/item';
import { tidyTerms } from '../../core/terms';
import type { Dataset } from '../../dataset/dataset';
import { searchTerms, type TermMatch } from '../../language/term-search';
import type { Entry } from '../../model/record';
import { inSlices } from '../time-slicing';
import { inert } from './inert-text';

/** The picker holds only the best matches: sending it every item of a large dataset would take seconds. */
const MOST_ROWS = 100;
const MOST_TERMS_SHOWN = 12;

export interface ItemPickOptions {
  readonly title: string;
  readonly placeholder?: string;
  /** The text to start from. */
  readonly query?: string;
  readonly except?: Entry;
}

interface Row<Answer> extends QuickPickItem {
  /** Absent in a row that only informs. */
  readonly answer?: Answer;
}

const NO_MATCH: Row<never> = { label: '$(info) No item has such a term', alwaysShow: true };

/** Lets the user find an item by any of its terms. Rejects with `CancellationError` if they leave. */
export function pickItem(datasets: readonly Dataset[], options: ItemPickOptions): Promise<TermMatch> {
  return pick(datasets, options, (rows) => (rows.length > 0 ? rows : [NO_MATCH]));
}

/** The same, with the choice of a new item. It comes first until the user starts to search. */
export function pickItemOrNew(dataset: Dataset, options: ItemPickOptions): Promise<TermMatch | 'new'> {
  const newItem: Row<'new'> = { label: '$(add) Make it a new item', answer: 'new', alwaysShow: true };
  return pick<TermMatch | 'new'>([dataset], options, (rows, query) =>
    query === '' ? [newItem, ...rows] : [...rows, newItem],
  );
}

function pick<Answer>(
  datasets: readonly Dataset[],
  options: ItemPickOptions,
  arrange: (rows: Row<TermMatch>[], query: string) => Row<Answer>[],
): Promise<Answer> {
  const picker = window.createQuickPick<Row<Answer>>();
  picker.title = inert(options.title);
  picker.placeholder = inert(options.placeholder ?? 'Type any term of the item');
  picker.value = options.query ?? '';

  let latest: Promise<Row<Answer>[] | undefined>;
  const search = async (query: string): Promise<Row<Answer>[] | undefined> => {
    const isStale = (): boolean => picker.value !== query;
    picker.busy = true;
    const matches: TermMatch[] = [];
    for (const dataset of datasets)
      matches.push(...(await inSlices(searchTerms(dataset, query, MOST_ROWS), isStale)));
    const found = matches
      .filter(({ entry }) => entry !== options.except)
      .map((match) => toRow(match, datasets.length > 1));
    const rows = arrange(found, query);
    picker.items = rows;
    picker.busy = false;
    return rows;
  };
  const refresh = (query: string): void => {
    latest = search(query).catch((error: unknown) => {
      if (error instanceof CancellationError) return undefined;
      throw error;
    });
  };

  return new Promise<Answer>((resolve, reject) => {
    picker.onDidChangeValue(refresh);
    const accept = async (): Promise<void> => {
      // Enter may come before the rows for the last keystroke are shown, and rows are identified by position only.
      const rows = await latest;
      await untilShown();
      const row = picker.activeItems.find((active) => rows?.includes(active)) ?? rows?.[0];
      if (row?.answer !== undefined) resolve(row.answer);
    };
    let accepting: Promise<void> | undefined;
    picker.onDidAccept(() => (accepting = accept()));
    picker.onDidHide(async () => {
      // A user who presses Enter and moves on at once has still made their choice.
      await accepting;
      reject(new CancellationError());
    });
    refresh(picker.value);
    picker.show();
  }).finally(() => {
    picker.dispose();
  });
}

/** Updates go out after a timer, and a reply from the window shows that it has seen all that was sent before. */
async function untilShown(): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve));
  await commands.executeCommand('noop');
}

/** The label is the term that matched, because VS Code sorts the rows by how well their labels match. */
function toRow(match: TermMatch, showsDataset: boolean): Row<TermMatch> {
  const { dataset, entry } = match;
  const [term, name] = [match.term.trim(), nameOf(entry)];
  const others = tidyTerms(entry.terms.slice(0, MOST_TERMS_SHOWN)).filter(
    (other) => other !== term && other !== name,
  );
  const description = [
    term === name ? '' : `→ ${name}`,
    showsDataset ? `(${baseName(dataset.source.path)})` : '',
  ];
  return {
    answer: match,
    label: inert(term),
    description: inert(description.join(' ').trim()),
    detail: inert(others.join(' · ')),
    alwaysShow: true,
  };
}
