import { splitAside, splitQualifier } from '../text/qualifiers';
import { type Tokenized, tokensOf } from '../text/tokens';
import { Sequence } from './alignment';

/** From 0, for a token that every term of the list has, to 1, for one that none has. */
type Rarity = (token: string) => number;

/** An edit distance takes time with the square of the length. */
const LONGEST_COMPARED = 96;
const MOST_PARTS = 3;
/** What follows the heading is the rest of a chemical's name. */
const GOES_ON = /-$|, .*(?:\d|-, |\b(?:salt|ester|ether)\b)/i;

/** A share, or a phrase that says where or in what form the thing is. `Isotope of mass 90` narrows the name itself. */
const DESCRIPTION = /%|(?:^|[ (])(?:in|from|to|as|at|per) \S|\b(?:total|dissolved|unspecified)\b/;

/** A name with all that is needed to compare it with others. */
export class Profile {
  readonly sequence: Sequence;
  /** By token. */
  readonly rarities: readonly number[];
  readonly areInHeading: readonly boolean[];
  /** The letters of the name as it is compared. */
  readonly letters: string;
  /** The letters before a qualifier, if there is one. */
  readonly heading: string | undefined;

  constructor(
    readonly tokenized: Tokenized,
    rarityOf: Rarity,
    isSubstance: boolean,
  ) {
    const { tokens, letters } = asCompared(tokenized, isSubstance);
    const parts = splitQualifier(tokenized.text);
    const heading = parts && tokensOf(parts[0]);
    this.sequence = new Sequence(tokens);
    this.rarities = this.sequence.tokens.map(rarityOf);
    this.areInHeading = this.sequence.tokens.map((token) => heading?.includes(token) ?? true);
    this.letters = letters.slice(0, LONGEST_COMPARED);
    this.heading = heading?.join('');
  }
}

/** But for a substance, what follows a comma is more often a place or a remark than the start of the name. */
export function asCompared(tokenized: Tokenized, isSubstance: boolean): Tokenized {
  return isSubstance ? tokenized.direct : tokenized;
}

/** What may be the name in a text that goes on to describe it, longest first: `Cobalt, 0.3% in laterite`. */
export function describedIn(text: string): string[] {
  const ends = Array.from(text.matchAll(/[,;] | \(/g), ({ index }) => index).slice(0, MOST_PARTS);
  return ends
    .filter((end) => DESCRIPTION.test(text.slice(end)))
    .map((end) => text.slice(0, end))
    .reverse();
}

/** The parts of a text that may be names by themselves: its heading, and what it has in brackets. */
export function partsOf(text: string): readonly string[] {
  const aside = splitAside(text);
  if (aside) return aside;
  // `Zinc, total` is zinc, but `Benzene, chloro-` is no benzene.
  const parts = GOES_ON.test(text) ? [] : text.split(', ', MOST_PARTS);
  return parts.slice(1).map((_, at) => parts.slice(0, at + 1).join(', '));
}
