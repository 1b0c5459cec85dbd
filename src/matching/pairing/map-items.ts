import { addTo } from '../../base/collections';
import { forEach, type Work } from '../../base/work';
import { canonicalCas, casNumbersOf } from '../../model/cas';
import type { Catalog } from '../../model/catalog';
import type { Policy } from '../../model/policy';
import { isSharedCas } from '../../model/shared-cas';
import { lowerKey, tidyTerms } from '../../model/terms';
import { areQualifiedApart } from '../text/qualifiers';
import { areDifferentFormulas } from '../text/variants';
import type { Evidence, Pair } from './pairs';

/** Each item of either catalog is in exactly one of these. */
export interface Mapping<From, To> {
  readonly pairs: Pair<From, To>[];
  /** Groups of items that are linked, but not one to one, or whose names differ in a qualifier. */
  readonly ambiguous: { readonly from: From[]; readonly to: To[] }[];
  readonly unmatched: { readonly from: From[]; readonly to: To[] };
}

/**
 * Pairs items by CAS number, then those that are left by shared terms. Different CAS numbers never pair, and one
 * that items share on purpose pairs nothing.
 */
export function* mapItems<From, To>(from: Catalog<From>, to: Catalog<To>): Work<Mapping<From, To>> {
  const mapping: Mapping<From, To> = { pairs: [], ambiguous: [], unmatched: { from: [], to: [] } };
  const openFrom = new Set<From>();
  const openTo = new Set<To>();
  yield* forEach(from.refs(), (ref) => openFrom.add(ref));
  yield* forEach(to.refs(), (ref) => openTo.add(ref));

  const isShared = (term: string): boolean => isSharedCas(from, term) || isSharedCas(to, term);
  for (const by of ['cas', 'term'] as const) {
    const sources = yield* termIndexOf<From, To>(from, openFrom, by, isShared);
    const targets = yield* termIndexOf<To, From>(to, openTo, by, isShared);
    yield* linkUp(sources, targets, by, [from.policy, to.policy]);
    yield* forEach(sources.holdings, ([source, holdings]) => {
      const first = holdings.find(({ partners }) => partners.length > 0);
      if (!first || !openFrom.has(source)) return;
      const group = groupAround(source, sources, targets);
      const isOneToOne = group.from.length === 1 && group.to.length === 1;
      if (isOneToOne && !areQualifiedApart(wordingsOf(from, source), wordingsOf(to, group.to[0]!)))
        mapping.pairs.push({ from: source, to: group.to[0]!, by, term: first.spelling });
      else mapping.ambiguous.push(group);
      for (const ref of group.from) openFrom.delete(ref);
      for (const ref of group.to) openTo.delete(ref);
    });
  }
  return { ...mapping, unmatched: { from: [...openFrom], to: [...openTo] } };
}

/** An item that is named by its CAS number is known to people by its next term. */
function wordingsOf<Ref>(catalog: Catalog<Ref>, ref: Ref): string[] {
  return catalog.itemOf(ref).terms.filter((term) => canonicalCas(term) === undefined);
}

/**
 * The items of one list that hold a term in one spelling. Links join these and not the items, since thousands of items
 * on each side may share a term.
 */
interface Holders<Ref, Other> {
  readonly spelling: string;
  /** Items with a CAS number are kept apart from those without. */
  readonly haveCas: boolean;
  /** The number that they share on purpose, if any. */
  readonly sharedCas: string | undefined;
  readonly refs: Ref[];
  readonly partners: Holders<Other, Ref>[];
  isVisited: boolean;
}

interface TermIndex<Ref, Other> {
  readonly byLowerKey: Map<string, Holders<Ref, Other>[]>;
  /** For each item, in the order of its terms. */
  readonly holdings: Map<Ref, Holders<Ref, Other>[]>;
}

function* termIndexOf<Ref, Other>(
  catalog: Catalog<Ref>,
  refs: Iterable<Ref>,
  by: Evidence,
  isShared: (term: string) => boolean,
): Work<TermIndex<Ref, Other>> {
  const index: TermIndex<Ref, Other> = { byLowerKey: new Map(), holdings: new Map() };
  yield* forEach(refs, (ref) => {
    const { terms } = catalog.itemOf(ref);
    const numbers = casNumbersOf(terms);
    const haveCas = numbers.length > 0;
    const sharedCas = numbers.find(isShared);
    for (const spelling of by === 'cas' ? numbers : tidyTerms(terms)) {
      if (isShared(spelling)) continue;
      const key = lowerKey(spelling);
      let holders = index.byLowerKey
        .get(key)
        ?.find(
          (some) => some.spelling === spelling && some.haveCas === haveCas && some.sharedCas === sharedCas,
        );
      if (!holders) {
        holders = { spelling, haveCas, sharedCas, refs: [], partners: [], isVisited: false };
        addTo(index.byLowerKey, key, holders);
      }
      holders.refs.push(ref);
      addTo(index.holdings, ref, holders);
    }
  });
  return index;
}

/** A term is shared if either list would take the other's spelling for its own, so the direction does not matter. */
function* linkUp<From, To>(
  from: TermIndex<From, To>,
  to: TermIndex<To, From>,
  by: Evidence,
  policies: readonly Policy[],
): Work {
  const isShared = (a: string, b: string): boolean =>
    policies.some((policy) => policy.keyOf(a) === policy.keyOf(b) && !areDifferentFormulas(a, b, policy));
  yield* forEach(from.byLowerKey, ([key, sources]) => {
    for (const source of sources) {
      for (const target of to.byLowerKey.get(key) ?? []) {
        // Items with a CAS number in common are gone by now, unless it is shared, so the rest have different ones.
        const haveSameCas = source.sharedCas !== undefined && source.sharedCas === target.sharedCas;
        if (by === 'term' && source.haveCas && target.haveCas && !haveSameCas) continue;
        if (!isShared(source.spelling, target.spelling)) continue;
        source.partners.push(target);
        target.partners.push(source);
      }
    }
  });
}

/** All the items that links connect with this one. */
function groupAround<From, To>(
  start: From,
  sources: TermIndex<From, To>,
  targets: TermIndex<To, From>,
): { from: From[]; to: To[] } {
  const from = new Set([start]);
  const to = new Set<To>();
  // A set's iterator also visits what is added on the way.
  for (const source of from) {
    for (const target of newlyLinked(sources, source)) {
      to.add(target);
      for (const other of newlyLinked(targets, target)) from.add(other);
    }
  }
  return { from: [...from], to: [...to] };
}

/** The other list's items that share a term with this one, but for those that were reached by that term before. */
function* newlyLinked<Ref, Other>(index: TermIndex<Ref, Other>, ref: Ref): Generator<Other> {
  for (const { partners } of index.holdings.get(ref)!) {
    for (const partner of partners) {
      if (partner.isVisited) continue;
      partner.isVisited = true;
      yield* partner.refs;
    }
  }
}
