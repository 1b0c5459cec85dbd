/** Pairs the items of two lists by different authors. */
import { addTo } from '../../base/collections';
import { quote } from '../../base/wording';
import { forEach, isTimeToPause, map, type Work } from '../../base/work';
import { canonicalCas } from '../../model/cas';
import type { Catalog } from '../../model/catalog';
import { isPlaceholderIn, PLACEHOLDERS } from '../../model/placeholders';
import type { Policy } from '../../model/policy';
import { areDifferentFormulas, areVariants, variantHash } from '../text/variants';
import { type Comparison, type Facts, NO_FACTS, Targets, type Traits } from './evidence';
import { EVIDENCE } from './pairs';
import { searchFurther } from './slips';
import { type Decided, isDecided, type Undecided, type Verdict, verdictOn } from './verdict';

const LONGEST_PLACEHOLDER = Math.max(...Array.from(PLACEHOLDERS.keys(), ({ length }) => length));

export interface PairingOptions<From, To> {
  /** No two sources get one target. */
  readonly oneToOne?: boolean;
  /** The sources to pair, if not all. */
  readonly sources?: Iterable<From>;
  readonly factsOf?: (ref: From | To) => Facts;
  readonly onProgress?: (done: number, total: number) => void;
}

/** A verdict for each source, in their order. */
export function* pairLists<From, To>(
  from: Catalog<From>,
  to: Catalog<To>,
  { oneToOne, sources = from.refs(), factsOf, onProgress }: PairingOptions<From, To> = {},
): Work<Verdict<From, To>[]> {
  const [sourceRefs, targetRefs] = [[...sources], [...to.refs()]];
  const targets = new Targets<To>(comparisonOf(from.policy, to.policy), targetRefs.length);
  yield* forEach(targetRefs, (ref) => targets.add(traitsOf(to, ref, factsOf?.(ref))));

  const isSharedCas = from.policy.sharedCas || to.policy.sharedCas;
  const judge = (source: Traits<From>, terms: readonly string[]): Verdict<From, To> => {
    const { links, crowd } = targets.linksOf(source, terms);
    return links.length > 0 ? verdictOn(source, links, isSharedCas) : unlinked(source.ref, crowd);
  };
  const open = new Map<number, Traits<From>>();
  const verdicts = yield* map(sourceRefs, (ref, at): Verdict<From, To> => {
    const source = traitsOf(from, ref, factsOf?.(ref));
    // Most items are decided by their id or their name, which no other term outweighs.
    let verdict = judge(source, source.terms.slice(0, 1));
    const isSettled = isDecided(verdict) && (verdict.by === 'id' || verdict.by === 'name');
    if (!isSettled && source.terms.length > 1) verdict = judge(source, source.terms);
    if (verdict.to === undefined) open.set(at, source);
    if (isTimeToPause(at + 1)) onProgress?.(at - open.size + 1, sourceRefs.length);
    return verdict;
  });
  yield* searchFurther(to, targets.all, open, verdicts, (left) =>
    onProgress?.(verdicts.length - left, verdicts.length),
  );
  if (oneToOne) yield* settleRivalries(verdicts, from, to);
  return verdicts;
}

/** An item that is named by its CAS number is known to people by its next term. */
function traitsOf<Ref>(catalog: Catalog<Ref>, ref: Ref, { ids, formula }: Facts = NO_FACTS): Traits<Ref> {
  const written = catalog.itemOf(ref).terms;
  const [words, casNumbers]: [string[], string[]] = [[], []];
  let isTidy = true;
  for (const text of written) {
    const cas = canonicalCas(text);
    const term = cas ?? text.trim();
    if (cas !== undefined) casNumbers.push(cas);
    else if (term !== '' && !(term.length <= LONGEST_PLACEHOLDER && isPlaceholderIn(catalog, term)))
      words.push(term);
    isTidy &&= term === text;
  }
  isTidy &&= words[0] === written[0] && words.length + casNumbers.length === written.length;
  // Copies of the terms, and the spare room of arrays, would be most of a large list's memory.
  return {
    ref,
    terms: isTidy ? written : words.concat(casNumbers),
    casNumbers: casNumbers.slice(),
    ids,
    formula,
  };
}

/** A term is shared if either list would take the other's spelling for its own, so the direction does not matter. */
function comparisonOf(...policies: Policy[]): Comparison {
  return {
    hashOf: variantHash,
    likenessOf(a, b) {
      if (
        policies.some((policy) => policy.keyOf(a) === policy.keyOf(b) && !areDifferentFormulas(a, b, policy))
      )
        return 'same';
      return policies.some((policy) => areVariants(a, b, policy)) ? 'variant' : undefined;
    },
  };
}

function unlinked<From, To>(from: From, crowd: readonly To[] | undefined): Undecided<From, To> {
  return crowd
    ? {
        from,
        doubt: 'several-targets',
        reason: 'One of its terms belongs to too many items to choose from.',
        candidates: [],
        crowd,
      }
    : {
        from,
        doubt: 'unknown',
        reason: 'No item has its name, its CAS number or one of its synonyms.',
        candidates: [],
      };
}

/** Of several sources with one target, only one with stronger evidence than all the others keeps it. */
function* settleRivalries<From, To>(
  verdicts: Verdict<From, To>[],
  from: Catalog<From>,
  to: Catalog<To>,
): Work {
  const [claimed, contested] = [new Set<To>(), new Set<To>()];
  yield* forEach(verdicts, (verdict) => {
    if (!isDecided(verdict)) return;
    if (verdict.dropsQualifier || claimed.has(verdict.to)) contested.add(verdict.to);
    claimed.add(verdict.to);
  });
  const claims = new Map<To, number[]>();
  yield* forEach(verdicts.keys(), (at) => {
    const target = verdicts[at]!.to;
    if (target !== undefined && contested.has(target)) addTo(claims, target, at);
  });
  const rankOf = ({ by, cas, dropsQualifier }: Decided<From, To>): number =>
    dropsQualifier ? Infinity : 2 * EVIDENCE.indexOf(by) + Number(cas === undefined);
  yield* forEach(claims, ([target, places]) => {
    const pairs = places.map((at) => verdicts[at] as Decided<From, To>);
    const best = pairs.reduce((least, pair) => Math.min(least, rankOf(pair)), Infinity);
    const leaders = pairs.filter((pair) => rankOf(pair) === best);
    const name = quote(traitsOf(to, target).terms[0]!);
    pairs.forEach((pair, at) => {
      const { from: source, dropsQualifier, ...candidate } = pair;
      const lose = (doubt: Undecided<From, To>['doubt'], reason: string): void => {
        verdicts[places[at]!] = { from: source, doubt, reason, candidates: [candidate] };
      };
      if (dropsQualifier) lose('other-qualifier', `Its name and ${name} differ in a qualifier.`);
      else if (leaders.length > 1) lose('several-sources', `Other items fit ${name} as well.`);
      else if (pair !== leaders[0])
        lose('taken', `${quote(traitsOf(from, leaders[0]!.from).terms[0]!)} fits ${name} better.`);
    });
  });
}
