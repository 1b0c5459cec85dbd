import type { Fault } from './block';
import type { List } from './list';
import type { Entry } from './record';
import type { ItemRule, Rule } from './rule';

/** The manner of doing a thing that the rules ask for. */
export const USUAL = 0;

/** Something that a rule objects to, but that a large share of a list may do on purpose. */
export interface Habit {
  /** The name of the rule that would report each case. */
  readonly rule: string;
  /** It takes more than this share of the occasions. */
  readonly share: number;
  /** Asked once, before the list has items. */
  appliesTo(list: List): boolean;
  /** Counts each occasion for it in an item: as `USUAL`, or as another number that tells how it is done, such as a width. */
  survey(entry: Entry, count: (manner: number) => void): void;
  /** The note that stands for all cases, where `amount` is such as "93 of the 120". Absent for a mere matter of taste. */
  describe?(amount: string, manner: number): string;
  /** For a habit that might as well be many grave mistakes, the rule that finds them. Its note is as grave as they are. */
  readonly graveRule?: ItemRule;
  /** The rule as it is in a list with the habit, where it reports only the exceptions. */
  adapt?(rule: Rule, manner: number): Rule;
  /** Whether what a reader has reported under the rule is a case of it. */
  covers?(fault: Fault): boolean;
}
