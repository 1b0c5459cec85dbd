import type { RecordChange } from '../../model/change';
import { RefusedWriteError } from '../../model/files';
import type { Dataset } from '../dataset/dataset';

/** Refuses to write a new term that the search engine would not take. One that is there already may stay, or move. */
export function refuseErasedTerms(
  { policy: { analyzer }, source }: Dataset,
  changes: readonly RecordChange[],
): void {
  if (!analyzer?.objectionTo) return;
  const known = new Set(changes.flatMap((change) => ('ref' in change ? change.ref.terms : [])));
  for (const change of changes) {
    for (const term of 'item' in change ? change.item.terms : []) {
      const objection = known.has(term) ? undefined : analyzer.objectionTo(term);
      if (objection !== undefined)
        throw new RefusedWriteError(
          source.home,
          `the edit was not made. ${objection} Write the term in another way.`,
        );
    }
  }
}
