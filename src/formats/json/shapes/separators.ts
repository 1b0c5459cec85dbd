/** Whether texts are single terms, or several with a separator between them. */
import { quote } from '../../../base/wording';
import { fits, SUPPORT } from '../../../model/reading';
import { type Guess, propose } from './evidence';
import type { ListSchema } from './schema';

/** Each stands between words: not in an emoticon, at the end of an entity, or between the digits of a chemical name. */
const DIVIDERS = new Map([
  ['|', /[\p{L}\p{N}]\P{L}{0,3}\|\P{L}{0,3}[\p{L}\p{N}]/u],
  [';', /[\p{L}\p{N}]\P{L}{0,3}(?<!&#?\w{1,8});\P{L}{0,3}[\p{L}\p{N}]/u],
  [',', /(?<!\d),\s*\S|,\s*[^\d\s]/],
]);
const LOCANTS = /\d,\d/;

/**
 * The support for taking texts whole, although some have a separator. Each lies between two grades: it loses to the one
 * above, and is a plausible rival of both.
 */
export const UNDIVIDED = {
  name: (SUPPORT.likely + SUPPORT.possible) / 2,
  synonyms: (SUPPORT.possible + SUPPORT.remote) / 2,
} as const;

export function separatorIn(text: string): string | undefined {
  if (!/[|;,]/.test(text)) return undefined;
  for (const [separator, pattern] of DIVIDERS) if (pattern.test(text)) return separator;
  return undefined;
}

/** The guess that divides the texts, if any has a separator or the user has `said` one. */
export function guessDivided(schema: ListSchema, texts: readonly string[], said?: string): Guess | undefined {
  if (said !== undefined)
    return said === '' ? undefined : propose({ ...schema, takesText: true, separator: said });
  const found = texts.map(separatorIn);
  const separator = [...DIVIDERS.keys()].find((one) => found.includes(one));
  if (separator === undefined) return undefined;
  const divided = texts.filter((_, at) => found[at] === separator);
  return propose(
    { ...schema, takesText: true, separator },
    { support: supportFor(separator, divided.length, texts), evidence: dividedText(divided[0]!) },
  );
}

/** Both guesses, if there are two. `support` is what remains of that for whole texts, once dividing them comes into question. */
export function withDivided(whole: Guess, divided: Guess | undefined, support: number): Guess[] {
  if (!divided) return [whole];
  const isContested = divided.support > SUPPORT.remote || support < SUPPORT.possible;
  const { isCertainByContent } = whole;
  return [
    isContested ? { ...whole, support, description: `${whole.description}, with each text one term` } : whole,
    { ...divided, isCertainByContent },
  ];
}

export function dividedText(text: string): string {
  return `${quote(text)} looks like several terms`;
}

/** Hardly any term has a `|` or a `;` in it, while many have a comma. */
function supportFor(separator: string, divided: number, texts: readonly string[]): number {
  const isCommon = fits(2 * divided, texts.length);
  if (separator !== ',') return divided > 1 || isCommon ? SUPPORT.certain : SUPPORT.likely;
  if (texts.some((text) => LOCANTS.test(text))) return SUPPORT.remote;
  if (divided > 1 && fits(divided, texts.length)) return SUPPORT.certain;
  return isCommon ? SUPPORT.likely : divided > 1 ? SUPPORT.possible : SUPPORT.remote;
}
