import type { JsonValue } from '../../../base/json-value';
import { codePointName } from '../../../base/wording';
import type { Piece, TermsView, TermView } from '../protocol';
import { differencesOf } from './differences';

const LONGEST_SHOWN = 200;
const LONGEST_VALUE = 44;
/** What draws nothing, or only what a plain space would; and spaces at an edge or in a row. */
const HIDDEN = /[\p{Cc}\p{Cf}\p{Cs}]|[^\S ]|(?<=^ *) | (?= *$)|(?<= ) | (?= )/gu;

/** A user's text with its hidden characters spelt out and, given another text, its differences from that marked. */
export function piecesOf(whole: string, other?: string): Piece[] {
  const text = whole.length > LONGEST_SHOWN ? `${whole.slice(0, LONGEST_SHOWN)}…` : whole;
  const spans = other === undefined ? [] : differencesOf(text, other.slice(0, LONGEST_SHOWN));
  const differs = (offset: number): boolean =>
    spans.some(({ start, end }) => start <= offset && offset < end);
  const hidden = new Set(Array.from(text.matchAll(HIDDEN), ({ index }) => index));
  const pieces: { text: string; mark?: Piece['mark'] }[] = [];
  let at = 0;
  for (const character of text) {
    const [last, mark] = [pieces.at(-1), differs(at) ? ('differs' as const) : undefined];
    if (hidden.has(at))
      pieces.push({ text: character === ' ' ? '␣' : codePointName(character), mark: 'hidden' });
    else if (last && last.mark === mark) last.text += character;
    else pieces.push(mark ? { text: character, mark } : { text: character });
    at += character.length;
  }
  return pieces;
}

export function termView(text: string, role?: TermView['role'], other?: string): TermView {
  const pieces = text === '' ? [{ text: 'blank', mark: 'hidden' as const }] : piecesOf(text, other);
  return role ? { pieces, role } : { pieces };
}

/** At most so many terms, in their order. Those that have a role are the last to be left out. */
export function termsView(
  terms: readonly (readonly [text: string, role?: TermView['role'], other?: string])[],
  most: number,
): TermsView {
  let room = most - terms.filter(([, role]) => role).length;
  const shown = terms.filter(([, role]) => role ?? room-- > 0).slice(0, most);
  return { terms: shown.map((term) => termView(...term)), more: terms.length - shown.length };
}

export function textOfValue(value: JsonValue): string {
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  // Long values are mostly addresses, which differ at their ends.
  return text.length > LONGEST_VALUE
    ? `${text.slice(0, LONGEST_VALUE / 2)}…${text.slice(-LONGEST_VALUE / 2)}`
    : text;
}
