import { count, quote } from '../base/wording';
import { InvalidTermError } from './errors';

export const LONGEST_TERM = 65_536;

/** Words of ASCII with one space between them. Most terms are such, and need not be cut into tokens. */
export const PLAIN_WORDS = /^[a-z\d]{1,99}(?: [a-z\d]{1,99}){0,99}$/i;

// Text below the combining marks is always in NFC already, and normalize() is slow.
const MAY_NEED_COMPOSING = /[\u0300-\uffff]/;

/** The term trimmed and in Unicode NFC: the part of a key that all kinds share. */
export function exactKey(term: string): string {
  const trimmed = term.trim();
  return MAY_NEED_COMPOSING.test(trimmed) ? trimmed.normalize('NFC') : trimmed;
}

export function lowerKey(term: string): string {
  return isLowerAscii(term) ? term.trim() : exactKey(term).toLowerCase();
}

/** One character beyond Latin-1 anywhere in a file makes `toLowerCase` six times as slow for all of its terms. */
function isLowerAscii(term: string): boolean {
  return !/[^\0-@[-\x7f]/.test(term);
}

export function isBlank(term: string): boolean {
  return term.trim() === '';
}

/** For callers that have no types. */
export function asText(term: unknown): string {
  if (typeof term === 'string') return term;
  throw new InvalidTermError(`A term must be a string, not ${term === null ? 'null' : typeof term}.`);
}

/** Trims a term that a caller wants to add, and refuses what cannot be one. */
export function toTerm(text: unknown): string {
  const term = asText(text).trim();
  if (term === '') throw new InvalidTermError('A term cannot be blank.');
  if (term.length > LONGEST_TERM) throw new InvalidTermError(tooLongMessage(term));
  return term;
}

export function tooLongMessage(term: string): string {
  return `${quote(term)} is longer than the limit of ${count(LONGEST_TERM)} characters for a term.`;
}

/** Written terms as readers see them: trimmed, with no blanks and no repeats. */
export function tidyTerms(terms: readonly string[]): string[] {
  const tidy = new Set(terms.map((term) => term.trim()));
  tidy.delete('');
  return [...tidy];
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
