import type { Work } from '../../base/work';
import type { Problem } from '../../model/problem';
import type { Source } from '../dataset/source';
import { problemsOf } from './problems';

const latest = new WeakMap<Source, { readonly basis: unknown[]; readonly problems: readonly Problem[] }>();

/** `problemsOf`, kept until the source changes, for a host in which several parts show the same problems. */
export function* currentProblemsOf(source: Source): Work<readonly Problem[]> {
  // A dataset may change its conventions without an edit.
  const basis = [source.revision, ...source.datasets.map(({ policy }) => policy)];
  const known = latest.get(source);
  if (known && basis.every((part, at) => part === known.basis[at])) return known.problems;
  const problems = yield* problemsOf(source);
  latest.set(source, { basis, problems });
  return problems;
}
