import '@vscode-elements/elements/dist/vscode-button/index.js';
import '@vscode-elements/elements/dist/vscode-progress-bar/index.js';
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { count, quote, quoteAll } from '../../../base/wording';
import type { Header, Severity } from '../../../service/grid/protocol';
import '../fields';
import { icon, type IconName } from '../icons';
import { actionsHere, ADD_ITEM, itemActions } from './actions';
import { pasteDialog } from './clipboard';
import { currentRow, selectNone, setFilter } from './cursor';
import { details } from './details';
import { edit, moveTerm, runCommand } from './edits';
import { send } from './extension';
import { keyLabel, menuPopup, openMenu, perform, type Action } from './menu';
import { problemSections, showInText } from './problems';
import { currentList, isEditable, state, update, type Refusal } from './state';
import { focusTable, tableElement } from './table';
import { addItems, dismiss, isAddingItems, newItemBar, takeUp, typingPopup } from './typing';

const MOST_HINTS = 4;
const PROBLEM_NOUNS: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'note' };

export function page(): TemplateResult {
  return html`
    ${toolbar()}
    <div class="banners">${newItemBar()} ${state.header ? banners(state.header) : nothing}</div>
    <main>${tableElement}<span id="after-table" tabindex="-1"></span>${insteadOfRows()}</main>
    ${details()} ${footer()} ${typingPopup()} ${menuPopup()} ${pasteDialog()}
  `;
}

/** A click leaves the keyboard with the table, where the next key is meant to go. */
function clickOn(action: Pick<Action, 'run'>): (event: MouseEvent) => void {
  return ({ detail }) => {
    if (detail > 0) focusTable();
    perform(action);
  };
}

function tool(
  action: Action,
  options: { isEnabled?: boolean; isPressed?: boolean; label?: string; tip?: string } = {},
): unknown {
  const { title, key } = action;
  const { isEnabled = true, isPressed, label = title, tip = title } = options;
  return html`<button
    class="tool"
    title=${key ? `${tip} (${keyLabel(key)})` : tip}
    aria-label=${title}
    aria-pressed=${isPressed ?? nothing}
    ?disabled=${!isEnabled}
    @click=${clickOn(action)}
  >
    ${action.icon ? icon(action.icon) : nothing}${label ? html`<span class="label">${label}</span>` : nothing}
  </button>`;
}

function toolbar(): unknown {
  const { filter, header, hasDetails } = state;
  const [list, isEnabled] = [currentList(), isEditable()];
  const offered = itemActions();
  const itemTool = (name: IconName, title: string, tip: string): unknown => {
    const action = offered.find((one) => one.icon === name);
    return tool(action ?? { title, icon: name, run: focusTable }, {
      isEnabled: action !== undefined,
      label: title,
      ...(!action && { tip }),
    });
  };
  const onSearch = ({ currentTarget }: Event): void =>
    void setFilter({ search: (currentTarget as HTMLInputElement).value });
  const onlyProblems: Action = {
    title: 'Only rows with problems',
    icon: 'filter',
    run: () => setFilter({ onlyProblems: !filter.onlyProblems }),
  };
  const fixAll: Action = { title: 'Fix all', icon: 'wand', run: () => edit({ type: 'fixAll' }) };
  const hasProblems = Object.values(header?.counts ?? {}).some(Boolean);
  return html`<div class="toolbar" role="group" aria-label="Tools">
    ${listPicker()}
    <vscode-textfield
      id="search"
      label="Search all terms"
      placeholder="Search all terms (${keyLabel('Ctrl+F')})"
      .value=${live(filter.search ?? '')}
      @input=${onSearch}
    >
      <span slot="content-before">${icon('search')}</span>
      ${filter.search ? html`<span slot="content-after">${tool({ title: 'Clear the search', key: 'Esc', icon: 'close', run: () => setFilter({ search: undefined }) }, { label: '' })}</span>` : nothing}
    </vscode-textfield>
    ${tool(onlyProblems, { isPressed: filter.onlyProblems === true, label: `With problems (${count(list?.rowsWithProblems ?? 0)})` })}
    <span class="tools">
      ${tool(ADD_ITEM, { isEnabled })} ${itemTool('merge', 'Merge', 'Select two or more rows to merge them')}
      ${itemTool('trash', 'Remove', 'Remove item')}
      ${tool(fixAll, { isEnabled: isEnabled && hasProblems, tip: 'Fix all problems that have one safe fix' })}
    </span>
    <span class="tools at-end">
      ${tool({ title: 'Undo', key: 'Ctrl+Z', icon: 'discard', run: () => runCommand('undo') }, { label: '' })}
      ${tool({ title: 'Redo', key: 'Ctrl+Y', icon: 'redo', run: () => runCommand('redo') }, { label: '' })}
      ${tool({ title: 'Details', icon: 'layoutPanel', run: () => update({ hasDetails: !hasDetails }) }, { label: '', isPressed: hasDetails })}
    </span>
  </div>`;
}

