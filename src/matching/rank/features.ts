/** What the second pass knows of a text and a term. Most of it is what an alignment of the two leaves unmatched. */
import { distance } from 'fastest-levenshtein';
import { sharedEnds } from '../text/difference';
import { align } from './alignment';
import type { Profile } from './profile';

/** What the first pass has found out. Each is from 0 to 1. */
export interface Clues {
  /** The grams that the term shares with the text. */
  readonly grams: number;
  /** How many more it shares with a rewriting of the text. */
  readonly rewriting: number;
  /** The text is a slip of the term, if perhaps a meant one. */
  readonly slip: number;
  /** One is the other's acronym. */
  readonly acronym: number;
  /** The term is the text's heading, or what the text has in brackets. */
  readonly part: number;
}

export interface Features extends Clues {
  /** The text is the term's heading. */
  readonly heading: number;
  /** How alike the two are in their first letters, by edit distance, and in their letters in any order. */
  readonly start: number;
  readonly edits: number;
  readonly letters: number;
  /** The last two again where the text is one word, since spelling is then all that there is to go by. */
  readonly wordEdits: number;
  readonly wordLetters: number;
  /** What is unmatched of the text. See `Rest`. */
  readonly textShare: number;
  readonly textTokenShare: number;
  readonly textWeight: number;
  readonly textRarest: number;
  readonly textWords: number;
  readonly textLetters: number;
  readonly textMarks: number;
  readonly textNumber: number;
  /** What is unmatched of the term. */
  /** Nothing is: the text has each token of the term. */
  readonly termContained: number;
  readonly termHeadingShare: number;
  readonly termRarest: number;
  readonly termLetters: number;
  /** The less of what is unmatched on each side. A name that says something else is worse than one that says less. */
  readonly bothNumber: number;
  readonly bothLast: number;
  readonly bothLetters: number;
  readonly bothLetterShare: number;
}

/** What is unmatched of one name. Tokens weigh by their rarity, and amounts are damped. */
interface Rest {
  readonly weight: number;
  /** Of the whole weight; the same if a token that is matched in part counts as unmatched; of the heading's weight. */
  readonly share: number;
  readonly tokenShare: number;
  readonly headingShare: number;
  /** The weight of the weightiest word. */
  readonly rarest: number;
  readonly words: number;
  readonly letters: number;
  readonly letterShare: number;
  readonly marks: number;
  /** Whether a number is, and how much of the last token. */
  readonly number: number;
  readonly last: number;
}

const START_LENGTH = 5;

export function featuresOf(text: Profile, term: Profile, clues: Clues): Features {
  const [ofText, ofTerm] = align(text.sequence, term.sequence);
  const [a, b] = [restOf(text, ofText), restOf(term, ofTerm)];
  const edits =
    1 - shareOf(distance(text.letters, term.letters), Math.max(text.letters.length, term.letters.length));
  const letters = sharedLetters(text.letters, term.letters);
  const isWord = text.sequence.tokens.length === 1;
  return {
    grams: clues.grams,
    rewriting: clues.rewriting,
    slip: clues.slip,
    acronym: clues.acronym,
    part: clues.part,
    heading: Number(text.tokenized.letters === term.heading),
    start: Math.min(sharedEnds(text.letters, term.letters).head / START_LENGTH, 1),
    edits,
    letters,
    wordEdits: isWord && term.sequence.tokens.length === 1 ? edits : 0,
    wordLetters: isWord ? letters : 0,
    textShare: a.share,
    textTokenShare: a.tokenShare,
    textWeight: a.weight,
    textRarest: a.rarest,
    textWords: a.words,
    textLetters: a.letters,
    textMarks: a.marks,
    textNumber: a.number,
    termContained: Number(b.tokenShare === 0),
    termHeadingShare: b.headingShare,
    termRarest: b.rarest,
    termLetters: b.letters,
    bothNumber: Math.min(a.number, b.number),
    bothLast: Math.min(a.last, b.last),
    bothLetters: Math.min(a.letters, b.letters),
    bothLetterShare: Math.min(a.letterShare, b.letterShare),
  };
}

function restOf({ sequence, rarities, areInHeading }: Profile, matched: readonly number[]): Rest {
  const all = { weight: 0, heading: 0, letters: 0 };
  const open = { weight: 0, heading: 0, letters: 0, tokens: 0, words: 0, marks: 0, rarest: 0, number: 0 };
  for (let at = 0; at < matched.length; at++) {
    const token = sequence.tokens[at]!;
    const rarity = rarities[at]!;
    const lack = Math.max(1 - matched[at]!, 0);
    all.weight += rarity;
    open.weight += rarity * lack;
    if (lack > 0) open.tokens += rarity;
    if (areInHeading[at]) {
      all.heading += rarity;
      open.heading += rarity * lack;
    }
    if (sequence.areMarks[at]) {
      open.marks += lack;
      if (lack > 0 && /^\d/.test(token)) open.number = 1;
    } else {
      all.letters += token.length;
      open.letters += token.length * lack;
      open.words += lack;
      open.rarest = Math.max(open.rarest, rarity * lack);
    }
  }
  return {
    weight: Math.log1p(open.weight),
    share: shareOf(open.weight, all.weight),
    tokenShare: shareOf(open.tokens, all.weight),
    headingShare: shareOf(open.heading, all.heading),
    rarest: open.rarest,
    words: Math.log1p(open.words),
    letters: Math.log1p(open.letters),
    letterShare: shareOf(open.letters, all.letters),
    marks: Math.min(open.marks / 2, 1),
    number: open.number,
    last: 1 - (matched.at(-1) ?? 0),
  };
}

/** By the low byte of a character. It is all zeros between calls. */
const letterCounts = new Int32Array(256);

function sharedLetters(a: string, b: string): number {
  let shared = 0;
  for (let at = 0; at < a.length; at++) letterCounts[a.charCodeAt(at) & 255]!++;
  for (let at = 0; at < b.length; at++) if (letterCounts[b.charCodeAt(at) & 255]!-- > 0) shared++;
  letterCounts.fill(0);
  return shareOf(2 * shared, a.length + b.length);
}

function shareOf(part: number, whole: number): number {
  return whole === 0 ? 0 : part / whole;
}
