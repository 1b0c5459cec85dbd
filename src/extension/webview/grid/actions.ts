/** What can be done where the cursor is. Keys, the menu, the toolbar and the hints all come from here. */
import { count, quote } from '../../../base/wording';
import type { ProblemView, Row, RowRef } from '../../../service/grid/protocol';
import { SELECT } from './cells';
import { copy, copyRows } from './clipboard';
import { currentChip, currentRow, moveToChip, toggleSelected } from './cursor';
import { edit, latestPlaceOf, latestRefOf, moveTerm } from './edits';
import { request } from './extension';
import { openMenu, type Action, type Point, type Section } from './menu';
import { problemSections, problemsOf, showInText } from './problems';
import { currentList, isEditable, refOf, state, update, type Term } from './state';
import { scrollToCursor, sortBy } from './table';
import { addItems, addTerm, changeValue, renameTerm } from './typing';

export const ADD_ITEM: Action = { title: 'Add item', key: 'Ctrl+Enter', icon: 'add', run: () => addItems() };

export function currentTerm(): Term | undefined {
  const [row, chip] = [currentRow(), currentChip()];
  return row && chip && { row, chip };
}

/** The first with a key is the one that the key runs. */
export function actionsHere(): Action[] {
  const row = currentRow();
  if (!row) return [];
  const { moving, selected } = state;
  const drop: Action[] = moving
    ? [{ title: 'Move here', key: 'Enter', run: () => moveTerm(moving, row) }]
    : [];
  const fixes: Action[] = row.severity
    ? [{ title: 'Show fixes', key: 'Ctrl+.', run: () => showFixes() }]
    : [];
  const select = { title: selected.has(row.id) ? 'Deselect' : 'Select', key: 'Space', run: toggleSelected };
  return [...drop, ...fixes, ...cellActions(row), ...itemActions(row), select];
}

/** Opens the field that typing or pasting leads to. Among the terms it adds one, so that none is overwritten by a slip. */
export function typeHere(text: string): boolean {
  const [row, term] = [currentRow(), currentTerm()];
  const { column } = state.cursor;
  if (!isEditable()) return false;
  scrollToCursor();
  if (currentList()?.size === 0) addItems(text);
  else if (!row || column === SELECT || column === 'problems') return false;
  else if (isAttribute(column)) changeValue(row, column, text);
  else if (term && column !== 'terms' && document.activeElement?.id !== 'all-terms') renameTerm(term, text);
  else addTerm(row, text);
  return true;
}

function isAttribute(column: string): boolean {
  return currentList()?.columns.find(({ id }) => id === column)?.kind === 'attribute';
}

function cellActions(row: Row): Action[] {
  const { column, slot } = state.cursor;
  const term = currentTerm();
  const text = term?.chip.text ?? row.cells[column]?.text;
  const deleting = state.selected.has(row.id) ? undefined : 'Delete';
  const actions: Action[] = [];
  if (column === 'problems' && row.severity)
    actions.push({ title: 'Show all problems', key: 'Enter', run: showFixes });
  if (slot === 'more') actions.push({ title: 'Show all terms', key: 'Enter', run: showAllTerms });
  if (isEditable() && term) {
    actions.push(
      { title: 'Rename', key: 'Enter', run: () => renameTerm(term) },
      { title: 'Move to another item', key: 'Ctrl+X', icon: 'move', run: () => update({ moving: term }) },
      {
        title: 'Remove term',
        key: deleting,
        run: () => edit(async () => ({ type: 'removeTerm', ...(await latestPlaceOf(term)) })),
      },
    );
  } else if (isEditable() && isAttribute(column)) {
    const clear = (): void =>
      edit(async () => ({ type: 'setAttribute', row: await latestRefOf(row, column), column, text: '' }));
    actions.push({ title: 'Change value', key: 'Enter', run: () => changeValue(row, column) });
    if (text && !currentList()?.columns.find(({ id }) => id === column)?.isReadOnly)
      actions.push({ title: 'Clear value', key: deleting, run: clear });
  }
  if (text)
    actions.push({
      title: 'Copy',
      key: state.selected.size > 0 ? undefined : 'Ctrl+C',
      run: () => copy(quote(text), text),
    });
  if (!isEditable()) return actions;
  const isFree = slot === 'add' || (column === 'cas' && slot === undefined);
  const title = isFree && column === 'cas' ? 'Add CAS number' : 'Add term';
  return [...actions, { title, key: isFree ? 'Enter' : 'Insert', run: () => addTerm(row) }];
}

