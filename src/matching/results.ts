/** These are part of the library's published types, which should not draw in those of the matcher. */

export type MatchKind = 'exact' | 'variant' | 'fuzzy' | 'none';

/** What a text was taken to mean. */
export interface Resolution {
  readonly input: string;
  /** `null` where `match` is `none`. */
  readonly name: string | null;
  readonly match: MatchKind;
  /** Up to five names, best first. An exact or variant match has none. */
  readonly suggestions: string[];
}
