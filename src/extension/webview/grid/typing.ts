/** The field in which a term, a value or a new item is typed. */
import '@vscode-elements/elements/dist/vscode-button/index.js';
import { html, nothing } from 'lit';
import { quote } from '../../../base/wording';
import type { Edit, Requests, Row } from '../../../service/grid/protocol';
import { icon } from '../icons';
import { cursorStamp, moveSideways, moveTo, moveToItem, setFilter } from './cursor';
import { edit, latestPlaceOf, latestRefOf } from './edits';
import { request } from './extension';
import { consume, cursorBox, placePopup, returnKeyboard } from './popups';
import { currentList, inList, report, state, update, type Refusal, type Term } from './state';
import { focusTable } from './table';

interface Field {
  readonly label: string;
  /** What is there already. Entering it again is no edit. */
  readonly text: string;
  /** For a term: what to ask, to learn whether another item has it. */
  readonly asTerm?: { readonly row?: string; readonly at?: number };
  /** The field for new items takes several terms, and stays open for the next item. */
  readonly isForItems?: boolean;
  readonly editOf: (terms: readonly string[]) => Promise<Edit>;
}

interface Typing {
  readonly field: Field;
  readonly opener: Element | null;
  /** The finished terms of a new item. */
  terms: readonly string[];
  note?: { readonly message: string; readonly isRefused: boolean; readonly row?: { id: string } } | undefined;
}

let typing: Typing | undefined;

export function addItems(text = ''): void {
  const list = inList();
  const editOf = (terms: readonly string[]): Promise<Edit> =>
    Promise.resolve({ type: 'addItem', ...list, terms });
  if (typing?.field.isForItems) input().focus();
  else open({ label: 'New item', text: '', asTerm: {}, isForItems: true, editOf }, [text]);
}

export function addTerm(row: Row, text = ''): void {
  if (state.cursor.column === 'terms') moveTo({ slot: 'add' });
  const editOf = async ([term]: readonly string[]): Promise<Edit> => ({
    type: 'addTerm',
    row: await latestRefOf(row),
    text: term!,
  });
  open({ label: `New term of ${quote(row.name.text)}`, text: '', asTerm: { row: row.id }, editOf }, [text]);
}

export function renameTerm(term: Term, text?: string): void {
  const { row, chip } = term;
  const editOf = async ([typed]: readonly string[]): Promise<Edit> => {
    const place = await latestPlaceOf(term);
    return typed ? { type: 'renameTerm', ...place, text: typed } : { type: 'removeTerm', ...place };
  };
  const asTerm = { row: row.id, at: chip.at };
  open({ label: `Rename ${quote(chip.text)}`, text: chip.text, asTerm, editOf }, [text ?? chip.text]);
}

export function changeValue(row: Row, column: string, text?: string): void {
  const { title = '', isReadOnly } = currentList()?.columns.find(({ id }) => id === column) ?? {};
  const value = row.cells[column]?.text ?? '';
  if (isReadOnly ?? row.cells[column]?.isMixed) {
    const reason = isReadOnly
      ? `The values of ${quote(title)} belong to the rows of the file, and not to the items`
      : `The rows of this item differ in ${quote(title)}`;
    report(new Error(`${reason}. Change them in the text.`));
    return;
  }
  let seen: string | undefined = column;
  const editOf = async ([typed]: readonly string[]): Promise<Edit> => {
    const ref = await latestRefOf(row, seen);
    // Whoever has been told that the value changed meanwhile, and enters theirs again, means it.
    seen = undefined;
    return { type: 'setAttribute', row: ref, column, text: typed ?? '' };
  };
  open({ label: `${title} of ${quote(row.name.text)}`, text: value, editOf }, [text ?? value]);
}

export function isAddingItems(): boolean {
  return typing?.field.isForItems === true;
}

export function dismiss(refusal: Refusal): void {
  update({ refusals: state.refusals.filter((other) => other !== refusal) });
}

