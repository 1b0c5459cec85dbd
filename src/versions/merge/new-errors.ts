import type { Work } from '../../base/work';
import { problemsOf } from '../../engine/check/problems';
import type { Source } from '../../engine/dataset/source';
import type { Problem } from '../../model/problem';

/** The errors that the sides had already, and that a merge is therefore not to blame for. */
export class KnownErrors {
  private readonly labels = new Set<string>();
  private readonly unchecked: Source[] = [];

  *learnNow(source: Source): Work {
    for (const problem of yield* errorsOf(source)) this.labels.add(labelOf(source, problem));
  }

  /** The source is checked only if a result has an error that is not known by then. It must stay as it is. */
  learnLater(source: Source): void {
    this.unchecked.push(source);
  }

  *newIn(result: Source): Work<Problem[]> {
    const isNew = (problem: Problem): boolean => !this.labels.has(labelOf(result, problem));
    const errors = (yield* errorsOf(result)).filter(isNew);
    if (errors.length > 0) for (const source of this.unchecked.splice(0)) yield* this.learnNow(source);
    return errors.filter(isNew);
  }
}

function* errorsOf(source: Source): Work<Problem[]> {
  return (yield* problemsOf(source)).filter(({ severity }) => severity === 'error');
}

/** Not by its place or its item, since a merge may change both. */
function labelOf(source: Source, { rule, block, term, message }: Problem): string {
  const keyOf = source.datasetOf(block)?.policy.keyOf ?? String;
  return JSON.stringify([rule, block.list, term === undefined ? message : keyOf(term)]);
}
