/** The grid's page. It asks the extension for the rows in sight, and sends back the user's edits. */
import { render } from 'lit';
import { currentChip, currentRow, refresh, setFilter, settleCursor } from './cursor';
import { scrollDetailsToCursor } from './details';
import { listen, send } from './extension';
import { keepKeyboard, onKeyDown, onPaste } from './keys';
import { onContextMenu, onMouseDown } from './mouse';
import { page } from './page';
import { drawWith, state, update } from './state';
import { createTable, drawTable } from './table';
import './styles.css';

let told: { rows: readonly string[]; at: number | undefined } | undefined;

render(page(), document.body);
createTable({ onSort: (sort) => void setFilter({ sort }), onLoad: settleCursor });
drawWith(() => {
  render(page(), document.body);
  drawTable();
  scrollDetailsToCursor();
  tellSelection();
});

listen((message) => {
  if (message.type === 'failure') {
    update({ failure: message.text });
    return;
  }
  // It is drawn together with its rows.
  Object.assign(state, { header: message.header, failure: undefined });
  void refresh();
});

// Before AG Grid's own listeners, and VS Code's.
document.addEventListener('keydown', onKeyDown, true);
document.addEventListener('mousedown', onMouseDown, true);
document.addEventListener('contextmenu', onContextMenu, true);
document.addEventListener('paste', onPaste);
window.addEventListener('focus', keepKeyboard);

if (document.hasFocus()) keepKeyboard();
send({ type: 'ready' });

/** For the commands of the palette. */
function tellSelection(): void {
  const { selected } = state;
  const [row, at] = [currentRow()?.id, selected.size === 0 ? currentChip()?.at : undefined];
  const rows = selected.size > 0 || row === undefined ? [...selected.keys()] : [row];
  if (
    told &&
    at === told.at &&
    rows.length === told.rows.length &&
    rows.every((id, index) => id === told!.rows[index])
  )
    return;
  told = { rows, at };
  send({ type: 'select', rows, ...(at !== undefined && { at }) });
}
