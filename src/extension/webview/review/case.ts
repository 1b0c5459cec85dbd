import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { count } from '../../../base/wording';
import type {
  CaseView,
  ChoiceView,
  ComparisonRow,
  ComparisonView,
  ResultView,
  TermsView,
  TermView,
  View,
} from '../../../service/review/protocol';
import { send } from './extension';
import { unlessBeingTyped } from '../fields';
import { icon } from '../icons';
import { runs } from '../text';
import { focusCases, openGroupOf } from './queue';

export function currentCase(view: View): TemplateResult {
  const { queue, stamp } = view;
  if (!view.case) return nothingLeft(view);
  const { id, heading, message, comparison, choices } = view.case;
  const { current } = queue;
  const size = openGroupOf(queue)?.size ?? 0;
  return html`
    <header>
      <h1><bdi>${runs(heading)}</bdi></h1>
      ${
        current === undefined || id === undefined
          ? nothing
          : html`<span class="faint">${count(current + 1)} of ${count(size)}</span>`
      }
    </header>
    <p class="message" aria-live="polite">${message}</p>
    ${comparison ? table(comparison) : nothing} ${keyed(id, field(view.case))} ${modes(view.case)}
    <div class="choices" role="group" aria-label="Choices">${choices.map((one) => choice(one, stamp))}</div>
  `;
}

function table({ columns, rows }: ComparisonView): unknown {
  if (rows.length === 0 && columns.every(({ place }) => place === undefined)) return nothing;
  const hasHead = columns.some(({ caption, place }) => caption !== '' || place !== undefined);
  const head = columns.map(
    ({ caption, place }, column) =>
      html`<th scope="col">
        ${caption ? html`<span class="caption">${caption}</span>` : nothing}
        ${
          place === undefined
            ? nothing
            : html`<button
                class="link"
                title="Show it in the file"
                @click=${() => send({ type: 'reveal', column })}
              >
                ${place}
              </button>`
        }
      </th>`,
  );
  return html`<div class="comparison" data-columns=${columns.length}>
    <table>
      ${
        hasHead
          ? html`<thead>
              <tr>
                <td></td>
                ${head}
              </tr>
            </thead>`
          : nothing
      }
      <tbody>
        ${rows.map((row) => tableRow(row, columns.length))}
      </tbody>
    </table>
  </div>`;
}

function tableRow({ label, verdict, cells }: ComparisonRow, columns: number): TemplateResult {
  const sign =
    verdict &&
    html`<span class="verdict" role="img" aria-label=${verdict} title=${verdict}
      >${verdict === 'same' ? '=' : '≠'}</span
    >`;
  return html`<tr class=${verdict ?? ''}>
    <th scope="row"><bdi>${label}</bdi> ${sign}</th>
    ${cells.map((cell) => html`<td colspan=${columns / cells.length}><div class="terms">${cell.terms.length > 0 ? terms(cell) : html`<span class="faint">none</span>`}</div></td>`)}
  </tr>`;
}

function choice(view: ChoiceView, stamp: number): TemplateResult {
  const { key, title, name, hint, caution, refusal, results, moreResults } = view;
  const onClick = ({ detail, target, offsetX }: MouseEvent): void => {
    const isOnScrollBar =
      (target as Element).matches('.results') && offsetX >= (target as Element).clientWidth;
    // The second click of a double one, like a second Enter here, would land on a case that the user has not read.
    if (detail > 1 || isOnScrollBar || refusal !== undefined) return;
    send({ type: 'choose', key, stamp });
    focusCases();
  };
  return html`<button
    class="choice"
    aria-disabled=${refusal === undefined ? 'false' : 'true'}
    aria-keyshortcuts=${key}
    @click=${onClick}
  >
    <kbd aria-hidden="true">${key}</kbd>
    <span class="body">
      <span class="line"
        ><bdi class="title">${name ? html`<span class="spoken">It means </span>${runs(name)}` : title}</bdi
        >${hint ? html`<span class="hint">${hint}</span>` : nothing}</span
      >
      ${refusal === undefined ? nothing : html`<span class="remark">${icon('refused')}<span>${refusal}</span></span>`}
      ${caution ? html`<span class="remark">${icon('warning')}<span>${caution}</span></span>` : nothing}
      ${
        results.length > 0
          ? html`<span class="results">
              ${results.map(result)}
              ${moreResults > 0 ? html`<span class="faint">and ${count(moreResults)} more</span>` : nothing}
            </span>`
          : nothing
      }
    </span>
  </button>`;
}

