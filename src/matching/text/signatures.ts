/** Hashes by which terms that are one slip apart find each other, without a comparison of all pairs. */
import { hashOf } from '../../base/hash';
import type { Policy } from '../../model/policy';
import { initialsOf } from './acronyms';
import { joined, type Tokenized } from './tokens';

/** A typing error lies within one of this many stretches of a term, and leaves the others as they were. */
const STRETCHES = 3;

/** What to file a term under. */
export function signaturesOf(term: Tokenized, policy: Policy): number[] {
  return signatures(term, policy, 0);
}

/** Where to look for the terms that a text may be a slip of. They may be a letter shorter or longer. */
export function signaturesNear(text: Tokenized, policy: Policy): number[] {
  return signatures(text, policy, 1);
}

/** The signature that a term shares with all that have the same `letters`. */
export function signatureOfLetters(letters: string): number {
  return hashOf(letters);
}

/** The signature that a term shares with all whose words have these initials. */
export function signatureOfInitials(initials: string, marks = ''): number {
  return hashOf(initials, hashOf(marks) + 1);
}

/** The same in any order. */
function signatureOfWords(words: readonly string[]): number {
  return words.reduce((sum, word) => sum ^ hashOf(word), 0);
}

function signatures(tokenized: Tokenized, policy: Policy, leeway: number): number[] {
  const { letters, direct, words, marks } = tokenized;
  const hashes = [signatureOfLetters(letters)];
  if (direct !== tokenized) hashes.push(signatureOfLetters(direct.letters));
  if (words.length === 0) return hashes;

  const seed = hashOf(marks);
  if (words.length > 1 && marks === '') hashes.push(signatureOfWords(words));
  // Substances are not abbreviated word by word, and two initials are common to hundreds of them.
  if (policy.family !== 'flowables' || words.length > 2)
    for (const initials of initialsOf(words)) hashes.push(signatureOfInitials(initials, marks));
  // Marks are in the seed. Left in the text, they could fill a stretch and leave the others common to all terms.
  const text = marks === '' ? letters : joined(words, '');
  for (let length = text.length - leeway; length <= text.length + leeway; length++) {
    for (let stretch = 0; stretch < STRETCHES; stretch++) {
      const head = Math.floor((length * stretch) / STRETCHES);
      // One more letter is left out, for a swap across the border.
      const tail = Math.max(length - Math.floor((length * (stretch + 1)) / STRETCHES) - 1, 0);
      const headHash = hashOf(text, seed + length * STRETCHES + stretch, 0, head);
      hashes.push(hashOf(text, headHash, text.length - tail));
    }
  }
  return hashes;
}
