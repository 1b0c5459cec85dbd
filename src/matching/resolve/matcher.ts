import type { Work } from '../../base/work';
import { casNumbersOf } from '../../model/cas';
import { asLookedUp, type Catalog, foremostOwnersOf, type Place, placeIn } from '../../model/catalog';
import { SynListError } from '../../model/errors';
import type { Item } from '../../model/item';
import { isBlank, LONGEST_TERM } from '../../model/terms';
import { Buckets } from '../buckets';
import type { MatchKind } from '../results';
import { areCaseVariants, areVariants, variantBucket, variantHash } from '../text/variants';
import { LiveIndex } from './live-index';
import { type Candidate, numberedWith, Ranking } from './ranking';
import { SimilarityIndex } from './similarity-index';

export interface Match<Ref> {
  readonly kind: MatchKind;
  /** `undefined` when the kind is `none`. */
  readonly ref: Ref | undefined;
  /** Best first, one for each item. An exact or variant match has none. */
  readonly candidates: readonly Candidate<Ref>[];
}

const MOST_SUGGESTIONS = 5;

/** Finds the item that a text means, in a list or a dataset. Each index is built when it is first needed. */
export class Matcher<Ref> {
  private variants: VariantIndex<Ref>;
  private similar: SimilarityIndex<Ref>;

  /** After a change to the catalog, call `replaced` or make a new matcher. */
  constructor(readonly catalog: Catalog<Ref>) {
    this.variants = new VariantIndex(catalog);
    this.similar = new SimilarityIndex(catalog);
  }

  /** Builds in slices what `identify` would otherwise build at once. */
  prepareVariants(): Work {
    return this.variants.build();
  }

  /** Builds in slices what `resolve` and `suggest` would otherwise build at once. */
  *prepare(): Work {
    yield* this.variants.build();
    yield* this.similar.build();
  }

  replaced(ref: Ref, before: Item | undefined, after: Item | undefined): void {
    this.variants.replaced(ref, before, after);
    this.similar.replaced(ref, before, after);
    if (this.variants.isWasteful) this.variants = new VariantIndex(this.catalog);
    if (this.similar.isWasteful) this.similar = new SimilarityIndex(this.catalog);
  }

  /** Where just one item has the text as a term, which is the commonest case and takes one lookup. */
  exactMatch(text: string): Match<Ref> | undefined {
    const owners = foremostOwnersOf(this.catalog, asLookedUp(this.catalog, text));
    return owners.length === 1 ? { kind: 'exact', ref: owners[0], candidates: [] } : undefined;
  }

  /** The exact and variant tiers alone. Where several items fit, the kind is `none` and they are the candidates. */
  identify(text: string): Match<Ref> {
    const sole = this.exactMatch(text);
    if (sole) return sole;
    const exact = this.exactPlaces(text);
    const places = exact.length > 0 || !couldBeTerm(text) ? exact : this.variants.find(text);
    return places.length === 1
      ? { kind: exact.length > 0 ? 'exact' : 'variant', ref: places[0]!.ref, candidates: [] }
      : { kind: 'none', ref: undefined, candidates: places.map((place) => ({ ...place, score: 1 })) };
  }

  /** All tiers. Without a threshold nothing is `fuzzy`. */
  resolve(text: string, threshold?: number): Match<Ref> {
    checkThreshold(threshold);
    const certain = this.identify(text);
    if (certain.kind !== 'none' || !couldBeTerm(text)) return certain;
    const ranking = new Ranking(this.catalog, this.similar, text, certain.candidates, MOST_SUGGESTIONS);
    const { candidates } = ranking;
    const isTaken = threshold !== undefined && ranking.isClear() && candidates[0]!.score >= threshold;
    return isTaken ? { kind: 'fuzzy', ref: candidates[0]!.ref, candidates } : { ...certain, candidates };
  }

  /** A match by name, given the CAS numbers that stand beside the text. They undo one that they contradict. */
  withNumbers(match: Match<Ref>, text: string, numbers: readonly string[]): Match<Ref> {
    if (numbers.length === 0) return match;
    const numbered = numberedWith(this.catalog, numbers);
    if (match.ref !== undefined) {
      const own = casNumbersOf(this.catalog.itemOf(match.ref).terms);
      if (own.length > 0 ? own.some((number) => numbers.includes(number)) : numbered.length === 0)
        return match;
    }
    const byName = match.kind === 'variant' ? this.suggest(text) : match.candidates;
    const candidates = [...numbered, ...byName]
      .filter(({ ref }, at, all) => all.findIndex((other) => other.ref === ref) === at)
      .slice(0, MOST_SUGGESTIONS);
    return { kind: 'none', ref: undefined, candidates };
  }

  /** The items most like the text, best first, each with its closest term. */
  suggest(text: string, limit = MOST_SUGGESTIONS): Candidate<Ref>[] {
    if (!couldBeTerm(text)) return [];
    return new Ranking(this.catalog, this.similar, text, this.certainPlaces(text), limit).candidates;
  }

  private exactPlaces(text: string): Place<Ref>[] {
    const { catalog } = this;
    const term = asLookedUp(catalog, text);
    return foremostOwnersOf(catalog, term).map((ref) => placeIn(catalog, ref, term));
  }

  private certainPlaces(text: string): Place<Ref>[] {
    const exact = this.exactPlaces(text);
    return exact.length > 0 ? exact : this.variants.find(text);
  }
}

export function checkThreshold(threshold: number | undefined): void {
  if (threshold === undefined || (threshold >= 0 && threshold <= 1)) return;
  throw new SynListError(`A threshold is a number from 0 to 1, not ${threshold}.`);
}

function couldBeTerm(text: string): boolean {
  return text.length <= LONGEST_TERM && !isBlank(text);
}

/** Finds the terms that differ from a text only in what cannot change the meaning. */
class VariantIndex<Ref> extends LiveIndex<Ref> {
  private readonly buckets = new Buckets();

  /** For each item that has a variant of the text, that term. Another case counts only if no item has the same. */
  find(text: string): Place<Ref>[] {
    this.ensureBuilt();
    const places = this.findBy(areVariants, text);
    return places.length > 0 || !this.catalog.policy.isCaseUnsaid
      ? places
      : this.findBy(areCaseVariants, text);
  }

  private findBy(areAlike: typeof areVariants, text: string): Place<Ref>[] {
    const bucket = variantBucket(text);
    const fits = (term: string): boolean =>
      variantBucket(term) === bucket && areAlike(text, term, this.catalog.policy);
    return [...this.buckets.latest([variantHash(text)], Infinity)].reverse().flatMap((version) => {
      const ref = this.versions[version];
      if (ref === undefined) return [];
      const term = this.catalog.itemOf(ref).terms.find(fits);
      return term === undefined ? [] : [{ ref, term }];
    });
  }

  protected add(version: number, { terms }: Item): void {
    for (const term of terms) this.buckets.add(variantHash(term), version);
  }
}
