import { quote } from '../base/wording';
import type { Dataset } from '../engine/dataset/dataset';
import { suggestOnce } from '../matching/resolve/suggest-once';
import { SynListError, UnknownTermError } from '../model/errors';

const MOST_NEAR_TERMS = 3;

/** Runs something that looks terms up, and adds the nearest known ones to its complaint about an unknown one. */
export function suggestingNearTerms<Result>(datasets: readonly Dataset[], attempt: () => Result): Result {
  try {
    return attempt();
  } catch (error) {
    if (!(error instanceof UnknownTermError)) throw error;
    const near = datasets
      .flatMap((dataset) => suggestOnce(dataset, error.term, MOST_NEAR_TERMS))
      .map(({ term }) => term.trim());
    throw near.length > 0
      ? new SynListError(`${error.message} Did you mean ${near.map(quote).join(' or ')}?`)
      : error;
  }
}