function listPicker(): unknown {
  const lists = state.header?.lists ?? [];
  if (lists.length < 2) return nothing;
  const onChange = ({ currentTarget }: Event): void => {
    selectNone();
    update({ moving: undefined });
    void setFilter({ list: (currentTarget as HTMLSelectElement).value });
  };
  return html`<select aria-label="List" @change=${onChange}>
    ${lists.map((list) => html`<option value=${list.id} .selected=${list === currentList()}>${list.title} (${count(list.size)})</option>`)}
  </select>`;
}

function banner(kind: IconName, text: unknown, ...actions: Action[]): unknown {
  return html`<div class="banner is-${kind}" role=${kind === 'error' ? 'alert' : 'status'}>
    ${icon(kind)}<span class="text">${text}</span>
    ${actions.map((action) => html`<button class="link" @click=${clickOn(action)}>${action.title}</button>`)}
  </div>`;
}

function banners({ syntaxError, readOnly, problems, moreProblems }: Header): unknown {
  const refusal = (one: Refusal): unknown => {
    const text = `${one.terms.length > 0 ? quoteAll(one.terms) : 'The change'} ${one.terms.length > 1 ? 'were' : 'was'} not entered. ${one.reason}`;
    const title = isAddingItems() && one === state.refusals.at(-1) ? 'Edit (↑)' : 'Edit';
    return banner(
      'error',
      text,
      { title, run: () => takeUp(one) },
      { title: 'Dismiss', run: () => dismiss(one) },
    );
  };
  const ofFile = (): unknown => {
    if (syntaxError?.needsDeclaring) {
      const readAs = { title: 'Read This File As…', run: () => send({ type: 'command', name: 'readAs' }) };
      return banner('warning', html`<b>Say how to read this file.</b> ${syntaxError.message}`, readAs);
    }
    if (syntaxError) {
      const { id, place, message } = syntaxError;
      const text = html`<b>Syntax error at ${place}.</b> ${message} Nothing can be edited here until it is
        mended.`;
      return banner('error', text, ...showInText({ problem: id }, `Go to ${place}`));
    }
    const [first] = problems;
    const more = problems.length + moreProblems - 1;
    const show = (): Promise<void> => {
      const { right, bottom } = document.querySelector('.banners')!.getBoundingClientRect();
      return openMenu(problemSections(problems), { x: right, y: bottom });
    };
    return [
      readOnly === undefined ? nothing : banner('lock', readOnly),
      first
        ? banner(first.severity, first.message, {
            title: more > 0 ? `Fixes, and ${count(more)} more` : 'Fixes',
            run: show,
          })
        : nothing,
    ];
  };
  return [ofFile(), state.refusals.map(refusal)];
}