export function takeUp(refusal: Refusal): void {
  dismiss(refusal);
  refusal.retype();
}

function input(): HTMLTextAreaElement {
  return document.querySelector('#typed')!;
}

function open(field: Field, texts: readonly string[], reason?: string): void {
  if (typing) leave();
  const box = cursorBox();
  const note = reason === undefined ? undefined : { message: reason, isRefused: true };
  typing = { field, opener: document.activeElement, terms: texts.slice(0, -1), note };
  update({ notice: undefined });
  input().value = texts.at(-1) ?? '';
  if (!field.isForItems) placePopup(input().closest('.typing')!, box?.left ?? 0, (box?.top ?? 0) - 3);
  input().focus({ preventScroll: true });
  if (note || texts[0] === field.text) input().select();
  else askForOwner();
}

function close(): void {
  const { opener, field } = typing!;
  typing = undefined;
  if (document.activeElement?.closest('.typing, .new-item')) returnKeyboard(field.isForItems ? null : opener);
  update();
}

/** Sends what was typed, and is ready for more at once. If it is refused, it comes back. */
export function enter(): void {
  if (!typing) return;
  const { field } = typing;
  const typed = input().value;
  // A text area has only line feeds.
  const isUnchanged = typing.terms.length === 0 && typed === field.text.replace(/\r\n?/g, '\n');
  // Several cells may have been pasted into the field for new terms.
  const texts = field.asTerm && field.asTerm.at === undefined ? typed.split(/[\t\n]/) : [typed];
  const terms = [...typing.terms, ...texts.map((text) => (field.asTerm ? text.trim() : text))].filter(
    Boolean,
  );
  if (field.isForItems) setTerms([], '');
  else close();
  if (isUnchanged || (terms.length === 0 && field.text === '')) return;
  if (field.isForItems ?? terms.length === 0) submit(field, terms);
  else for (const term of terms) submit(field, [term]);
}

function submit(field: Field, terms: readonly string[]): void {
  const cursor = cursorStamp();
  const onRefusal = (error: unknown): void => {
    const reason = (error as Error).message;
    const retype = (): void => open(field, terms.length > 0 ? terms : [''], reason);
    // A field that came back under a typist's fingers would get the next item's keys.
    const isBusy =
      field.isForItems ?? (typing !== undefined || cursor !== cursorStamp() || !document.hasFocus());
    if (isBusy) update({ refusals: [...state.refusals, { terms, reason, retype }], notice: undefined });
    else retype();
  };
  edit(() => field.editOf(terms), { onRefusal, ...(field.asTerm && terms[0] && { follow: terms[0] }) });
}

/** As in a spreadsheet, going elsewhere enters what was typed. Only an unfinished item is put by instead. */
function leave(): void {
  const { field, terms: finished } = typing!;
  if (!field.isForItems) {
    enter();
    return;
  }
  const terms = [...finished, input().value].filter((term) => term !== '');
  const unfinished = { terms, reason: 'The item is unfinished.', retype: () => open(field, terms) };
  if (terms.length > 0) state.refusals = [...state.refusals, unfinished];
  close();
}

function setTerms(terms: readonly string[], text: string): void {
  Object.assign(typing!, { terms, note: undefined });
  input().value = text;
  input().focus();
  update();
}

function askForOwner(): void {
  const asked = typing!;
  const text = input().value;
  const show = (note: Requests['owner'][1]): void => {
    if (typing !== asked || input().value !== text) return;
    asked.note = note ?? undefined;
    update();
  };
  if (!asked.field.asTerm || text.trim() === '') show(null);
  else request('owner', { ...inList(), ...asked.field.asTerm, text: text.trim() }).then(show, report);
}

function nextTerm(): void {
  const text = input().value.trim();
  setTerms(text === '' ? typing!.terms : [...typing!.terms, text], '');
}

