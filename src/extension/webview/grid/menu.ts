/** The menu of a term or a row, and that of its problems. VS Code's own menus cannot have entries that a page makes up. */
import { html, nothing } from 'lit';
import type { Severity } from '../../../service/grid/protocol';
import { icon, type IconName } from '../icons';
import { consume, cursorBox, placePopup, returnKeyboard } from './popups';
import { report, update } from './state';

export interface Action {
  readonly title: string;
  readonly run: () => unknown;
  /** As `keyOf` names it. */
  readonly key?: string | undefined;
  readonly icon?: IconName;
}

export interface Section {
  readonly heading?: { readonly severity: Severity; readonly message: string };
  readonly actions: readonly Action[];
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

let menu: { readonly opener: Element | null; sections: readonly Section[] } | undefined;

export function perform({ run }: Pick<Action, 'run'>): void {
  Promise.resolve(run()).catch(report);
}

export function keyLabel(key: string): string {
  return navigator.userAgent.includes('Mac') ? key.replace('Ctrl+', '⌘') : key;
}

/** It takes the keyboard at once, so that a key meant for it cannot edit the table while its entries are on their way. */
export async function openMenu(sections: Promise<readonly Section[]>, point?: Point): Promise<void> {
  const box = cursorBox();
  const opened = (menu = {
    opener: menu?.opener ?? document.activeElement,
    sections: [] as readonly Section[],
  });
  update();
  const element = document.querySelector<HTMLElement>('.menu')!;
  const place = (): void =>
    placePopup(element, point?.x ?? box?.left ?? 0, point?.y ?? (box?.bottom ?? 0) + 2);
  place();
  element.focus({ preventScroll: true });
  try {
    opened.sections = (await sections).filter(({ heading, actions }) => heading ?? actions.length > 0);
  } finally {
    if (menu === opened && opened.sections.length === 0) close();
  }
  if (menu !== opened) return;
  update();
  place();
  element.querySelector('button')?.focus();
}

function close(): void {
  if (!menu) return;
  const { opener } = menu;
  menu = undefined;
  if (document.hasFocus() && document.activeElement?.closest('.menu')) returnKeyboard(opener);
  update();
}

function onKeyDown(event: KeyboardEvent): void {
  const entries = [...(event.currentTarget as Element).querySelectorAll('button')];
  const at = entries.indexOf(document.activeElement as HTMLButtonElement);
  const { key } = event;
  const byLetter = [...entries.slice(at + 1), ...entries].find(({ innerText }) =>
    key.length === 1 ? innerText.trim().toLowerCase().startsWith(key.toLowerCase()) : false,
  );
  const next = { ArrowDown: (at + 1) % entries.length, ArrowUp: Math.max(at, 0) - 1, Home: 0, End: -1 }[key];
  if (key === 'Escape' || key === 'Tab') close();
  else if (key === 'Enter' || key === ' ') entries[at]?.click();
  else if (next !== undefined) entries.at(next)?.focus();
  else if (byLetter) byLetter.focus();
  else return;
  consume(event);
}

export function menuPopup(): unknown {
  if (!menu) return nothing;
  const entry = (action: Action): unknown =>
    html`<button
      role="menuitem"
      tabindex="-1"
      @mousemove=${({ currentTarget }: Event) => (currentTarget as HTMLElement).focus()}
      @click=${() => {
        close();
        perform(action);
      }}
    >
      ${action.icon ? icon(action.icon) : html`<span class="icon"></span>`}<bdi>${action.title}</bdi>
      ${action.key ? html`<span class="key">${keyLabel(action.key)}</span>` : nothing}
    </button>`;
  const onFocusOut = ({ currentTarget, relatedTarget }: FocusEvent): void => {
    if (!(currentTarget as Element).contains(relatedTarget as Node)) close();
  };
  return html`<div
    class="menu popup"
    role="menu"
    aria-label="Actions"
    tabindex="-1"
    @keydown=${onKeyDown}
    @focusout=${onFocusOut}
  >
    ${menu.sections.map(
      ({ heading, actions }) =>
        html`<div role="group" aria-label=${heading?.message ?? nothing}>
          ${heading ? html`<p class="note">${icon(heading.severity)}<span>${heading.message}</span></p>` : nothing}
          ${actions.map(entry)}
        </div>`,
    )}
  </div>`;
}