function insteadOfRows(): unknown {
  const { failure, total, filter, header } = state;
  const say = (name: IconName, heading: string, text: string, ...actions: Action[]): unknown =>
    html`<div class="empty" role="status">
      ${icon(name)}
      <h1>${heading}</h1>
      <p>${text}</p>
      <div class="buttons">
        ${actions.map((action, at) => html`<vscode-button ?secondary=${at > 0} @click=${clickOn(action)}>${action.title}</vscode-button>`)}
      </div>
    </div>`;
  if (failure !== undefined)
    return say('error', 'This cannot be shown as a grid', failure, ...showInText({}));
  if (total === undefined)
    return html`<vscode-progress-bar aria-label="Reading the list"></vscode-progress-bar>`;
  if (total > 0) return nothing;
  if (!currentList()?.size) {
    if (!isEditable())
      return say('table', header?.syntaxError ? 'No items could be read' : 'This list has no items', '');
    const text = 'An item is a name with its synonyms. Type the first one, or paste rows from a spreadsheet.';
    return say(
      'table',
      'This list has no items yet',
      text,
      ...(isAddingItems() ? [] : [{ ...ADD_ITEM, title: 'Add the first item' }]),
    );
  }
  const showAll = {
    title: 'Show all items',
    run: () => setFilter({ search: undefined, onlyProblems: undefined }),
  };
  const { search, onlyProblems } = filter;
  if (!search) return say('done', 'No row has a problem', '', showAll);
  const add =
    isEditable() && !onlyProblems ? [{ title: 'Add it as an item', run: () => addItems(search) }] : [];
  return say(
    'search',
    `No ${onlyProblems ? 'row with problems' : 'item'} has a term like ${quote(search)}`,
    '',
    showAll,
    ...add,
  );
}

function footer(): unknown {
  const { notice, header, moving } = state;
  const counts = (Object.entries(header?.counts ?? {}) as [Severity, number][]).filter(
    ([, amount]) => amount > 0,
  );
  return html`<footer>
    <span role="status" class="counts">${itemCounts()}</span>
    ${counts.map(([severity, amount]) => {
      const label = count(amount, PROBLEM_NOUNS[severity]);
      return html`<span class="count" role="img" aria-label=${label} title=${label}
        >${icon(severity)}${count(amount)}</span
      >`;
    })}
    <p class="note notice ${!moving && notice?.isRefusal ? 'is-refused' : ''}" role="status">
      ${moving ? movingNote() : notice ? html`${icon(notice.isRefusal ? 'error' : 'check')}<span>${notice.text}</span>` : nothing}
    </p>
    ${notice || moving ? nothing : hints()}
  </footer>`;
}

function itemCounts(): string {
  const { total, selected, selectedOutOfSight } = state;
  const size = currentList()?.size;
  if (total === undefined || size === undefined) return '';
  const isFiltered = Boolean(state.filter.search) || state.filter.onlyProblems === true;
  const items = isFiltered ? `${count(total)} of ${count(size, 'item')}` : count(size, 'item');
  const hidden = selectedOutOfSight > 0 ? ` (${count(selectedOutOfSight)} not shown)` : '';
  return selected.size > 0 ? `${items}, ${count(selected.size)} selected${hidden}` : items;
}

function movingNote(): unknown {
  const [term, row] = [state.moving!, currentRow()];
  const button = (title: string, to: typeof term.row): unknown =>
    html`<button class="link" @click=${clickOn({ run: () => moveTerm(term, to) })}>${title}</button>`;
  if (state.dropIndex !== undefined)
    return html`${icon('move')}<span>Drop ${quote(term.chip.text)} on its new item.</span>`;
  return html`${icon('move')}<span>
      Moving ${quote(term.chip.text)}.
      ${row && row.id !== term.row.id ? html`<kbd>Enter</kbd> ${button(`Move it to ${quote(row.name.text)}`, row)}` : 'Go to its new item, or search for it.'}
      <kbd>Esc</kbd> ${button('Cancel', term.row)}
    </span>`;
}

function hints(): unknown {
  const actions = actionsHere().filter(({ key }) => key);
  if (actions.length === 0) return nothing;
  const first = state.selected.size > 0 ? itemActions() : actions.slice(0, MOST_HINTS);
  return html`<span class="hints" aria-hidden="true">
    ${[...first, { title: 'More', key: 'Shift+F10' }].map(({ key, title }) => html`<span><kbd>${keyLabel(key!)}</kbd> ${title}</span>`)}
  </span>`;
}
