import { commands, type QuickPickItem, window } from 'vscode';
import { baseName } from '../../base/paths';
import { CancellationError, type Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import { matcherOf } from '../../matching/dataset-matcher';
import type { Place } from '../../model/catalog';
import { nameOf } from '../../model/item';
import type { Entry } from '../../model/record';
import { isBlank, tidyTerms } from '../../model/terms';
import { searchTerms, type TermMatch } from '../../service/language/term-search';
import { scheduler } from '../host';
import { inert } from './inert-text';

/** The picker holds only the best matches: sending it every item of a large dataset would take seconds. */
const MOST_ROWS = 100;
const MOST_NEAR_TERMS = 8;
const MOST_TERMS_SHOWN = 12;

export interface ItemPickOptions {
  readonly title: string;
  readonly placeholder?: string;
  /** The text to start from. */
  readonly query?: string;
  readonly except?: Entry;
  /** In a picker over one dataset, the items to begin with until something is typed. */
  readonly likeliest?: () => Work<Place<Entry>[]>;
  /** Where no term fits, it shows the nearest. That is not for a picker whose choice makes an edit. */
  readonly suggestsNearTerms?: boolean;
}

interface AnswerItem<Answer> extends QuickPickItem {
  /** Absent in a row that only informs. */
  readonly answer?: Answer;
}

const NO_MATCH: AnswerItem<never> = { label: '$(info) No item has such a term', alwaysShow: true };

/** Lets the user find an item by any of its terms. Rejects with `CancellationError` if they leave. */
export function pickItem(datasets: readonly Dataset[], options: ItemPickOptions): Promise<TermMatch> {
  return pick(datasets, options, (rows) => (rows.length > 0 ? rows : [NO_MATCH]));
}

/** The choice of a new item, with what the user had typed in search of one. */
interface NewItem {
  readonly typed: string;
}

/** The same, with the choice of a new item. `place` is where that stands until the user starts to search. */
export function pickItemOrNew(
  dataset: Dataset,
  options: ItemPickOptions,
  place: 'first' | 'last' = 'first',
): Promise<TermMatch | NewItem> {
  return pick<TermMatch | NewItem>([dataset], options, (rows, typed) => {
    const newItem = { label: '$(add) Make it a new item', answer: { typed }, alwaysShow: true };
    return typed === '' && place === 'first' ? [newItem, ...rows] : [...rows, newItem];
  });
}

function pick<Answer>(
  datasets: readonly Dataset[],
  options: ItemPickOptions,
  arrange: (rows: AnswerItem<TermMatch>[], query: string) => AnswerItem<Answer>[],
): Promise<Answer> {
  const picker = window.createQuickPick<AnswerItem<Answer>>();
  picker.title = inert(options.title);
  picker.placeholder = inert(options.placeholder ?? 'Type any term of the item');
  picker.value = options.query ?? '';

  let isClosed = false;
  let latest: Promise<AnswerItem<Answer>[] | undefined>;
  const search = async (query: string): Promise<AnswerItem<Answer>[] | undefined> => {
    picker.busy = true;
    const found = await scheduler.inSlices(
      rowsFor(datasets, query, options),
      () => isClosed || picker.value !== query,
    );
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
      // With nothing typed and nothing shown yet, the user has not chosen anything.
      if (picker.value === '' && picker.items.length === 0 && options.likeliest) return;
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
    isClosed = true;
    picker.dispose();
  });
}

function* rowsFor(
  datasets: readonly Dataset[],
  query: string,
  options: ItemPickOptions,
): Work<AnswerItem<TermMatch>[]> {
  const { except, likeliest, suggestsNearTerms } = options;
  const matches: TermMatch[] = [];
  for (const dataset of datasets) {
    const first = likeliest && isBlank(query) ? yield* likeliest() : [];
    const found = yield* searchTerms(dataset, query, MOST_ROWS);
    matches.push(
      ...first.map(({ ref, term }) => ({ dataset, entry: ref, term })),
      ...found.filter(({ entry }) => entry !== except && !first.some(({ ref }) => ref === entry)),
    );
  }
  const rowOf = (match: TermMatch): AnswerItem<TermMatch> => toRow(match, datasets.length > 1);
  if (matches.length > 0 || !suggestsNearTerms) return matches.map(rowOf);
  return (yield* nearestTerms(datasets, query)).map(rowOf).map((row) => ({
    ...row,
    description: `${row.description ?? ''} · a near term`.replace(/^ · /, ''),
  }));
}

function* nearestTerms(datasets: readonly Dataset[], query: string): Work<TermMatch[]> {
  const near: (TermMatch & { readonly score: number })[] = [];
  for (const dataset of datasets) {
    for (const { ref, term, score } of (yield* matcherOf(dataset)).suggest(query))
      near.push({ dataset, entry: ref, term, score });
  }
  return near.sort((a, b) => b.score - a.score).slice(0, MOST_NEAR_TERMS);
}

/** Updates go out after a timer, and a reply from the window shows that it has seen all that was sent before. */
async function untilShown(): Promise<void> {
  await scheduler.sleep();
  await commands.executeCommand('noop');
}

/** The label is the term that matched, because VS Code sorts the rows by how well their labels match. */
function toRow(match: TermMatch, showsDataset: boolean): AnswerItem<TermMatch> {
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
