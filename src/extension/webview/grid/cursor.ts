/** Moves the cursor and the selection, and keeps both on their items when the rows change. */
import type { Chip, Row, RowFilter } from '../../../service/grid/protocol';
import { chipsIn, slotsOf } from './cells';
import { keep, kept, request } from './extension';
import { chipsOf, report, state, update, type Cursor, type Slot } from './state';
import { columnIds, placeAt, replaceRows, rowAt, rowsInSight, scrollToCursor, scrollToRow } from './table';

/** Rows beyond those in sight that are replaced together with them. */
const MARGIN = 8;

/** Where a range that is selected with Shift begins. */
let anchor: number | undefined;
let refreshing = Promise.resolve();
let isRefreshDue = false;
let shownFilter: RowFilter | undefined;
let moves = 0;
/** The cursor's item while a syntax error hides it. The cursor goes back to it, unless the user moves on. */
let hiddenItem: string | undefined;

export function currentRow(): Row | undefined {
  return rowAt(state.cursor.index);
}

export function currentChip(): Chip | undefined {
  const row = currentRow();
  return row && chipsOf(row).find(({ at }) => at === state.cursor.slot);
}

/** It changes whenever the user moves the cursor. */
export function cursorStamp(): number {
  return moves;
}

export function moveTo(cursor: Partial<Cursor>): void {
  const index = Math.max(0, Math.min(cursor.index ?? state.cursor.index, (state.total ?? 0) - 1));
  moves++;
  if (index !== state.cursor.index) state.notice = undefined;
  anchor = hiddenItem = undefined;
  state.cursor = { column: state.cursor.column, ...cursor, index };
  scrollToCursor();
  settleCursor();
}

/** To the next stop in the row, which is a term or a cell; or else to the next cell. */
export function moveSideways(by: 1 | -1, unit: 'stop' | 'cell' = 'stop'): void {
  const { index, column, slot } = state.cursor;
  const slotsIn = (id: string): Slot[] => {
    const place = placeAt(index, id);
    return place ? slotsOf(place) : [];
  };
  const slots = slotsIn(column);
  const beside = unit === 'stop' ? slots[slots.indexOf(slot!) + by] : undefined;
  const next = columnIds()[columnIds().indexOf(column) + by];
  if (beside !== undefined) moveTo({ slot: beside });
  else if (next !== undefined)
    moveTo({ column: next, slot: slotsIn(next).at(unit === 'stop' && by < 0 ? -1 : 0) });
}

export function moveToChip(row: Row, chip: Chip): void {
  moveTo(placeOfChip(row, chip));
}

function placeOfChip(row: Row, { at }: Chip): Omit<Cursor, 'index'> {
  const column = ['name', 'cas'].find((id) => chipsIn(row, id).some((chip) => chip.at === at));
  return { column: column ?? 'terms', slot: at };
}

/** Goes to an item, and to one of its terms. False if the filter hides it. */
export async function moveToItem(id: string, term?: string): Promise<boolean> {
  const before = moves;
  await refreshing;
  const { filter } = state;
  const [[index], row] = await Promise.all([
    request('locate', { filter, ids: [id] }),
    request('row', { id, filter }),
  ]);
  if (!row || typeof index !== 'number' || index < 0) return false;
  if (moves !== before) return true;
  const { first, last } = rowsInSight();
  if (index < first - 1 || index > last + 1) scrollToRow(index, 'middle');
  state.wholeRow = row;
  if (index !== state.cursor.index) moveTo({ index });
  const chip = chipsOf(row).find(({ text }) => text === term);
  if (chip) moveToChip(row, chip);
  // These moves were not the user's.
  moves = before;
  return true;
}

/** Puts the cursor on a stop that its cell has, once the row is loaded, and fetches the rest of the row's terms. */
export function settleCursor(): void {
  const { index, slot } = state.cursor;
  const column = columnIds().includes(state.cursor.column) ? state.cursor.column : 'name';
  const place = placeAt(index, column);
  if (!place) {
    update();
    return;
  }
  const slots = slotsOf(place);
  const nearest = slots.findLast((other) => typeof other === 'number' && other < Number(slot));
  update({ cursor: { index, column, slot: slots.includes(slot!) ? slot : (nearest ?? slots[0]) } });

  const { row } = place;
  if (row.moreTerms === 0 || row === state.wholeRow) return;
  request('row', { id: row.id, filter: state.filter }).then((wholeRow) => {
    if (wholeRow && wholeRow.id === currentRow()?.id) update({ wholeRow });
  }, report);
}

export function toggleSelected(): void {
  const row = currentRow();
  if (row && !state.selected.delete(row.id)) state.selected.set(row.id, row);
  update({ notice: undefined });
}

export function selectNone(): void {
  state.selected.clear();
  update({ selectedOutOfSight: 0 });
}

export async function extendSelectionTo(index: number): Promise<void> {
  const from = anchor ?? state.cursor.index;
  moveTo({ index });
  anchor = from;
  await selectRange(from, state.cursor.index);
}

