/** The pane under the table, with every term and every problem of the cursor's row. */
import { html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { until } from 'lit/directives/until.js';
import { count } from '../../../base/wording';
import type { ProblemView, Row } from '../../../service/grid/protocol';
import { icon } from '../icons';
import { runs } from '../text';
import { arrowOf, chipOf } from './chips';
import { currentChip, currentRow } from './cursor';
import { perform, type Action } from './menu';
import { fixesOf, problemsOf, showInText } from './problems';
import { chipsOf, isEditable, state } from './state';
import { focusTable } from './table';

const MOST_PROBLEMS = 20;
/** Fixes take time to work out, so none are asked for in a row that the cursor only passes. */
const REST_MILLISECONDS = 80;

/** By the ids of problems, which hold for one revision. */
const fixes = new Map<string, Promise<unknown>>();
let revision: number | undefined;
let scrolledTo: string | undefined;

export function details(): unknown {
  if (!state.hasDetails || !state.total) return nothing;
  const row = currentRow();
  return html`<section class="details" aria-label="Details of the item">
    ${row ? [terms(row), problems(row)] : nothing}
  </section>`;
}

export function scrollDetailsToCursor(): void {
  const chip = document.querySelector('#all-terms .is-current');
  if (chip?.id !== scrolledTo) chip?.scrollIntoView({ block: 'nearest' });
  scrolledTo = chip?.id;
}

function link(action: Action): unknown {
  const onClick = (): void => {
    focusTable();
    perform(action);
  };
  return html`<button class="link" @click=${onClick}>
    ${action.icon ? icon(action.icon) : nothing}<bdi>${action.title}</bdi>
  </button>`;
}

function terms(row: Row): unknown {
  const chips = chipsOf(row);
  const current = currentChip();
  const id = current && `term-${state.cursor.index}-${current.at}`;
  return html`<div class="of-terms">
    <header>
      <h2><bdi>${runs(row.name.runs)}</bdi></h2>
      <span class="faint">${count(chips.length + row.moreTerms, 'term')}</span>
      ${showInText({ row: row.id }).map(link)}
    </header>
    ${row.direction ? html`<p class="faint">${row.direction}</p>` : nothing}
    <div
      id="all-terms"
      class="chips"
      role="listbox"
      tabindex="0"
      aria-label="All terms"
      aria-orientation="horizontal"
      aria-activedescendant=${id ?? nothing}
    >
      ${chips.map((chip) => html`${arrowOf(row, chip)}${chipOf(row, chip, chip === current ? id : undefined, 'option')}`)}
      ${row.moreTerms > 0 ? html`<span class="faint">and ${count(row.moreTerms)} more, which a search finds</span>` : nothing}
      ${isEditable() ? html`<span class="chip is-add" data-slot="add" title="Add a term" aria-hidden="true">${icon('add')}</span>` : nothing}
    </div>
  </div>`;
}

function problems(row: Row): unknown {
  const own = (currentChip() ?? row.cells[state.cursor.column])?.problems ?? [];
  const isOwn = ({ id }: ProblemView): boolean => own.some((problem) => problem.id === id);
  const all = problemsOf(row);
  if (all.length === 0) return nothing;
  const shown = all.toSorted((a, b) => Number(isOwn(b)) - Number(isOwn(a))).slice(0, MOST_PROBLEMS);
  return html`<ul class="of-problems" aria-label="Problems">
    ${shown.map(
      (problem) =>
        html`<li class="note">
          ${icon(problem.severity)}
          <div>
            <span class="spoken">${problem.severity}: </span>${problem.message}
            <span class="faint rule">(${problem.rule})</span>
            <div class="fixes">${keyed(row.id + problem.message, until(fixLinks(row, problem)))}</div>
          </div>
        </li>`,
    )}
    ${all.length > shown.length ? html`<li class="faint">and ${count(all.length - shown.length)} more, which are marked on their terms</li>` : nothing}
  </ul>`;
}

function fixLinks(row: Row, problem: ProblemView): Promise<unknown> {
  if (revision !== state.header?.revision) fixes.clear();
  revision = state.header?.revision;
  const load = async (): Promise<unknown> => {
    await new Promise((resolve) => setTimeout(resolve, REST_MILLISECONDS));
    if (currentRow()?.id === row.id) return (await fixesOf(problem)).map(link);
    fixes.delete(problem.id);
    return nothing;
  };
  // A problem that has gone meanwhile has no fixes, and its row is about to be drawn again.
  if (!fixes.has(problem.id))
    fixes.set(
      problem.id,
      load().catch(() => nothing),
    );
  return fixes.get(problem.id)!;
}
