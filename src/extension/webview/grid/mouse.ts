/** Clicks on the table and on the terms of the details, and dragging a term to another row. */
import { actionsHere, currentTerm, showFixes, showMenu } from './actions';
import { SELECT } from './cells';
import { currentRow, extendSelectionTo, moveTo, moveToChip, selectNone, toggleSelected } from './cursor';
import { moveTerm } from './edits';
import { perform } from './menu';
import { consume, placePopup } from './popups';
import { chipsOf, isEditable, state, update, type Slot, type Term } from './state';
import { focusTable, rowAt, rowsInSight, scrollToRow, tableElement } from './table';

/** In pixels: how far a press moves before it is a drag, and how near to the table's edge a drag scrolls. */
const DRAG = { start: 5, top: 36, bottom: 20 };
const SCROLL_MILLISECONDS = 70;

function cellOf(target: EventTarget | null): { index: number; column: string } | undefined {
  const data = (target as Element | null)?.closest<HTMLElement>('.cell')?.dataset;
  return data && { index: Number(data['index']), column: data['column']! };
}

function slotOf(target: Element): Slot | undefined {
  const slot = target.closest<HTMLElement>('[data-slot]')?.dataset['slot'];
  return slot === undefined || slot === 'more' || slot === 'add' ? slot : Number(slot);
}

function pressEnter(): void {
  const action = actionsHere().find(({ key }) => key === 'Enter');
  if (action) perform(action);
}

/** Everything happens on the press, since the cell may be drawn anew before the release. */
export function onMouseDown(event: MouseEvent): void {
  const target = event.target as Element;
  const [cell, slot] = [cellOf(target), slotOf(target)];
  const details = target.closest<HTMLElement>('#all-terms');
  const isSign = target.closest('.sign') !== null;
  if (!cell && !(details && slot !== undefined)) return;
  // The keyboard is placed here, and may go on to a field or a menu.
  event.preventDefault();
  if (details) details.focus({ preventScroll: true });
  else focusTable();

  const isMain = event.button === 0;
  if (cell && isMain && (event.shiftKey || event.ctrlKey || event.metaKey || cell.column === SELECT)) {
    select(cell, event);
    return;
  }
  // The space after the last term stands for a new one.
  if (cell) moveTo({ ...cell, slot: slot ?? (cell.column === 'terms' ? 'add' : undefined) });
  else moveToSlotInDetails(slot!);
  // Only the menu of a selected row is about the selection.
  if (isMain || !state.selected.has(currentRow()?.id ?? '')) selectNone();
  if (!isMain) return;

  const term = currentTerm();
  if (isSign) perform({ run: showFixes });
  else if (event.detail === 2 || slot === 'more' || slot === 'add') pressEnter();
  else if (term && slot !== undefined && isEditable() && !state.moving) watchForDrag(term, event);
}

function select(cell: { index: number; column: string }, { shiftKey }: MouseEvent): void {
  if (shiftKey) {
    perform({ run: () => extendSelectionTo(cell.index) });
    return;
  }
  // A click with Ctrl adds to the row that was clicked before, as in a list of files.
  if (cell.column !== SELECT && state.selected.size === 0 && cell.index !== state.cursor.index)
    toggleSelected();
  moveTo(cell);
  toggleSelected();
}

function moveToSlotInDetails(slot: Slot): void {
  const row = currentRow();
  const chip = row && chipsOf(row).find(({ at }) => at === slot);
  if (chip) moveToChip(row, chip);
  else moveTo({ column: 'terms', slot });
}

export function onContextMenu(event: MouseEvent): void {
  const target = event.target as Element;
  if (target.closest('textarea, vscode-textfield')) return;
  consume(event);
  // The menu key has opened the menu already.
  if (target.closest('#table, #all-terms') && !target.closest('.ag-header'))
    perform({ run: () => showMenu({ x: event.clientX, y: event.clientY }) });
}

/** Not the browser's drag and drop, during which VS Code covers a webview to take dropped files. */
function watchForDrag(term: Term, press: MouseEvent): void {
  const ghost = Object.assign(document.createElement('span'), {
    className: 'chip ghost',
    textContent: term.chip.text,
  });
  const listening = new AbortController();
  const { signal } = listening;
  let { x, y } = press;

  const aim = (): void => {
    const dropIndex = state.moving && cellOf(document.elementFromPoint(x, y))?.index;
    if (dropIndex !== state.dropIndex) update({ dropIndex });
    ghost.hidden = !state.moving;
  };
  const scrolling = setInterval(() => {
    if (!ghost.isConnected || !state.moving) return;
    const { top, bottom } = tableElement.getBoundingClientRect();
    const { first, last } = rowsInSight();
    if (y < top + DRAG.top) scrollToRow(first - 1);
    else if (Math.abs(y - bottom) < DRAG.bottom) scrollToRow(last + 1);
    aim();
  }, SCROLL_MILLISECONDS);
  const onMove = (event: MouseEvent): void => {
    ({ x, y } = event);
    // The button may have been let go outside the page.
    if (event.buttons === 0) stop();
    if (signal.aborted || (!ghost.isConnected && Math.hypot(x - press.x, y - press.y) < DRAG.start)) return;
    if (!ghost.isConnected) {
      document.body.append(ghost);
      update({ moving: term });
    }
    placePopup(ghost, x + 10, y + 8);
    aim();
  };
  const stop = (target?: Term['row']): void => {
    listening.abort();
    clearInterval(scrolling);
    if (!ghost.isConnected) return;
    ghost.remove();
    moveTerm(term, target ?? term.row);
  };
  addEventListener('mousemove', onMove, { signal });
  addEventListener(
    'mouseup',
    () => stop(state.dropIndex === undefined ? undefined : rowAt(state.dropIndex)),
    { signal },
  );
}
