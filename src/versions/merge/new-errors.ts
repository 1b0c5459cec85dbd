import type { Work } from '../../base/work';
import { Baseline, everyProblemOf } from '../../engine/check/baseline';
import type { Source } from '../../engine/dataset/source';
import type { Problem } from '../../model/problem';
import { newlySharedIn, type SharedKeys, sharedKeysOf } from './new-shared-terms';

/** The errors that the sides had already, and that a merge is therefore not to blame for. */
export class KnownErrors {
  private readonly baselines: Baseline[] = [];
  private readonly unchecked: Source[] = [];
  private readonly shared: SharedKeys[] = [];

  *learnNow(source: Source): Work {
    // A merge has the cases of both sides, and so more than either.
    this.baselines.push(yield* Baseline.of(source, { cases: false }));
    this.shared.push(sharedKeysOf(source));
  }

  /** The source is checked only if a result has an error that is not known by then. It must stay as it is. */
  learnLater(source: Source): void {
    this.unchecked.push(source);
  }

  *newIn(result: Source): Work<Problem[]> {
    return yield* this.newAmong(result, yield* everyProblemOf(result));
  }

  /** What a merge must not bring about: a new error, or a term in two items, even where that is only a warning. */
  *conflictsIn(result: Source): Work<Problem[]> {
    const problems = yield* everyProblemOf(result);
    const errors = yield* this.newAmong(result, problems);
    const isSuspect = newlySharedIn(result, problems, this.shared).length > 0;
    if (!isSuspect) return errors;
    return errors.concat(
      newlySharedIn(result, problems, [...this.shared, ...this.unchecked.map(sharedKeysOf)]),
    );
  }

  private *newAmong(result: Source, problems: readonly Problem[]): Work<Problem[]> {
    const all = problems.filter(({ severity }) => severity === 'error');
    let errors = all;
    for (let at = 0; errors.length > 0; at++) {
      if (at === this.baselines.length) {
        const source = this.unchecked.shift();
        if (!source) break;
        yield* this.learnNow(source);
      }
      const unknown = new Set(yield* this.baselines[at]!.newAmong(result, all));
      errors = errors.filter((error) => unknown.has(error));
    }
    return errors;
  }
}
