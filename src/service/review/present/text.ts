import type { JsonValue } from '../../../base/json-value';
import { editsBetween, type Span } from '../../../base/text-edit';
import { codePointName } from '../../../base/wording';
import type { TextRun, TermsView, TermView } from '../protocol';

const LONGEST_SHOWN = 200;
const LONGEST_VALUE = 44;
/** What draws nothing, or only what a plain space would; and spaces at an edge or in a row. */
const HIDDEN = /[\p{Cc}\p{Cf}\p{Cs}]|[^\S ]|(?<=^ *) | (?= *$)|(?<= ) | (?= )/gu;

/** A user's text with its hidden characters spelt out and, given another text, its differences from that marked. */
export function runsOf(whole: string, other?: string): TextRun[] {
  const text = whole.length > LONGEST_SHOWN ? `${whole.slice(0, LONGEST_SHOWN)}…` : whole;
  const spans = other === undefined ? [] : differencesOf(text, other.slice(0, LONGEST_SHOWN));
  const differs = (offset: number): boolean =>
    spans.some(({ start, end }) => start <= offset && offset < end);
  const hidden = new Set(Array.from(text.matchAll(HIDDEN), ({ index }) => index));
  const runs: { text: string; mark?: TextRun['mark'] }[] = [];
  let at = 0;
  for (const character of text) {
    const [last, mark] = [runs.at(-1), differs(at) ? ('differs' as const) : undefined];
    if (hidden.has(at))
      runs.push({ text: character === ' ' ? '␣' : codePointName(character), mark: 'hidden' });
    else if (last && last.mark === mark) last.text += character;
    else runs.push(mark ? { text: character, mark } : { text: character });
    at += character.length;
  }
  return runs;
}

export function termView(text: string, role?: TermView['role'], other?: string): TermView {
  const runs = text === '' ? [{ text: 'blank', mark: 'hidden' as const }] : runsOf(text, other);
  return role ? { runs, role } : { runs };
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

const WORD = /\p{L}+|\p{N}+/gu;
/** Words with fewer letters in common than this, at their two ends, are different words. */
const LEAST_IN_COMMON = 3;

/** The stretches of a text that set it apart from another. Two texts with nothing in common have none to point at. */
function differencesOf(text: string, other: string): Span[] {
  const [own, others] = folded(text) === folded(other) ? [text, other] : [folded(text), folded(other)];
  const [words, theirs] = [[...own.matchAll(WORD)], Array.from(others.matchAll(WORD), ([word]) => word)];
  if (words.join('') === theirs.join('')) return editsBetween(own, others);

  const unpaired = theirs.filter((word) => !words.some(([mine]) => mine === word));
  const strangers = words.filter(([word]) => !theirs.includes(word));
  const spans = strangers.map(({ 0: word, index }) => strangePartOf(word, index, unpaired));
  const lengthOf = (sum: number, { start, end }: Span): number => sum + end - start;
  return spans.reduce(lengthOf, 0) === words.join('').length ? [] : spans;
}

/** All of a word, or only its middle where one of the others begins and ends like it. */
function strangePartOf(word: string, start: number, others: readonly string[]): Span {
  let part: Span = { start, end: start + word.length };
  if (!/^\p{L}/u.test(word)) return part;
  for (const edit of others.flatMap((other) => editsBetween(word, other, start))) {
    const length = edit.end - edit.start;
    if (word.length - length >= LEAST_IN_COMMON && length < part.end - part.start) part = edit;
  }
  return part;
}

/** In lower case, and of the same length. */
function folded(text: string): string {
  return text.replace(/\p{Lu}/gu, (letter) =>
    letter.toLowerCase().length === letter.length ? letter.toLowerCase() : letter,
  );
}
