import { quoteAll } from '../../base/wording';
import { AttributeConflictError, SynListError } from '../../core/errors';
import { merge } from '../../core/operations';
import type { Dataset } from '../../dataset/dataset';
import type { Entry } from '../../model/record';
import { type Choice, letterOf } from '../case';

/** A choice for each of the entries, to keep it and merge the others into it. */
export function mergeChoices(dataset: Dataset, entries: readonly Entry[]): Choice[] {
  return entries.map((dominant, at) => {
    const others = entries.length === 2 ? letterOf(1 - at) : 'the others';
    const lost = disputedKeys(() => merge(dataset, dominant, entries));
    const title = `Merge ${others} into ${letterOf(at)}${lost ? ' anyway' : ''}`;
    return {
      title,
      kind: title,
      caution: lost && `They differ in ${quoteAll(lost)}. The values of ${letterOf(at)} stay, and the others are lost.`,
      effect: () => ({ type: 'changes', dataset, changes: merge(dataset, dominant, entries, { force: true }) }),
    };
  });
}

function disputedKeys(merging: () => unknown): readonly string[] | undefined {
  try {
    merging();
  } catch (error) {
    if (error instanceof AttributeConflictError) return error.keys;
    if (!(error instanceof SynListError)) throw error;
  }
  return undefined;
}
