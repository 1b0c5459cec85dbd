/** The requests that only look at the source. */
import { count, quote, quoteAll } from '../../base/wording';
import { done, forEach, map, type Work } from '../../base/work';
import { termActionsFor } from '../../engine/edit/actions/term-actions';
import { namesOf, ownersOf } from '../../model/catalog';
import { SynListError } from '../../model/errors';
import { isBlank } from '../../model/terms';
import { copyOf } from './copy';
import { objectionToTyping, placeAt } from './edits';
import { previewOf, readPaste } from './paste';
import { presentRow } from './present';
import type { Method, Requests } from './protocol';
import type { GridView } from './view';

const MOST_ROWS = 1000;
const MOST_COPIED = 20_000;
const MOST_TERMS = 100;
const MOST_TERMS_OF_ONE_ROW = 5000;

export type Query = Exclude<Method, 'edit' | 'reveal'>;

export const ANSWERS: {
  readonly [Name in Query]: (view: GridView, params: Requests[Name][0]) => Work<Requests[Name][1]>;
} = {
  *rows(view, { filter, start, end }) {
    const { revision, viewOf } = view;
    const list = view.listOrFirst(filter.list);
    if (!list) return { revision, total: 0, rows: [] };
    const shown = yield* list.shownBy(filter);
    const options = { search: list.searchOf(filter), mostTerms: MOST_TERMS, viewOf };
    const window = shown.slice(start, Math.min(end, start + MOST_ROWS));
    return {
      revision,
      total: shown.length,
      rows: yield* map(window, (row) => presentRow(list, row, options)),
    };
  },

  row(view, { id, filter }) {
    const { list, row } = view.withId(id) ?? {};
    if (!list || !row || row.position < 0) return done(null);
    return done(
      presentRow(list, row, {
        search: list.searchOf(filter),
        mostTerms: MOST_TERMS_OF_ONE_ROW,
        viewOf: view.viewOf,
      }),
    );
  },

  *locate(view, { filter, ids }) {
    const shown = yield* view.listOrFirst(filter.list)?.shownBy(filter) ?? done([]);
    const positions = new Map<string | undefined, number>();
    let at = 0;
    yield* forEach(shown, ({ id }) => (id === undefined ? at++ : positions.set(id, at++)));
    return ids.map((id) => positions.get(id) ?? (view.withId(id) ? -1 : null));
  },

  *refs(view, { filter, start, end }) {
    const list = view.listOrFirst(filter.list);
    return list
      ? yield* map((yield* list.shownBy(filter)).slice(start, end), (row) => list.rows.refOf(row))
      : [];
  },

  owner(view, { list: listId, text, row: id, at }) {
    const found = id === undefined ? undefined : view.withId(id);
    const list = found?.list ?? view.listOrFirst(listId);
    if (!list || isBlank(text) || found?.row.position === -1) return done(null);
    const [{ dataset, rows }, entry] = [list, found?.row.entry];
    const owners = ownersOf(dataset, text);
    const others = owners.filter((owner) => owner !== entry);
    const objection = objectionToTyping(dataset, text, entry, at);
    const row = rows.of(others[0] ?? owners[0] ?? entry!);
    if (!row || (objection === undefined && others.length === 0)) return done(null);
    const message =
      objection ?? `${quote(text.trim())} is also a term of ${quoteAll(namesOf(dataset, others))}.`;
    return done({ row: rows.refOf(row), message, isRefused: objection !== undefined });
  },

  termActions(view, { row, at }) {
    if (view.whyReadOnly() !== undefined) return done([]);
    const found = view.find(row);
    const place = placeAt(found.row.entry, at);
    const edits = [
      ...termActionsFor(found.list.dataset, place).map(
        ({ title }) => ({ type: 'termAction', row, at, title }) as const,
      ),
      { type: 'removeTerm', row, at, title: `Remove ${quote(place.term.trim())}` } as const,
    ];
    return done(edits.map((edit) => ({ type: edit.type, title: edit.title, edit })));
  },

  *fixes(view, { problem }) {
    return (yield* view.fixesOf(problem)).map(({ title, isPreferred }) => ({ title, isPreferred }));
  },

  *previewPaste(view, pasted) {
    view.refuseIfReadOnly();
    return previewOf(yield* readPaste(view.list(pasted.list), pasted), view.revision);
  },

  copy(view, { ids }) {
    if (ids.length > MOST_COPIED)
      throw new SynListError(
        `At most ${count(MOST_COPIED, 'row')} can be copied. Export the list to a workbook instead.`,
      );
    const found = ids.flatMap((id) => view.withId(id) ?? []);
    if (!found[0]) throw view.outdated();
    return done(
      copyOf(
        found[0].list.dataset,
        found.map(({ row }) => row.entry),
      ),
    );
  },
};
