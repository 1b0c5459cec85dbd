import { cursorElement, focusTable } from './table';

const EDGE = 6;

/** The cursor as it is drawn where the keyboard is: in the details, or in the table. */
export function cursorBox(within = document.activeElement): DOMRect | undefined {
  const element = within?.id === 'all-terms' ? within.querySelector('.is-current') : cursorElement();
  return element?.getBoundingClientRect();
}

/** Keeps it inside the window. The content security policy allows a style's properties, but not the attribute. */
export function placePopup(popup: HTMLElement, left: number, top: number): void {
  const clamp = (wanted: number, room: number): string =>
    `${Math.max(EDGE, Math.min(wanted, room - EDGE))}px`;
  popup.style.left = clamp(left, innerWidth - popup.offsetWidth);
  popup.style.top = clamp(top, innerHeight - popup.offsetHeight);
}

export function returnKeyboard(to: Element | null): void {
  if (to instanceof HTMLElement && to.isConnected && to !== document.body) to.focus({ preventScroll: true });
  else focusTable();
}

/** Keeps a key from the browser, and from VS Code, which would run its own command as well. */
export function consume(event: Event): void {
  event.preventDefault();
  event.stopPropagation();
}
