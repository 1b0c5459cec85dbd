/** The last and weakest evidence: the targets whose terms are like a source's name. */
import { forEach, type Work } from '../../base/work';
import { type Catalog, listingOnly } from '../../model/catalog';
import { Buckets } from '../buckets';
import { Matcher } from '../resolve/matcher';
import { signaturesNear, signaturesOf } from '../text/signatures';
import { slipBetween } from '../text/slips';
import { tokenize } from '../text/tokens';
import type { Traits } from './evidence';
import { type Candidate, formulaOf, type Undecided, type Verdict } from './verdict';

/** The score from which a clear slip is taken. */
const THRESHOLD = 0.8;
const MOST_CANDIDATES = 5;
/** With more targets, or more sources to search for, suggestions would take many times as long as all else. */
const MOST_TARGETS = 50_000;
const MOST_SEARCHES = 10_000;
const MOST_NEIGHBOURS = 12;

/** Replaces the verdicts at the places of `open` by better ones: a pair by a slip, or more candidates. */
export function* searchFurther<From, To>(
  to: Catalog<To>,
  targets: readonly Traits<To>[],
  open: ReadonlyMap<number, Traits<From>>,
  verdicts: Verdict<From, To>[],
  onProgress: (left: number) => void,
): Work {
  let searched = [...open].filter(([, { terms, casNumbers }]) => terms.length > casNumbers.length);
  if (searched.length === 0) return;
  if (targets.length > MOST_TARGETS || searched.length > MOST_SEARCHES) {
    const paired = new Set(verdicts.map((verdict) => verdict.to));
    [searched, targets] = yield* oneSlipApart(
      to,
      searched,
      targets.filter(({ ref }) => !paired.has(ref)),
    );
  }
  const byRef = new Map(targets.map((target) => [target.ref, target]));
  const matcher = new Matcher(listingOnly(to, [...byRef.keys()]));
  yield* matcher.prepare();
  for (const [done, [at, source]] of searched.entries()) {
    const verdict = verdicts[at] as Undecided<From, To>;
    const name = source.terms[0]!;
    const match = verdict.doubt === 'unknown' ? matcher.resolve(name, THRESHOLD) : undefined;
    const candidates = match && match.kind !== 'variant' ? match.candidates : matcher.suggest(name);
    const suggested = candidates.flatMap(({ ref, term }) => {
      const target = byRef.get(ref);
      if (!target || verdict.candidates.some((candidate) => candidate.to === ref)) return [];
      const formula = formulaOf(source, target);
      const hasOtherCas = source.casNumbers.length > 0 && target.casNumbers.length > 0;
      const candidate: Candidate<To> = {
        to: ref,
        by: match?.ref === ref ? 'slip' : 'likeness',
        term,
        formula,
      };
      return { candidate, isContradicted: hasOtherCas || formula === 'differs' };
    });
    const [first] = suggested;
    if (first?.candidate.by === 'slip' && !first.isContradicted)
      verdicts[at] = { from: source.ref, ...first.candidate, by: 'slip' };
    else {
      const room = Math.max(MOST_CANDIDATES - verdict.candidates.length, 0);
      const more = suggested.slice(0, room).map(({ candidate }) => candidate);
      verdicts[at] = { ...verdict, candidates: [...verdict.candidates, ...more] };
    }
    onProgress(searched.length - done - 1);
    yield;
  }
}

/** The sources whose name is a slip of a target's term, and those targets. */
function* oneSlipApart<From, To>(
  { policy }: Catalog<To>,
  sources: readonly [number, Traits<From>][],
  targets: readonly Traits<To>[],
): Work<[[number, Traits<From>][], Traits<To>[]]> {
  const names = new Buckets();
  yield* forEach(sources.entries(), ([at, [, { terms }]]) => {
    for (const signature of signaturesNear(tokenize(terms[0]!), policy)) names.add(signature, at);
  });
  const [nearSources, nearTargets] = [new Set<number>(), new Set<Traits<To>>()];
  yield* forEach(targets, (target) => {
    for (const text of target.terms) {
      if (target.casNumbers.includes(text)) continue;
      const term = tokenize(text);
      for (const at of names.latest(signaturesOf(term, policy), MOST_NEIGHBOURS)) {
        const source = sources[at]![1];
        if (source.casNumbers.length > 0 && target.casNumbers.length > 0) continue;
        if (!slipBetween(tokenize(source.terms[0]!), term)) continue;
        nearSources.add(at);
        nearTargets.add(target);
      }
    }
  });
  return [sources.filter((_, at) => nearSources.has(at)), [...nearTargets]];
}
