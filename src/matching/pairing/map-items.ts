/** The verdicts on two lists as an overview: the pairs, the groups that are in doubt, and the rest. */
import { DisjointSets, ensure } from '../../base/collections';
import { forEach, type Work } from '../../base/work';
import { type Decided, type Doubt, isDecided, type Verdict } from './verdict';

interface Sides<From, To> {
  readonly from: From[];
  readonly to: To[];
}

export interface Mapping<From, To> {
  readonly pairs: Decided<From, To>[];
  /** Undecided sources, with the targets that they have something in common with. */
  readonly ambiguous: Sides<From, To>[];
  readonly unmatched: Sides<From, To>;
}

const LEAVE_UNMATCHED: readonly Doubt[] = ['unknown', 'shared-cas', 'taken'];

/** With `oneToOne`, a target that is in a pair is in no group. */
export function* mappingOf<From, To>(
  verdicts: readonly Verdict<From, To>[],
  targets: Iterable<To>,
  oneToOne = false,
): Work<Mapping<From, To>> {
  const mapping: Mapping<From, To> = { pairs: [], ambiguous: [], unmatched: { from: [], to: [] } };
  const paired = new Set<To>();
  yield* forEach(verdicts, (verdict) => {
    if (!isDecided(verdict)) return;
    mapping.pairs.push(verdict);
    paired.add(verdict.to);
  });

  const linked = new DisjointSets<To>();
  const doubted = new Set<To>();
  const link = (refs: readonly To[]): To | undefined => {
    const open = refs.filter((ref) => !oneToOne || !paired.has(ref));
    for (const ref of open) linked.join(open[0]!, ref);
    for (const ref of open) doubted.add(ref);
    return open[0];
  };
  const crowds = new Map<readonly To[], { readonly first: To | undefined }>();
  const doubtful: [From, To][] = [];
  yield* forEach(verdicts, (verdict) => {
    if (isDecided(verdict)) return;
    const { from, doubt, candidates, crowd } = verdict;
    const rivals = LEAVE_UNMATCHED.includes(doubt) ? [] : candidates.filter(({ by }) => by !== 'likeness');
    const first = crowd
      ? ensure(crowds, crowd, () => ({ first: link(crowd) })).first
      : link(rivals.map(({ to }) => to));
    if (first === undefined) mapping.unmatched.from.push(from);
    else doubtful.push([from, first]);
  });

  const groups = new Map<To, Sides<From, To>>();
  const groupOf = (ref: To): Sides<From, To> =>
    ensure(groups, linked.rootOf(ref), () => ({ from: [], to: [] }));
  yield* forEach(doubtful, ([from, first]) => groupOf(first).from.push(from));
  yield* forEach(targets, (ref) => {
    if (doubted.has(ref)) groupOf(ref).to.push(ref);
    else if (!paired.has(ref)) mapping.unmatched.to.push(ref);
  });
  return { ...mapping, ambiguous: [...groups.values()] };
}
