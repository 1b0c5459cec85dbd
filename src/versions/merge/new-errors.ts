import type { Work } from '../../base/work';
import { Baseline, everyProblemOf } from '../../engine/check/baseline';
import type { Source } from '../../engine/dataset/source';
import type { Problem } from '../../model/problem';

/** The errors that the sides had already, and that a merge is therefore not to blame for. */
export class KnownErrors {
  private readonly baselines: Baseline[] = [];
  private readonly unchecked: Source[] = [];

  *learnNow(source: Source): Work {
    // A merge has the cases of both sides, and so more than either.
    this.baselines.push((yield* Baseline.of(source)).uncounted());
  }

  /** The source is checked only if a result has an error that is not known by then. It must stay as it is. */
  learnLater(source: Source): void {
    this.unchecked.push(source);
  }

  *newIn(result: Source): Work<Problem[]> {
    const all = (yield* everyProblemOf(result)).filter(({ severity }) => severity === 'error');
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
