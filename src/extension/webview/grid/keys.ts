/** The keyboard and the clipboard, wherever no field or menu has taken them. */
import { edit as focusField } from '../fields';
import { actionsHere, ADD_ITEM, showMenu, typeHere } from './actions';
import { SELECT } from './cells';
import { previewPaste } from './clipboard';
import {
  currentRow,
  extendSelectionTo,
  moveSideways,
  moveTo,
  moveToChip,
  refreshed,
  selectNone,
  selectRange,
  setFilter,
} from './cursor';
import { moveTerm, runCommand } from './edits';
import { perform } from './menu';
import { consume } from './popups';
import { chipsOf, inList, isEditable, state, update } from './state';
import { columnIds, focusTable, rowsInSight, scrollToCursor } from './table';
import { enter, isAddingItems } from './typing';

type Run = (() => unknown) | undefined;

const ALIASES: Record<string, string> = {
  F2: 'Enter',
  Backspace: 'Delete',
  'Ctrl+Backspace': 'Ctrl+Delete',
  'Ctrl+Shift+Z': 'Ctrl+Y',
  'Shift+F10': 'ContextMenu',
  'Shift+Space': 'Space',
};
const TEXT_FIELDS = 'textarea, vscode-textfield';
/** Where the keys act on the cursor. */
const ITEMS = '#table, #all-terms';

