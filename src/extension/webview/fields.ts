import '@vscode-elements/elements/dist/vscode-textfield/index.js';
import { noChange } from 'lit';
import { live } from 'lit/directives/live.js';

/** The value for a text field. The view's own lags behind what is being typed. */
export function unlessBeingTyped(id: string, value: string): unknown {
  return document.activeElement?.id === id ? noChange : live(value);
}

/** Gives a text field the keyboard, ready to have its text replaced. */
export function edit(id: string): void {
  const field = document.querySelector<HTMLElementTagNameMap['vscode-textfield']>(`#${id}`);
  field?.focus();
  field?.wrappedElement.select();
}
