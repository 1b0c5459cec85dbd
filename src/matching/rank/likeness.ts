/** The second pass: one score from a term's features. */
import type { Features } from './features';
import { BASE, type Weight, WEIGHTS } from './weights';

/** Below the score of any slip, which explains every difference where a likeness does not. */
const HIGHEST = 0.75;
/** Spreads the scores, which would else crowd at both ends. */
const SOFTNESS = 3;
/** An acronym shares next to nothing with its long form, so the other features would sink it. */
const ACRONYM_SCORE = 0.55;
/** The same for a substance beside a long remark, or a code beside its long name. */
const PART_SCORE = 0.45;

/** One of these shows more than chance. Chemical names are built from few syllables, so chance gives them more. */
const LEAST_GRAMS = [0.38, 0.48] as const;
const LEAST_EDITS = [0.6, 0.65] as const;
const MOST_UNMATCHED = 0.7;

const WEIGHED = Object.entries(WEIGHTS) as [keyof Features, Weight][];

/** From 0 to `HIGHEST`. */
export function likenessOf(features: Features, isSubstance: boolean): number {
  const column = isSubstance ? 1 : 0;
  let sum = BASE[column];
  for (const [name, weight] of WEIGHED) sum += weight[column] * features[name];
  const least = Math.max(features.acronym * ACRONYM_SCORE, isSubstance ? features.part * PART_SCORE : 0);
  return Math.max(HIGHEST / (1 + Math.exp(-sum / SOFTNESS)), least);
}

/** Whether the two have more in common than any text has with some term of a long list. */
export function areRelated(features: Features, isSubstance: boolean): boolean {
  const column = isSubstance ? 1 : 0;
  return (
    features.slip + features.acronym + features.part + features.heading + features.termContained > 0 ||
    features.grams + features.rewriting >= LEAST_GRAMS[column] ||
    features.edits >= LEAST_EDITS[column] ||
    features.textTokenShare <= MOST_UNMATCHED
  );
}