/** Such as `Ctrl+Shift+Z`. On a Mac, `Ctrl` is the Command key. */
function keyOf({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): string {
  // With a Cyrillic or a Greek layout, shortcuts go by where the key is.
  const letter = key.length === 1 && key > '~' && code.startsWith('Key') ? code.slice(3) : key;
  const name = letter === ' ' ? 'Space' : letter.length === 1 ? letter.toUpperCase() : letter;
  const parts = [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shiftKey && name !== '.' && 'Shift', name];
  const whole = parts.filter(Boolean).join('+');
  return ALIASES[whole] ?? whole;
}

/** It is nowhere when the page is new, or when the button that had it has gone. */
export function keepKeyboard(): void {
  if (document.activeElement === document.body) focusTable();
}

export function onKeyDown(event: KeyboardEvent): void {
  keepKeyboard();
  const target = document.activeElement!;
  const key = keyOf(event);
  if (event.isComposing) return;
  if (event.key === 'Tab' && target.closest('#table')) {
    // The table is one stop, though AG Grid makes one of each row.
    if (!event.shiftKey) document.getElementById('after-table')!.focus();
    event.stopPropagation();
    return;
  }

  const isOnItems = target.closest(ITEMS) !== null;
  const run = target.matches(TEXT_FIELDS)
    ? (inField(key, target) ?? anywhere(key))
    : target.closest('.menu, dialog')
      ? undefined
      : ((isOnItems ? (movement(key, target) ?? onItems(key, event.repeat)) : undefined) ??
        outsideFields(key));
  if (run) {
    consume(event);
    perform({ run });
  } else if (isOnItems && isTyping(event)) {
    // The field takes the keyboard in time to get this very key.
    if (typeHere('')) event.stopPropagation();
    else explainReadOnly();
  }
}

function isTyping(event: KeyboardEvent): boolean {
  const { key, ctrlKey, metaKey, altKey } = event;
  const isShortcut = (ctrlKey || metaKey || altKey) && !event.getModifierState('AltGraph');
  return !isShortcut && (key.length === 1 || key === 'Dead' || key === 'Process');
}

function explainReadOnly(): void {
  const text = state.header?.readOnly;
  if (text !== undefined) update({ notice: { text, isRefusal: true } });
}

function anywhere(key: string): Run {
  if (key === 'Ctrl+F') return () => focusField('search');
  if (key !== 'Ctrl+S') return undefined;
  return () => {
    enter();
    runCommand('save');
  };
}

/** VS Code would apply these to the file, or to the field only after the next keys have been typed. */
function inField(key: string, field: Element): Run {
  const command = { 'Ctrl+Z': 'undo', 'Ctrl+Y': 'redo', 'Ctrl+A': 'selectAll' }[key];
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- Nothing else reaches a field's own history.
  if (command) return () => document.execCommand(command);
  if (field.id !== 'search') return undefined;
  if (key === 'Escape' && state.filter.search) return () => setFilter({ search: undefined });
  if (key === ADD_ITEM.key && isEditable()) return ADD_ITEM.run;
  // Until the rows of the search have come, the next key would act on another item.
  return ['Enter', 'ArrowDown', 'Escape'].includes(key) ? () => refreshed().then(focusTable) : undefined;
}

function outsideFields(key: string): Run {
  if (key === 'Ctrl+Z') return () => runCommand('undo');
  if (key === 'Ctrl+Y') return () => runCommand('redo');
  if (key === ADD_ITEM.key) return isEditable() ? ADD_ITEM.run : explainReadOnly;
  if (key !== 'Escape') return anywhere(key);
  if (state.moving) return () => update({ moving: undefined, dropIndex: undefined });
  if (!document.activeElement?.closest('#table')) return focusTable;
  if (state.selected.size > 0) return selectNone;
  return state.filter.search ? () => setFilter({ search: undefined }) : undefined;
}

function onItems(key: string, isRepeat: boolean): Run {
  if (key === 'ContextMenu')
    return () => {
      scrollToCursor();
      return showMenu();
    };
  if (key === 'Ctrl+A') return () => state.total && selectRange(0, state.total - 1);
  const { moving } = state;
  const row = currentRow();
  if (key === 'Ctrl+V' && moving && row) return () => moveTerm(moving, row);
  const actions = actionsHere();
  const action =
    actions.find((one) => one.key === key) ??
    actions.find(({ icon }) => key === 'Ctrl+Delete' && icon === 'trash');
  // A key that is held a little too long must not remove a second term.
  if (action)
    return () => {
      if (isRepeat) return undefined;
      if (!['Ctrl+C', 'Ctrl+J'].includes(key)) scrollToCursor();
      return action.run();
    };
  // Space would otherwise scroll, while the cursor's row is not loaded.
  return ['Enter', 'Delete', 'Space'].includes(key) ? explainReadOnly : undefined;
}

function movement(key: string, target: Element): Run {
  if (target.id === 'all-terms') return movementInDetails(key, target);
  const { index, slot } = state.cursor;
  const { first, last } = rowsInSight();
  const end = (state.total ?? 0) - 1;
  const goal = {
    ArrowUp: index - 1,
    ArrowDown: index + 1,
    PageUp: index - (last - first),
    PageDown: index + (last - first),
    'Ctrl+Home': 0,
    'Ctrl+ArrowUp': 0,
    'Ctrl+End': end,
    'Ctrl+ArrowDown': end,
  }[key.replace('Shift+', '')];
  if (goal !== undefined && key.includes('Shift+')) return () => end >= 0 && extendSelectionTo(goal);
  if (goal !== undefined) return () => moveTo({ index: goal, slot: slot === 'add' ? slot : undefined });
  return {
    ArrowLeft: () => moveSideways(-1),
    ArrowRight: () => moveSideways(1),
    'Ctrl+ArrowLeft': () => moveSideways(-1, 'cell'),
    'Ctrl+ArrowRight': () => moveSideways(1, 'cell'),
    Home: () => moveTo({ column: 'name' }),
    End: () => moveTo({ column: columnIds().at(-1) ?? SELECT }),
  }[key];
}

function movementInDetails(key: string, list: Element): Run {
  const row = currentRow();
  if (!row) return undefined;
  const chips = chipsOf(row);
  const at = Math.max(
    0,
    chips.findIndex((chip) => chip.at === state.cursor.slot),
  );
  const inNextLine = (by: 1 | -1): number => {
    const boxes = Array.from(list.querySelectorAll('.chip[role="option"]'), (chip) =>
      chip.getBoundingClientRect(),
    );
    const { top, left } = boxes[at]!;
    const below = boxes.findIndex((box) => box.top > top + 2 && box.right > left);
    const above = boxes.findLastIndex((box) => box.top < top - 2 && box.left <= left);
    return by > 0 ? below : Math.max(above, 0);
  };
  const goal = {
    ArrowLeft: () => Math.max(at - 1, 0),
    ArrowRight: () => Math.min(at + 1, chips.length - 1),
    ArrowUp: () => inNextLine(-1),
    ArrowDown: () => inNextLine(1),
    Home: () => 0,
    End: () => -1,
  }[key];
  return goal && (() => moveToChip(row, chips.at(goal())!));
}

/** One cell's text goes into the field. Anything more is rows, which get a preview. */
export function onPaste(event: ClipboardEvent): void {
  const target = document.activeElement!;
  const text = event.clipboardData?.getData('text/plain') ?? '';
  const cell = text.replace(/\r?\n$/, '');
  const isOneCell = !/[\t\r\n]/.test(cell);
  const isInField = target.matches(TEXT_FIELDS);
  if (text === '' || target.closest('dialog')) return;
  if (isInField && (isOneCell || target.id !== 'typed' || !isAddingItems())) return;
  event.preventDefault();
  if (!isEditable()) explainReadOnly();
  else if (!isOneCell || !typeHere(cell)) perform({ run: () => previewPaste({ ...inList(), text }) });
}
