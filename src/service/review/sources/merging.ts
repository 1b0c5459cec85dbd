import { quoteAll } from '../../../base/wording';
import type { Dataset } from '../../../engine/dataset/dataset';
import { breachBy } from '../../../engine/edit/plan';
import { AttributeConflictError, ConflictingCasError, objectionTo } from '../../../model/errors';
import { merge } from '../../../model/operations';
import type { Entry } from '../../../model/record';
import { type Choice, letterOf } from '../case';

/** A choice for each of the entries, to keep it and merge the others into it. */
export function mergeChoices(dataset: Dataset, entries: readonly Entry[]): Choice[] {
  const objections = entries.map((dominant) => objectionTo(() => merge(dataset, dominant, entries)));
  return entries.map((dominant, at) => {
    const objection = objections[at];
    const lost = objection instanceof AttributeConflictError ? quoteAll(objection.keys) : undefined;
    const others = entries.length === 2 ? letterOf(1 - at) : 'the others';
    const title = `Merge ${others} into ${letterOf(at)}${lost ? ' anyway' : ''}`;
    return {
      title,
      kind: title,
      caution: lost && `They differ in ${lost}. Only the values of ${letterOf(at)} stay.`,
      effect() {
        // It is the same reason either way round, and in the same words it is given only once.
        if (objections[0] instanceof ConflictingCasError) throw objections[0];
        const changes = merge(dataset, dominant, entries, { force: true });
        const breach = breachBy(dataset, changes);
        if (breach) throw breach;
        return { type: 'changes', dataset, changes };
      },
    };
  });
}
