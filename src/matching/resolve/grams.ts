import { hashOf } from '../../base/hash';

/** The rest of a longer text adds work, and nothing to tell it from others. */
const LONGEST_PHRASE = 300;
/** Whole tokens share this many grams, so that a list of serial numbers does not get one for each term. */
const TOKEN_GRAMS = 65_536;

/** Tokens as one text, which is what grams and rewrites are taken from. */
export function phraseOf(tokens: readonly string[]): string {
  return tokens.join(' ').slice(0, LONGEST_PHRASE);
}

/** The hashes of a phrase's tokens and of its runs of two and three characters, some perhaps repeated. */
export function gramsOf(phrase: string): number[] {
  if (phrase === '') return [];
  const padded = ` ${phrase} `;
  const grams = phrase.split(' ').map((token) => hashOf(token) % TOKEN_GRAMS);
  for (let at = 0; at < phrase.length; at++) {
    grams.push(hashOf(padded, 0, at, at + 2), hashOf(padded, 0, at, at + 3));
  }
  grams.push(hashOf(padded, 0, phrase.length));
  return grams;
}
