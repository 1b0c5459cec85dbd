/** A record as a rule of a search engine: `a, b` for terms that are equivalent, or `inputs => targets`. */
import type { Entry, RecordContent } from './record';

export type RuleTerms = Pick<RecordContent, 'terms' | 'targets'>;

/** The terms that the rule applies to. */
export function inputsOf({ terms, targets }: RuleTerms): readonly string[] {
  return targets === undefined ? terms : terms.slice(targets);
}

/** The terms that it puts in their place. */
export function targetsOf({ terms, targets }: RuleTerms): readonly string[] {
  return targets === undefined ? terms : terms.slice(0, targets);
}

/** Such a rule is indexed and checked like an item, but says no such thing as that its terms mean the same. */
export function hasSeveralTargets({ records }: Entry): boolean {
  return (records[0]?.targets ?? 0) > 1;
}