export async function selectRange(from: number, to: number): Promise<void> {
  const [start, end] = [Math.min(from, to), Math.max(from, to) + 1];
  // Rows in sight need no request, so that the very next key finds them selected.
  const sight = rowsInSight();
  const isInSight = start >= sight.first - MARGIN && end <= sight.last + MARGIN;
  const loaded = isInSight
    ? Array.from({ length: end - start }, (_, at) => rowAt(start + at) ?? []).flat()
    : [];
  const rows =
    loaded.length === end - start ? loaded : await request('refs', { filter: state.filter, start, end });
  state.selected.clear();
  for (const row of from <= to ? rows : rows.toReversed()) state.selected.set(row.id, row);
  // The first one's name is shown, since a merged item would get it.
  const first = rowAt(from);
  if (first && state.selected.has(first.id)) state.selected.set(first.id, first);
  update({ selectedOutOfSight: 0, notice: undefined });
}

export function setFilter(change: { [Key in keyof RowFilter]?: RowFilter[Key] | undefined }): Promise<void> {
  const entries = Object.entries({ ...state.filter, ...change }).filter(([, value]) => value);
  update({ filter: Object.fromEntries(entries), notice: undefined });
  keep({ filter: state.filter });
  return refresh();
}

/** Loads the rows again. Calls that come while one is under way share the next. */
export function refresh(): Promise<void> {
  if (isRefreshDue) return refreshing;
  isRefreshDue = true;
  refreshing = refreshing
    .then(() => {
      isRefreshDue = false;
      return state.filter === shownFilter ? followChange(state.filter) : showFilter(state.filter);
    })
    .catch(report);
  return refreshing;
}

export function refreshed(): Promise<void> {
  return refreshing;
}

async function showFilter(filter: RowFilter): Promise<void> {
  const { first, last } = rowsInSight();
  // Whoever ends a search wants to stay with the item that they have found.
  const found = shownFilter?.search && !filter.search ? currentRow()?.id : undefined;
  const places = await locate(filter, found === undefined ? [] : [found]);
  const index = Math.max(0, shownFilter ? (places.get(found!) ?? 0) : (kept().firstRow ?? 0));
  const start = Math.max(0, index - (last - first) - MARGIN);
  const window = await request('rows', { filter, start, end: index + last - first + MARGIN });
  state.wholeRow = undefined;
  replaceRows(start, window);
  state.cursor = { index: index < window.total ? index : 0, column: state.cursor.column };
  const match = window.rows[0] && chipsOf(window.rows[0]).find((chip) => chip.match);
  if (match) state.cursor = { index: 0, ...placeOfChip(window.rows[0]!, match) };
  scrollToRow(state.cursor.index, shownFilter ? 'middle' : 'top');
  shownFilter = filter;
  anchor = hiddenItem = undefined;
  settleCursor();
}

async function followChange(filter: RowFilter): Promise<void> {
  const { first, last } = rowsInSight();
  const seen = Array.from({ length: last - first + 1 }, (_, offset) => rowAt(first + offset)?.id);
  const current = currentRow();
  const places = await locate(
    filter,
    [...seen, current?.id, hiddenItem].filter((id) => id !== undefined),
  );
  const placeOf = (id?: string): number | undefined =>
    (places.get(id!) ?? -1) < 0 ? undefined : places.get(id!)!;

  // The view follows most of its rows, and not the one that a new name has sorted far away.
  const shifts = seen.flatMap((id, offset) =>
    placeOf(id) === undefined ? [] : placeOf(id)! - first - offset,
  );
  const shift = first === 0 ? 0 : (shifts.sort((a, b) => a - b)[shifts.length >> 1] ?? 0);
  const start = Math.max(0, first + shift - MARGIN);
  const [window, wholeRow] = await Promise.all([
    request('rows', { filter, start, end: last + shift + MARGIN }),
    current && request('row', { id: current.id, filter }),
  ]);

  const { index, column, slot } = state.cursor;
  const [id, term] = [hiddenItem ?? currentRow()?.id, currentChip()?.text];
  hiddenItem = state.header?.syntaxError && placeOf(id) === undefined ? id : undefined;
  const wanted = Math.max(0, Math.min(placeOf(id) ?? index + shift, window.total - 1));
  const top = rowsInSight().first;
  state.wholeRow = wholeRow ?? undefined;
  replaceRows(start, window, shift);
  for (const row of window.rows) if (state.selected.has(row.id)) state.selected.set(row.id, row);
  if (anchor !== undefined) anchor += wanted - index;

  state.cursor = { index: wanted, column };
  const row = currentRow();
  const chips = row && row.id === id ? chipsIn(row, column) : undefined;
  const same = chips?.filter(({ text }) => text === term) ?? [];
  const isInPlace = same.length === 0 || same.some(({ at }) => at === slot);
  if (chips) state.cursor = { ...state.cursor, slot: isInPlace ? slot : same[0]!.at };
  if (index >= top && index <= top + last - first && wanted !== index + shift) scrollToRow(wanted);
  settleCursor();
}

/** Where these rows now stand. It also drops from the selection those that are gone. */
async function locate(filter: RowFilter, others: readonly string[]): Promise<Map<string, number | null>> {
  const selected = [...state.selected.keys()];
  const ids = [...selected, ...others];
  const indexes = ids.length > 0 ? await request('locate', { filter, ids }) : [];
  const places = new Map(ids.map((id, at) => [id, indexes[at] ?? null]));
  for (const id of selected) if (places.get(id) === null) state.selected.delete(id);
  state.selectedOutOfSight = selected.filter((id) => places.get(id) === -1).length;
  return places;
}
