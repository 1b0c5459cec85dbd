/** Copying, and the preview of pasted rows. */
import '@vscode-elements/elements/dist/vscode-button/index.js';
import { html, nothing } from 'lit';
import { count } from '../../../base/wording';
import type { Pasted, PastedRow, PastePreview } from '../../../service/grid/protocol';
import { runs } from '../text';
import { edit } from './edits';
import { request } from './extension';
import { report, update } from './state';

const OUTCOMES: Record<PastedRow['outcome'], string> = {
  new: 'New item',
  extends: 'Adds to an item',
  known: 'Already there',
  refused: 'Left out',
};

let pasting:
  { readonly pasted: Pasted; readonly preview: PastePreview; readonly reason?: string } | undefined;

/** Not `navigator.clipboard`, which may strip the styles that keep a spreadsheet from taking CAS numbers for dates. */
export function copy(what: string, text: string, markup?: string): void {
  const fill = (event: ClipboardEvent): void => {
    event.clipboardData!.setData('text/plain', text);
    if (markup !== undefined) event.clipboardData!.setData('text/html', markup);
    event.preventDefault();
  };
  document.addEventListener('copy', fill);
  // eslint-disable-next-line @typescript-eslint/no-deprecated
  const isCopied = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  if (isCopied) update({ notice: { text: `Copied ${what}.` } });
  else report(new Error('The browser did not allow copying. Try again, or with fewer rows.'));
}

export async function copyRows(ids: readonly string[]): Promise<void> {
  const { text, html: markup } = await request('copy', { ids });
  copy(count(ids.length, 'item'), text, markup);
}

export async function previewPaste(pasted: Pasted, reason?: string): Promise<void> {
  pasting = {
    pasted,
    preview: await request('previewPaste', pasted),
    ...(reason !== undefined && { reason }),
  };
  update();
  if (dialog().open) return;
  dialog().showModal();
  dialog().querySelector<HTMLElement>('.pasted')!.focus();
}

function dialog(): HTMLDialogElement {
  return document.querySelector('dialog')!;
}

function close(): void {
  if (!pasting) return;
  dialog().close();
  pasting = undefined;
  update();
}

function accept(): void {
  const { pasted, preview } = pasting!;
  if (preview.counts.new + preview.counts.extends === 0) return;
  close();
  const onRefusal = (error: unknown): void =>
    void previewPaste(pasted, (error as Error).message).catch(report);
  edit({ type: 'paste', ...pasted, revision: preview.revision }, { follow: true, onRefusal });
}

function pastedRow({ outcome, terms, attributes, note }: PastedRow): unknown {
  return html`<tr class="is-${outcome}">
    <th scope="row">${OUTCOMES[outcome]}</th>
    <td>
      <div class="chips">
        ${terms.map((term, at) => html`<span class="chip ${at === 0 ? 'is-name' : ''}"><bdi>${runs(term)}</bdi></span>`)}
        ${attributes.map(([key, text]) => html`<span class="attribute" title=${text}><bdi class="faint">${key}</bdi> <bdi>${text}</bdi></span>`)}
      </div>
      ${note ? html`<div class="faint">${note}</div>` : nothing}
    </td>
  </tr>`;
}

export function pasteDialog(): unknown {
  if (!pasting) return nothing;
  const { pasted, preview, reason } = pasting;
  const { counts, rows, hasHeader } = preview;
  const total = counts.new + counts.extends + counts.known + counts.refused;
  const changes = counts.new + counts.extends;
  const summary = [
    counts.new > 0 && count(counts.new, 'new item'),
    counts.extends > 0 && `${count(counts.extends, 'row')} adding to items`,
    counts.known > 0 && `${count(counts.known)} already there`,
    counts.refused > 0 && `${count(counts.refused)} left out`,
  ];
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' || (event.target as Element).matches('vscode-button')) return;
    event.preventDefault();
    accept();
  };
  const toggleHeader = (): void => void previewPaste({ ...pasted, hasHeader: !hasHeader }).catch(report);
  return html`<dialog
    aria-labelledby="paste-title"
    aria-describedby="paste-summary"
    @cancel=${close}
    @keydown=${onKeyDown}
  >
    <h1 id="paste-title">Paste ${count(total, 'row')}</h1>
    <p id="paste-summary" aria-live="polite">${summary.filter(Boolean).join(' · ')}</p>
    ${reason === undefined ? nothing : html`<p class="banner is-error" role="alert">${reason}</p>`}
    <div class="pasted" tabindex="0" role="group" aria-label="Preview">
      <table>
        ${rows.map(pastedRow)}
      </table>
      ${total > rows.length ? html`<p class="faint">and ${count(total - rows.length, 'more row')}</p>` : nothing}
    </div>
    <div class="buttons">
      <label
        ><input type="checkbox" .checked=${hasHeader} @change=${toggleHeader} /> The first row has the titles
        of columns</label
      >
      <vscode-button ?disabled=${changes === 0} @click=${accept}
        >${changes === 0 ? 'Nothing to paste' : `Paste ${count(changes, 'row')}`}</vscode-button
      >
      <vscode-button secondary @click=${close}>Cancel</vscode-button>
    </div>
  </dialog>`;
}
