import type { JsonValue } from '../../../base/json-value';
import type { Block } from '../../../model/block';

const NON_ASCII = /[\u0080-\uffff]/g;
const ESCAPE = /\\u(?!00[0-7])([\da-fA-F]{4})/;

/** Whether a file writes `α` as it is, as `\u03b1`, or as `\u03B1`. */
export type EscapeStyle = 'none' | 'lower' | 'upper';

export type CharacterTest = (character: string) => boolean;

/** The style of the first block that has a character beyond ASCII. */
export function escapeStyleOf(blocks: Iterable<Block>): EscapeStyle | undefined {
  for (const { text } of blocks) {
    if (text.search(NON_ASCII) >= 0) return 'none';
    const digits = ESCAPE.exec(text)?.[1];
    if (digits !== undefined) return /[A-F]/.test(digits) ? 'upper' : 'lower';
  }
  return undefined;
}

/**
 * `style` is a function because finding it may mean reading the whole file, and most text is ASCII.
 * Characters that are `unencodable` are escaped in any style.
 */
export function toLiteral(value: JsonValue, style: () => EscapeStyle, unencodable?: CharacterTest): string {
  const literal = JSON.stringify(value);
  if (literal.search(NON_ASCII) < 0) return literal;
  const chosen = style();
  return escaping(literal, chosen === 'none' ? unencodable : () => true, chosen);
}

/** JSON text with `\u` escapes for those characters beyond ASCII that pass the test. */
export function escaping(
  json: string,
  isEscaped: CharacterTest | undefined,
  style: EscapeStyle = 'lower',
): string {
  return json.replace(NON_ASCII, (character) => {
    if (!isEscaped?.(character)) return character;
    const digits = character.charCodeAt(0).toString(16).padStart(4, '0');
    return `\\u${style === 'upper' ? digits.toUpperCase() : digits}`;
  });
}

/** For a sound string literal, turns an offset in what it says into one in how it is written. */
export function offsetsIn(literal: string): (offset: number) => number {
  if (!literal.includes('\\')) return (offset) => offset + 1;
  const offsets: number[] = [];
  const end = literal.length - 1;
  for (let at = 1; at < end; at += literal[at] !== '\\' ? 1 : literal[at + 1] === 'u' ? 6 : 2)
    offsets.push(at);
  return (offset) => offsets[offset] ?? end;
}
