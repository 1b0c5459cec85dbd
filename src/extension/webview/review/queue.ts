import '@vscode-elements/elements/dist/vscode-badge/index.js';
import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { count } from '../../../base/wording';
import type { GroupView, QueueView, RowView } from '../../../service/review/protocol';
import { send } from './extension';
import { icon } from '../icons';

/** The same as `--row-height`. */
const ROW_HEIGHT = 22;
/** New rows are asked for when fewer than this are left beyond those in sight. */
const MARGIN_ROWS = 10;

export function groups({ groups: all, group: open, filter }: QueueView): TemplateResult {
  return html`<nav class="groups" aria-label="Kinds of case">
    ${all.map((one) => group(one, one.id === open, filter !== ''))}
  </nav>`;
}

function group(
  { id, title, icon: name, size, isSearching }: GroupView,
  isOpen: boolean,
  isFiltered: boolean,
): TemplateResult {
  const isDone = size === 0 && !isSearching && !isFiltered;
  return html`<button
    class="group ${isDone ? 'is-done' : ''}"
    aria-current=${isOpen ? 'true' : 'false'}
    aria-label="${title}, ${isSearching ? 'searching' : count(size, 'case')}"
    @click=${() => {
      send({ type: 'openGroup', id });
      focusCases();
    }}
  >
    ${icon(isSearching ? 'loading' : isDone ? 'check' : name)}<span class="title">${title}</span>
    ${size > 0 ? html`<vscode-badge variant="counter">${count(size)}</vscode-badge>` : nothing}
  </button>`;
}

/** Only the rows in and near sight exist. The space of the others is kept free. */
export function cases(queue: QueueView): TemplateResult {
  const { rows, first, current, selected } = queue;
  const open = openGroupOf(queue);
  const size = open?.size ?? 0;
  const onScroll = (): void => {
    const { scrollTop, clientHeight } = caseList()!;
    const [top, bottom] = [scrollTop / ROW_HEIGHT, (scrollTop + clientHeight) / ROW_HEIGHT];
    if (first > Math.max(top - MARGIN_ROWS, 0) || first + rows.length < Math.min(bottom + MARGIN_ROWS, size))
      send({ type: 'scroll', to: Math.round((top + bottom) / 2) });
  };
  return html`<div
    id="cases"
    role="listbox"
    tabindex="0"
    aria-multiselectable="true"
    aria-label=${open?.title ?? 'Cases'}
    aria-activedescendant=${current === undefined ? nothing : `case-${current}`}
    class=${selected > 0 ? 'has-selection' : ''}
    @scroll=${onScroll}
  >
    <div class="rows" role="presentation">
      ${repeat(
        rows,
        ({ id }) => id,
        (one, at) => row(one, first + at, size, first + at === current),
      )}
    </div>
  </div>`;
}

function row(
  { id, label, note, isSelected, isSkipped }: RowView,
  at: number,
  size: number,
  isCurrent: boolean,
): TemplateResult {
  const onClick = ({ target, ctrlKey, metaKey, shiftKey }: MouseEvent): void => {
    const toggles = ctrlKey || metaKey || (target as Element).closest('.box') !== null;
    send(toggles && !shiftKey ? { type: 'toggle', id } : { type: 'openCase', id, extend: shiftKey });
  };
  return html`<div
    id="case-${at}"
    role="option"
    class="row ${isCurrent ? 'is-current' : ''} ${isSkipped ? 'is-skipped' : ''}"
    aria-selected=${isSelected ? 'true' : 'false'}
    aria-posinset=${at + 1}
    aria-setsize=${size}
    title=${note ? `${label}\n${note}` : label}
    @click=${onClick}
  >
    <span class="box">${isSelected ? icon('check') : nothing}</span>
    <bdi class="label">${label}</bdi>
    <bdi class="note">${note}</bdi>
    ${isSkipped ? html`<span class="tag">skipped</span>` : nothing}
  </div>`;
}

let placeInSight = '';

/** Sizes are set from here, since the page may have no `style` attributes. */
export function layOutCases(queue: QueueView): void {
  const list = caseList();
  if (!list) return;
  list.style.setProperty('--first', String(queue.first));
  list.style.setProperty('--size', String(openGroupOf(queue)?.size ?? 0));
  const { group: open, current = 0, filter } = queue;
  const place = JSON.stringify([open, current, filter]);
  if (place === placeInSight) return;
  placeInSight = place;
  document.querySelector('.group[aria-current="true"]')?.scrollIntoView({ block: 'nearest' });
  // The next row stays in sight too.
  const [top, bottom] = [current * ROW_HEIGHT, (current + 2) * ROW_HEIGHT];
  list.scrollTop = Math.min(Math.max(list.scrollTop, bottom - list.clientHeight), top);
}

export function openGroupOf({ groups: all, group: open }: QueueView): GroupView | undefined {
  return all.find(({ id }) => id === open);
}

export function rowsInSight(): number {
  return Math.max(Math.floor((caseList()?.clientHeight ?? 0) / ROW_HEIGHT) - 1, 2);
}

export function focusCases(): void {
  caseList()?.focus({ preventScroll: true });
}

function caseList(): HTMLElement | null {
  return document.getElementById('cases');
}