function result(view: ResultView): TemplateResult {
  const { caption, name, note } = view;
  return html`<span class="terms result">
    ${caption ? html`<span class="caption">${caption}</span>` : nothing}
    ${name ? html`<span class="name">${term(name)}</span>` : nothing} ${terms(view)}
    ${note ? html`<span class="faint">${note}</span>` : nothing}
  </span>`;
}

function field({ field: shown }: CaseView): unknown {
  if (!shown) return nothing;
  const onInput = ({ currentTarget }: Event): void =>
    send({ type: 'type', text: (currentTarget as HTMLInputElement).value });
  return html`<div class="field">
    <kbd aria-hidden="true">e</kbd><span aria-hidden="true">${shown.label}</span>
    <vscode-textfield
      id="field"
      .label=${shown.label}
      .value=${unlessBeingTyped('field', shown.text)}
      @input=${onInput}
    ></vscode-textfield>
  </div>`;
}

function modes({ modes: shown }: CaseView): unknown {
  if (!shown) return nothing;
  const onClick = (key: string): void => {
    send({ type: 'setMode', key });
    focusCases();
  };
  return html`<div class="field modes" role="group" aria-label=${shown.label}>
    <span aria-hidden="true">${shown.label}</span>
    ${shown.options.map(
      ({ key, title }) =>
        html`<button
          aria-pressed=${key === shown.current ? 'true' : 'false'}
          aria-keyshortcuts=${key}
          @click=${() => onClick(key)}
        >
          <kbd aria-hidden="true">${key}</kbd> ${title}
        </button>`,
    )}
  </div>`;
}

function nothingLeft({ queue, job, old }: View): TemplateResult {
  const open = openGroupOf(queue);
  const left = queue.groups.reduce((sum, { size }) => sum + size, 0) - (open?.size ?? 0);
  const say = (name: Parameters<typeof icon>[0], heading: string, more: unknown = nothing): TemplateResult =>
    html`<div class="empty" role="status">
      ${icon(name)}
      <h1>${heading}</h1>
      <p>${more}</p>
      ${old ? html`<p>${count(old, 'old problem')} hidden.</p>` : nothing}
    </div>`;
  if (open ? open.isSearching : queue.groups.some(({ isSearching }) => isSearching))
    return say('loading', 'Searching…');
  if (queue.filter !== '' && !open?.size) return say('info', 'No case here fits the filter');
  const onward =
    job && open?.icon === 'unmatched'
      ? html`<kbd>w</kbd> ${job.action}`
      : left > 0
        ? html`${count(left, 'case')} of other kinds. <kbd>↓</kbd> goes on.`
        : nothing;
  if (open?.size) return say('done', `Only ${count(open.size, 'skipped case')} left here`, onward);
  const [none, all] = old ? ['nothing new', 'Nothing new to review'] : ['none left', 'Nothing to review'];
  return say('done', open && left > 0 ? `${open.title}: ${none}` : all, onward);
}

/** For those who cannot see the colours. */
const SPOKEN = { focus: 'in question', shared: 'shared', added: 'added', removed: 'removed' };

function term({ runs: text, role }: TermView): TemplateResult {
  const spoken = role ? html`<span class="spoken"> (${SPOKEN[role]})</span>` : nothing;
  return html`<span class="term ${role ?? 'plain'}"><bdi>${runs(text)}</bdi>${spoken}</span>`;
}

function terms({ terms: all, more }: TermsView): TemplateResult {
  return html`${all.map(term)}${more > 0 ? html`<span class="faint">+${count(more)} more</span>` : nothing}`;
}
