const LONGEST_QUOTE = 80;
const MOST_LISTED = 5;
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;

/** `U+200B` for a zero-width space. */
export function codePointName(character: string): string {
  return `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`;
}

/** Spells out characters that would be invisible, or that a terminal would obey. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => `<${codePointName(character)}>`);
}

/** A user's text as it appears in a message: quoted, printable and short. */
export function quote(text: string): string {
  return `"${printable(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text)}"`;
}

/** `"a", "b" and "c"`. Pass `total` when `texts` is only the start of a longer list. */
export function quoteAll(texts: readonly string[], total: number = texts.length): string {
  const parts = texts.slice(0, MOST_LISTED).map(quote);
  if (total > parts.length) parts.push(`${count(total - parts.length)} more`);
  return listed(parts);
}

/** `a, b and c`. */
export function listed(parts: readonly string[]): string {
  return parts.length > 1 ? `${parts.slice(0, -1).join(', ')} and ${parts.at(-1)!}` : parts.join('');
}

/** `4,004`, or with a noun `1 item` and `4,004 items`. */
export function count(amount: number, noun?: string): string {
  // toLocaleString would load ICU's number formats, which costs a short run a tenth of its time.
  const digits = String(amount).replace(/\B(?=(\d{3})+$)/g, ',');
  return noun === undefined ? digits : `${digits} ${noun}${amount === 1 ? '' : 's'}`;
}
