import { finish } from '../../../base/work';
import type { Step } from '../../../model/change';
import { hasEffects } from '../../../model/effects';
import { SynListError } from '../../../model/errors';
import type { Fix } from '../../../model/rule';
import type { Dataset } from '../../dataset/dataset';
import { breachBy, obstacleTo, planChanges, type PlanOptions } from '../plan';

/** Something that the user can choose to do. Its edits are computed only once it is chosen. */
export interface Action {
  readonly title: string;
  /** It is the one evident fix of its problem. */
  readonly isPreferred?: boolean;
  /** It edits the configuration, and not the source. */
  readonly changesConfig?: boolean;
  plan(options?: PlanOptions): Step[];
}

/** The fix as an action, unless it would be refused or do nothing. Differing attributes are left for the user to settle. */
export function offer(dataset: Dataset, fix: Fix, isPreferred = false): Action[] {
  const changes = unlessRefused(() => fix.changes({ force: true }));
  if (!changes?.length || obstacleTo(dataset, changes)) return [];
  return [
    {
      title: fix.title,
      isPreferred,
      plan: (options) => finish(planChanges(dataset, fix.changes(options), options)),
    },
  ];
}

/** The same for the fix of a problem, which must break no search. */
export function offerFix(dataset: Dataset, fix: Fix, isPreferred = false): Action[] {
  const actions = offer(dataset, fix, isPreferred);
  return actions.length > 0 && hasEffects(dataset) && breachBy(dataset, fix.changes({ force: true }))
    ? []
    : actions;
}

function unlessRefused<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof SynListError) return undefined;
    throw error;
  }
}
