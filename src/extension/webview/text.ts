import { html } from 'lit';
import type { TextRun } from '../../service/review/protocol';

/** A user's text, with the marks that the service has put on it. */
export function runs(all: readonly TextRun[]): unknown {
  return all.map(({ text, mark }) => (mark ? html`<span class="mark-${mark}">${text}</span>` : text));
}
