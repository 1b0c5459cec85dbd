import '@vscode-elements/elements/dist/vscode-button/index.js';
import '@vscode-elements/elements/dist/vscode-progress-bar/index.js';
import { html, nothing, type TemplateResult } from 'lit';
import { count } from '../../../base/wording';
import type { FromPanel, View } from '../../../service/review/protocol';
import { currentCase } from './case';
import { send } from './extension';
import { unlessBeingTyped } from '../fields';
import { icon } from '../icons';
import { cases, focusCases, groups, openGroupOf } from './queue';

export function page(view: View): TemplateResult {
  return html`
    ${job(view)}
    <section class="queue" aria-label="Queue">
      ${filter(view)} ${groups(view.queue)} ${cases(view.queue)}
    </section>
    <main>${currentCase(view)}</main>
    ${footer(view)}
  `;
}

export function failurePage(text: string): TemplateResult {
  return html`<div class="empty whole" role="alert">
    ${icon('error')}
    <p>${text}</p>
  </div>`;
}

export function waitingPage(): TemplateResult {
  return html`<vscode-progress-bar class="whole" aria-label="Reading the dataset"></vscode-progress-bar>`;
}

function job({ job: shown }: View): unknown {
  if (!shown) return nothing;
  const { title, matched, total, action } = shown;
  return html`<section class="job" aria-label="Progress">
    <div>
      <div class="line">
        <bdi class="title">${title}</bdi
        ><span class="faint">${count(matched)} of ${count(total)} matched</span>
      </div>
      <vscode-progress-bar aria-label="Matched" .value=${matched} .max=${total}></vscode-progress-bar>
    </div>
    <vscode-button aria-keyshortcuts="w" @click=${() => send({ type: 'finish' })}
      >${action} <kbd aria-hidden="true">w</kbd></vscode-button
    >
  </section>`;
}

function filter({ queue }: View): TemplateResult {
  const onInput = ({ currentTarget }: Event): void =>
    send({ type: 'filter', text: (currentTarget as HTMLInputElement).value });
  return html`<vscode-textfield
    id="filter"
    label="Filter"
    placeholder="Filter ( / )"
    .value=${unlessBeingTyped('filter', queue.filter)}
    @input=${onInput}
  ></vscode-textfield>`;
}

function footer(view: View): TemplateResult {
  const { queue, notice, undo, isUnsaved } = view;
  const tool = (
    key: string,
    title: string,
    message: FromPanel,
    isEnabled: boolean,
    tip?: string,
  ): TemplateResult =>
    html`<button
      class="tool"
      title=${tip ?? nothing}
      aria-keyshortcuts=${key}
      ?disabled=${!isEnabled}
      @click=${() => {
        send(message);
        focusCases();
      }}
    >
      <kbd aria-hidden="true">${key}</kbd>${title}
    </button>`;
  const hasCases = queue.groups.some(({ size }) => size > 0);
  return html`<footer>
    <p class="notice" role="status">
      ${notice ? html`${icon(notice.isRefusal ? 'warning' : 'check')}<span>${notice.text}</span>` : nothing}
    </p>
    <div class="tools">
      ${tool('↑', 'Back', { type: 'move', by: -1 }, hasCases)}
      ${tool('↓', 'Next', { type: 'move', by: 1 }, hasCases)}
      ${tool('s', 'Skip', { type: 'skip' }, view.case !== undefined)}
      ${
        queue.selected > 0
          ? tool('Esc', 'Select none', { type: 'selectNone' }, true)
          : tool(
              'a',
              'Select all',
              { type: 'selectAll' },
              Boolean(openGroupOf(queue)?.size),
              'All of this kind that are not skipped. Space selects one.',
            )
      }
      ${tool('u', 'Undo', { type: 'undo' }, undo !== undefined, undo && `Undo: ${undo}`)}
      ${isUnsaved ? html`<vscode-button secondary class="save" @click=${() => send({ type: 'save' })}>Save</vscode-button>` : nothing}
    </div>
  </footer>`;
}
