import { html, nothing, type TemplateResult } from 'lit';
import { count } from '../../base/wording';
import type { Piece, TermsView, TermView } from '../../service/review/protocol';

/** For those who cannot see the colours. */
const SPOKEN = { focus: 'in question', shared: 'shared', added: 'added', removed: 'removed' };

export function pieces(all: readonly Piece[]): unknown {
  return all.map(({ text, mark }) => (mark ? html`<span class="mark-${mark}">${text}</span>` : text));
}

export function term({ pieces: text, role }: TermView): TemplateResult {
  const spoken = role ? html`<span class="spoken"> (${SPOKEN[role]})</span>` : nothing;
  return html`<span class="term ${role ?? 'plain'}"><bdi>${pieces(text)}</bdi>${spoken}</span>`;
}

export function terms({ terms: all, more }: TermsView): TemplateResult {
  return html`${all.map(term)}${more > 0 ? html`<span class="faint">+${count(more)} more</span>` : nothing}`;
}
