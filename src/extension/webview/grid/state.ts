/** What the page shows, apart from the rows, which the table holds. */
import type { Chip, Header, ListView, Row, RowFilter, RowRef } from '../../../service/grid/protocol';
import { kept } from './extension';

/** A stop of the cursor within a cell: a term's position, the sign for the terms out of sight, or the one to add a term. */
export type Slot = number | 'more' | 'add';

export interface Cursor {
  readonly index: number;
  readonly column: string;
  readonly slot?: Slot | undefined;
}

/** A term as the user saw it. */
export interface Term {
  readonly row: Row;
  readonly chip: Chip;
}

/** Typed text that was refused. It is kept until the user goes back to it or gives it up. */
export interface Refusal {
  readonly terms: readonly string[];
  readonly reason: string;
  readonly retype: () => void;
}

interface State {
  header?: Header;
  failure?: string | undefined;
  filter: RowFilter;
  /** How many rows pass the filter, once that is known. */
  total?: number;
  cursor: Cursor;
  /** The cursor's row with all its terms, where the table has only some. */
  wholeRow?: Row | undefined;
  /** In the order of selection, which decides the name of a merged item. A search does not end it. */
  readonly selected: Map<string, Row | RowRef>;
  selectedOutOfSight: number;
  /** The term that is on its way to another item. */
  moving?: Term | undefined;
  /** The index of the row that a dragged term is over. */
  dropIndex?: number | undefined;
  notice?: { readonly text: string; readonly isRefusal?: boolean } | undefined;
  refusals: readonly Refusal[];
  hasDetails: boolean;
}

export const state: State = {
  filter: kept().filter ?? {},
  cursor: { index: 0, column: 'name' },
  selected: new Map(),
  selectedOutOfSight: 0,
  refusals: [],
  hasDetails: true,
};

let draw: () => void;

export function drawWith(drawer: () => void): void {
  draw = drawer;
}

/** Draws at once, so that a field is there for the very next key. */
export function update(change: Partial<State> = {}): void {
  Object.assign(state, change);
  draw();
}

export function report(error: unknown): void {
  update({ notice: { text: (error as Error).message, isRefusal: true } });
}

export function currentList(): ListView | undefined {
  const lists = state.header?.lists ?? [];
  return lists.find(({ id }) => id === state.filter.list) ?? lists[0];
}

/** For the requests that name a list. */
export function inList(): { list?: string } {
  const list = currentList()?.id;
  return list === undefined ? {} : { list };
}

export function isEditable(): boolean {
  return currentList() !== undefined && state.header?.readOnly === undefined && state.failure === undefined;
}

export function refOf({ id, stamp }: RowRef): RowRef {
  return { id, stamp };
}

export function chipsOf({ name, terms, cas }: Row): Chip[] {
  return [name, ...terms, ...cas.filter(({ at }) => at !== name.at)];
}