function onKeyDown(event: KeyboardEvent): void {
  const { field, terms } = typing!;
  const { key, shiftKey, isComposing } = event;
  const isEmpty = input().value === '';
  const refusal = state.refusals.at(-1);
  if (isComposing) return;
  if (key === 'Escape') close();
  else if (key === 'Enter') enter();
  else if (key === 'Tab' && !field.isForItems) {
    enter();
    moveSideways(shiftKey ? -1 : 1, 'cell');
  } else if (key === 'Tab' && !shiftKey && !isEmpty) nextTerm();
  else if (key === 'Backspace' && isEmpty && terms.length > 0) setTerms(terms.slice(0, -1), terms.at(-1)!);
  else if (key === 'ArrowUp' && isEmpty && terms.length === 0 && refusal) takeUp(refusal);
  else return;
  consume(event);
}

function onFocusOut({ relatedTarget, currentTarget }: FocusEvent): void {
  // Going to another window, say to copy something, is not leaving.
  if (!typing || !document.hasFocus() || (currentTarget as Element).contains(relatedTarget as Node)) return;
  if (!typing.field.isForItems) enter();
}

async function showOwner(id: string): Promise<void> {
  if (!isAddingItems()) close();
  focusTable();
  if (await moveToItem(id)) return;
  await setFilter({ search: undefined, onlyProblems: undefined });
  await moveToItem(id);
}

function textArea({ field }: Typing, placeholder: string): unknown {
  return html`<textarea
    id="typed"
    rows="1"
    spellcheck="false"
    aria-label=${field.label}
    aria-describedby="typing-note"
    placeholder=${placeholder}
    @input=${askForOwner}
    @keydown=${onKeyDown}
  ></textarea>`;
}

function noteOf({ note }: Typing, otherwise: unknown = nothing): unknown {
  const owner = note?.row?.id;
  const link =
    owner !== undefined && owner !== typing?.field.asTerm?.row
      ? html`<button class="link" @click=${() => void showOwner(owner).catch(report)}>Show that item</button>`
      : nothing;
  return html`<p id="typing-note" class="note" aria-live="polite">
    ${note ? html`${icon(note.isRefused ? 'error' : 'info')}<span>${note.message} ${link}</span>` : otherwise}
  </p>`;
}

/** It stands over the cursor, and is no part of the table, whose cells come and go. */
export function typingPopup(): unknown {
  if (!typing || typing.field.isForItems) return nothing;
  return html`<div
    class="typing popup ${typing.note?.isRefused ? 'is-refused' : ''}"
    tabindex="-1"
    @focusout=${onFocusOut}
  >
    ${textArea(typing, '')}
    <p class="purpose faint" aria-hidden="true">
      <bdi>${typing.field.label}</bdi><span><kbd>Enter</kbd> <kbd>Esc</kbd></span>
    </p>
    ${noteOf(typing)}
  </div>`;
}

export function newItemBar(): unknown {
  if (!typing?.field.isForItems) return nothing;
  const { terms, note } = typing;
  const keys = html`<kbd>Tab</kbd> <button class="link" @click=${nextTerm}>Another term</button>
    <kbd>Enter</kbd> Add the item, and start the next <kbd>Esc</kbd> Close`;
  return html`<section class="new-item ${note?.isRefused ? 'is-refused' : ''}" aria-label="New item">
    <div class="entry" @click=${() => input().focus()}>
      ${terms.map((term, at) => html`<span class="chip ${at === 0 ? 'is-name' : ''}"><bdi>${term}</bdi></span>`)}
      ${textArea(typing, terms.length === 0 ? 'The name of a new item' : 'Another term for it')}
    </div>
    <vscode-button @click=${enter}>Add</vscode-button>
    <button class="tool" aria-label="Close" title="Close (Esc)" @click=${close}>${icon('close')}</button>
    ${noteOf(typing, html`<span class="faint">${keys}</span>`)}
  </section>`;
}
