import { baseName } from '../../base/paths';
import type { Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import { matcherOf } from '../../matching/dataset-matcher';
import type { Place } from '../../model/catalog';
import { hasEffects } from '../../model/effects';
import { nameOf } from '../../model/item';
import type { Entry } from '../../model/record';
import { isBlank, tidyTerms } from '../../model/terms';
import { directionOf } from '../../service/language/labels';
import { searchTerms, type TermMatch } from '../../service/language/term-search';
import { scheduler } from '../host';
import { inert } from './inert-text';
import { type AnswerItem, pickWhileTyping } from './pick-while-typing';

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
  const { title, placeholder = 'Type any term of the item', query, likeliest } = options;
  return pickWhileTyping(
    { title, placeholder, query, waitsForFirstRows: likeliest !== undefined },
    async (typed, isStale) =>
      arrange(await scheduler.inSlices(rowsFor(datasets, typed, options), isStale), typed),
  );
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

/** The label is the term that matched, because VS Code sorts the rows by how well their labels match. */
function toRow(match: TermMatch, showsDataset: boolean): AnswerItem<TermMatch> {
  const { dataset, entry } = match;
  const [term, name] = [match.term.trim(), nameOf(entry)];
  // Among an engine's rules, an arrow to the name would be taken for a direction.
  const pointsToName = term !== name && !hasEffects(dataset);
  const others = tidyTerms(entry.terms.slice(0, MOST_TERMS_SHOWN)).filter(
    (other) => other !== term && !(pointsToName && other === name),
  );
  const description = [
    pointsToName ? `→ ${name}` : '',
    showsDataset ? `(${baseName(dataset.source.path)})` : '',
  ];
  return {
    answer: match,
    label: inert(term),
    description: inert(description.join(' ').trim()),
    detail: inert(directionOf(entry, dataset.info) || others.join(' · ')),
    alwaysShow: true,
  };
}