/** For the selected items or, without any, for the cursor's. */
export function itemActions(row = currentRow()): Action[] {
  const { selected, cursor } = state;
  if (selected.size === 0 && !row) return [];
  const rows = (): RowRef[] => (selected.size > 0 ? Array.from(selected.values(), refOf) : [refOf(row!)]);
  const items = selected.size > 0 ? count(selected.size, 'item') : 'item';
  // Elsewhere, Delete is meant for the term or the value at the cursor.
  const isWhole = selected.size > 0 ? row !== undefined && selected.has(row.id) : cursor.column === SELECT;
  const copying: Action = {
    title: `Copy ${items}`,
    key: isWhole || selected.size > 0 || cursor.column === 'problems' ? 'Ctrl+C' : undefined,
    run: () => copyRows(rows().map(({ id }) => id)),
  };
  if (!isEditable()) return [copying];
  const merge = (): void => {
    const merged = rows();
    const onDone = (): void => merged.forEach(({ id }) => selected.delete(id));
    edit({ type: 'merge', rows: merged }, { follow: true, onDone });
  };
  const [first] = selected.values();
  const into = first && 'name' in first ? ` into ${quote(first.name.text)}` : '';
  const remove = (): void => edit({ type: 'removeItems', rows: rows() });
  return [
    ...(selected.size > 1
      ? [{ title: `Merge ${items}${into}`, key: 'Ctrl+J', icon: 'merge', run: merge } as const]
      : []),
    { title: `Remove ${items}`, key: isWhole ? 'Delete' : 'Ctrl+Delete', icon: 'trash', run: remove },
    copying,
  ];
}

function showAllTerms(): void {
  const row = currentRow()!;
  const first = state.cursor.column === 'cas' ? row.cas[0] : row.terms[0];
  update({ hasDetails: true });
  moveToChip(row, first ?? row.name);
  document.getElementById('all-terms')?.focus();
}

function problemsAtCursor(row: Row): readonly ProblemView[] {
  return (currentChip() ?? row.cells[state.cursor.column])?.problems ?? [];
}

/** Those of the term or the cell or, if it has none, of the whole row. */
export async function showFixes(): Promise<void> {
  const row = currentRow();
  if (!row) return;
  const own = problemsAtCursor(row);
  await openMenu(problemSections(own.length > 0 ? own : problemsOf(row)));
}

export function showMenu(point?: Point): Promise<void> {
  return openMenu(menuSections(), point);
}

async function menuSections(): Promise<Section[]> {
  const [row, term] = [currentRow(), currentTerm()];
  const adding = isEditable() ? [ADD_ITEM] : [];
  if (!row) return [{ actions: adding }];
  const [problems, offered] = await Promise.all([
    problemSections(state.cursor.column === 'problems' ? problemsOf(row) : problemsAtCursor(row)),
    term && isEditable() ? request('termActions', { row: refOf(row), at: term.chip.at }) : [],
  ]);
  const ofTerm = offered
    .filter(({ type }) => type !== 'removeTerm')
    .map((one) => ({ title: one.title, run: () => edit(one.edit, { follow: term!.chip.text }) }));
  return [
    ...problems,
    { actions: cellActions(row) },
    { actions: ofTerm },
    { actions: [...adding, ...itemActions(row)] },
    { actions: [...sortActions(), ...showInText({ row: row.id, ...(term && { at: term.chip.at }) })] },
  ];
}

/** The keyboard's way to what a click on the column's title does. */
function sortActions(): Action[] {
  const column = currentList()?.columns.find(({ id }) => id === state.cursor.column);
  if (!column) return [];
  const { sort } = state.filter;
  const { id, title } = column;
  if (sort?.column !== id) return [{ title: `Sort by ${title}`, run: () => sortBy(id, 'asc') }];
  const reverse = { title: 'Reverse the order', run: () => sortBy(id, sort.isDescending ? 'asc' : 'desc') };
  return [reverse, { title: 'Stop sorting', run: () => sortBy(id, null) }];
}
