import type { CharacterTest } from '../../json/syntax/literal';
import type { Scalar } from './nodes';

/** What some parser of YAML 1.1 or 1.2 makes of bare text. Some take any three numbers with hyphens for a date. */
const OTHER_MEANINGS: readonly (readonly [RegExp, string])[] = [
  [/^(?:y|yes|true|on)$/i, 'true'],
  [/^(?:n|no|false|off)$/i, 'false'],
  [/^(?:~|null)$/i, 'no value'],
  [/^(?:=|<<)$/, 'a special key'],
  [/^[-+]?(?:0b[01_]+|0o[0-7_]+|0x[\da-f_]+|\.inf|\.nan)$/i, 'a number'],
  [/^[-+]?(?:\d[\d_]*(?::[0-5]?\d)*(?:\.[\d_]*)?|\.\d[\d_]*)(?:e[-+]?\d+)?$/i, 'a number'],
  [/^\d+-\d\d?-\d\d?(?:(?:t|[ \t]+)\d\d?:\d\d:\d\d.*)?$/i, 'a date'],
];
const MAY_MEAN_OTHER = /^[-+.\d]|^.{1,5}$/;

/** Those that YAML 1.1 takes for line breaks are among them. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]/u;
const SYNTAX = /^$|^[-?:,[\]{}#&*!|>'"%@`\s]|^\.\.\.|[\s:]$|:\s|\s#|^={7}|^<{7}/;
/** PyYAML ends bare text at a question mark there, and older parsers at a colon. */
const FLOW_SYNTAX = /[,[\]{}?:]/;

export function otherMeaningOf(text: string): string | undefined {
  return MAY_MEAN_OTHER.test(text) ? OTHER_MEANINGS.find(([pattern]) => pattern.test(text))?.[1] : undefined;
}

export function needsQuotes(text: string, isInFlow: boolean): boolean {
  return (
    SYNTAX.test(text) ||
    UNPRINTABLE.test(text) ||
    (isInFlow && FLOW_SYNTAX.test(text)) ||
    otherMeaningOf(text) !== undefined
  );
}

export function isPrintable(text: string, unencodable?: CharacterTest): boolean {
  return !UNPRINTABLE.test(text) && !(unencodable && Array.from(text).some(unencodable));
}

/** In the given style, or in double quotes where that cannot hold the text. */
export function writeScalar(
  text: string,
  style: Scalar['style'],
  isInFlow: boolean,
  unencodable?: CharacterTest,
): string {
  if (isPrintable(text, unencodable)) {
    if (style === 'single') return `'${text.replaceAll("'", "''")}'`;
    if (style !== 'double' && !needsQuotes(text, isInFlow)) return text;
  }
  return JSON.stringify(text).replace(/[^ -~]/gu, (character) => {
    if (isPrintable(character, unencodable)) return character;
    const digits = character.codePointAt(0)!.toString(16);
    return digits.length > 4 ? `\\U${digits.padStart(8, '0')}` : `\\u${digits.padStart(4, '0')}`;
  });
}

const ESCAPE = /\\(?:x..|u.{4}|U.{8}|\r?\n[ \t]*|[^])/y;

/** For each offset in what a scalar says, and for its end, the offset in the file. */
export function offsetsOf({ start, end, value, style }: Scalar, text: string): number[] {
  const isQuoted = style === 'single' || style === 'double';
  const last = isQuoted ? end - 1 : end;
  let at =
    style === 'block' ? start + text.slice(start, end).search(/[\r\n]|$/) : isQuoted ? start + 1 : start;
  const offsets: number[] = [];
  while (offsets.length < value.length && at < last) {
    const [wanted, found] = [value[offsets.length]!, text[at]!];
    ESCAPE.lastIndex = at;
    const escape = style === 'double' ? ESCAPE.exec(text)?.[0] : undefined;
    if (escape !== undefined) {
      if (!escape.includes('\n')) offsets.push(at);
      if (/^\\U(?!0000)/.test(escape)) offsets.push(at);
    } else if (found === wanted || (wanted === ' ' && found === '\n')) offsets.push(at);
    at += escape?.length ?? (style === 'single' && found === "'" ? 2 : 1);
  }
  while (offsets.length <= value.length) offsets.push(last);
  return offsets;
}
