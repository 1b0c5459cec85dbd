/** The guesses that lead to a table's schema. Each is between two readings, and remembers a loser that came close. */
import {
  chooseReading,
  type ExplainedReading,
  plausibleRivals,
  type Reading,
  SUPPORT,
} from '../../../model/reading';

/** The keys that would be declared to get a reading, and what speaks for it. */
export type Candidate = Omit<ExplainedReading, 'description'>;

/** What fewer rows than this have in common may be chance. */
export const FEWEST_FOR_HABIT = 8;

/** How much speaks for an unusual reading. The strongest that holds counts. */
export interface Signs {
  /** It loses, but the table is unsure. */
  readonly isHinted?: boolean;
  /** It wins, but the table is unsure. */
  readonly isLikely?: boolean;
  readonly isCertain?: boolean;
}

export class Guesses {
  readonly rivals: Candidate[] = [];
  /** What speaks for the unusual readings that won by little. */
  readonly evidence: string[] = [];

  /** Whether the `unusual` reading wins. A guess is unsure on both sides of the point where it turns. */
  favours(unusual: Candidate, usual: Reading, { isHinted, isLikely, isCertain }: Signs): boolean {
    const support = isCertain ? SUPPORT.certain : isLikely ? SUPPORT.likely : isHinted ? SUPPORT.remote : 0;
    const challenger = { ...unusual, description: '', support };
    const { winner, verdict } = chooseReading(
      [{ reading: usual, description: '', support: SUPPORT.possible }, challenger],
      {},
    )!;
    const rivals = plausibleRivals(verdict);
    this.rivals.push(...rivals);
    if (winner === challenger && rivals.length > 0 && unusual.evidence) this.evidence.push(unusual.evidence);
    return winner === challenger;
  }

  /** A reading that cannot be ruled out, though it never wins. */
  suspect(rival: Candidate | undefined): void {
    if (rival) this.favours(rival, {}, { isHinted: true });
  }
}
