/** What the table's cells show. They have no listeners: `mouse.ts` finds its way by their `data-` attributes. */
import { html, nothing } from 'lit';
import { count } from '../../../base/wording';
import type { Chip, Row } from '../../../service/grid/protocol';
import { icon } from '../icons';
import { runs } from '../text';
import { arrowOf, chipOf, chipsInSight, problemSign, severityOf, tooltipOf } from './chips';
import { isEditable, state, type Slot } from './state';

/** The column of check boxes, which the page adds to the list's own. */
export const SELECT = 'select';
const PADDING = 12;
const ADD_WIDTH = 26;

export interface CellPlace {
  readonly row: Row;
  readonly index: number;
  readonly column: string;
  readonly width: number;
}

export function chipsIn(row: Row, column: string): readonly Chip[] {
  return { name: [row.name], terms: row.terms, cas: row.cas }[column] ?? [];
}

/** Where the cursor can stop in a cell, from left to right. */
export function slotsOf({ row, index, column, width }: CellPlace): Slot[] {
  const chips = chipsIn(row, column);
  const more = column === 'terms' ? row.moreTerms : 0;
  const canAdd = column === 'terms' && isEditable();
  const current = index === state.cursor.index ? state.cursor.slot : undefined;
  const shown = chipsInSight(chips, more, width - PADDING - (canAdd ? ADD_WIDTH : 0), current);
  const slots: Slot[] = shown.map(({ at }) => at);
  if (shown.length < chips.length + more) slots.push('more');
  if (canAdd) slots.push('add');
  return slots;
}

/** It differs for each place, since a screen reader speaks only when `aria-activedescendant` changes. */
export function cursorId(): string {
  const { index, column, slot } = state.cursor;
  return `at-${index}-${encodeURIComponent(column)}-${slot ?? ''}`;
}

export function cellContent(place: CellPlace): unknown {
  const { row, column } = place;
  if (column === SELECT) return checkBox(row);
  if (column === 'problems') return problemCount(row);
  const cell = row.cells[column];
  if (!cell) return chips(place);
  return html`<span
    class="value has-${severityOf(cell.problems) ?? 'none'}"
    title=${tooltipOf(cell.text, cell.problems)}
    ><bdi>${runs(cell.runs)}</bdi>${problemSign(cell.problems)}</span
  >`;
}

function checkBox({ id, name }: Row): unknown {
  const isSelected = state.selected.has(id);
  return html`<span class="box" role="checkbox" aria-checked=${isSelected} aria-label="Select ${name.text}"
    >${isSelected ? icon('check') : nothing}</span
  >`;
}

function problemCount({ severity, problemCount: amount }: Row): unknown {
  if (!severity) return nothing;
  const label = count(amount, 'problem');
  return html`<span class="sign" role="img" aria-label=${label} title=${label}
    >${icon(severity)}${amount > 1 ? count(amount) : nothing}</span
  >`;
}

function chips(place: CellPlace): unknown {
  const { row, index, column } = place;
  const all = chipsIn(row, column);
  const slots = slotsOf(place);
  const hasCursor = index === state.cursor.index && column === state.cursor.column;
  // The arrow stays between the two sides, even where the chip that it belongs to is out of sight.
  const turn = all.find(({ arrow }) => arrow);
  const afterArrow = turn && slots.find((slot) => typeof slot !== 'number' || slot >= turn.at);

  const content = (slot: Slot): unknown => {
    const id = hasCursor && slot === state.cursor.slot ? cursorId() : undefined;
    const chip = all.find(({ at }) => at === slot);
    if (chip) return chipOf(row, chip, id);
    const hidden = all.filter(({ at }) => !slots.includes(at));
    const more = hidden.length + (column === 'terms' ? row.moreTerms : 0);
    const label = slot === 'add' ? 'Add a term' : `Show ${count(more, 'more term')}`;
    const severity = slot === 'more' && severityOf(hidden.flatMap(({ problems }) => problems ?? []));
    return html`<span
      class="chip is-${slot} has-${severity || 'none'} ${id ? 'is-current' : ''}"
      id=${id ?? nothing}
      role="button"
      aria-label=${label}
      title=${label}
      data-slot=${slot}
      >${slot === 'add' ? icon('add') : `+${count(more)}`}</span
    >`;
  };
  return slots.map(
    (slot) => html`${turn && slot === afterArrow ? arrowOf(row, turn) : nothing}${content(slot)}`,
  );
}
