import type { Work } from '../../base/work';
import { asLookedUp, type Catalog, foremostOwnersOf, type Place, placeIn } from '../../core/catalog';
import { SynListError } from '../../core/errors';
import type { Item } from '../../core/item';
import { isBlank, LONGEST_TERM } from '../../core/terms';
import type { MatchKind } from '../results';
import { mayBeMeant, slipBetween } from '../text/slips';
import { readingOf, splitAside } from '../text/tokens';
import { areDifferentFormulas } from '../text/variants';
import { type Candidate, SimilarityIndex } from './similarity-index';
import { VariantIndex } from './variant-index';

export interface Match<Ref> {
  readonly kind: MatchKind;
  /** `undefined` when the kind is `none`. */
  readonly ref: Ref | undefined;
  /** Best first, one for each item. An exact or variant match has none. */
  readonly candidates: readonly Candidate<Ref>[];
}

const MOST_SUGGESTIONS = 5;
/** By how much the best candidate must lead to be a clear one. */
const CLEAR_LEAD = 0.05;
/** What a hit counts for when only a part of the text makes it. */
const PART_TRUST = 0.85;
/** What follows a comma may be a remark (`Zinc, total`), but as often makes another thing (`Benzene, chloro-`). */
const HEADING_TRUST = 0.6;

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

  /** The exact and variant tiers alone. Where several items fit, the kind is `none` and they are the candidates. */
  identify(text: string): Match<Ref> {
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
    if (certain.kind !== 'none') return certain;
    const candidates = this.suggest(text);
    const [best, second] = candidates;
    const isTaken =
      best !== undefined &&
      threshold !== undefined &&
      best.score >= threshold &&
      best.score - (second?.score ?? 0) >= CLEAR_LEAD &&
      this.isSafe(text, best.ref);
    return isTaken ? { kind: 'fuzzy', ref: best.ref, candidates } : { ...certain, candidates };
  }

  /** The items most like the text, best first, each with its closest term. */
  suggest(text: string, limit = MOST_SUGGESTIONS): Candidate<Ref>[] {
    if (!couldBeTerm(text)) return [];
    const [main, aside] = splitAside(text) ?? [];
    // Rewriting is the costly part, and is better spent on the name than on the remark after it.
    const found = [...this.certainHits(text, 1), ...this.similar.find(text, { rewrite: main === undefined })];
    if (main !== undefined && aside !== undefined) {
      const hits = this.certainHits(main, PART_TRUST);
      const ofMain = hits.length > 0 ? hits : this.similar.find(main).map(asPart);
      found.push(...ofMain, ...this.certainHits(aside, PART_TRUST ** 2));
    }

    const comma = text.indexOf(', ');
    if (comma > 0) found.push(...this.certainHits(text.slice(0, comma), HEADING_TRUST));

    const bestOfItem = new Map<Ref, Candidate<Ref>>();
    for (const candidate of found.sort((a, b) => b.score - a.score)) {
      if (bestOfItem.size >= limit) break;
      if (!bestOfItem.has(candidate.ref)) bestOfItem.set(candidate.ref, candidate);
    }
    return [...bestOfItem.values()];
  }

  private exactPlaces(text: string): Place<Ref>[] {
    const { catalog } = this;
    const term = asLookedUp(catalog, text);
    const places = foremostOwnersOf(catalog, term).map((ref) => placeIn(catalog, ref, term));
    if (places.length <= 1) return places;
    // `CoCl2` and `COCl2` share a key, but neither is in doubt.
    const fitting = places.filter(({ term }) => !areDifferentFormulas(text, term, catalog.policy));
    return fitting.length > 0 ? fitting : places;
  }

  private certainHits(text: string, score: number): Candidate<Ref>[] {
    const exact = this.exactPlaces(text);
    return (exact.length > 0 ? exact : this.variants.find(text)).map((place) => ({ ...place, score }));
  }

  /** A high score is not enough for a match: every difference from the item must be explained as a slip. */
  private isSafe(text: string, ref: Ref): boolean {
    if (this.isSlipOf(text, ref)) return true;
    const [main, aside] = splitAside(text) ?? [];
    if (main === undefined || aside === undefined || !this.isSlipOf(main, ref)) return false;
    const named = this.certainHits(aside, 1);
    if (named.length > 0) return named.every((hit) => hit.ref === ref);
    // `(mixed isomers)` is a remark, but `(sodium salt)` and `(trans)` make another thing.
    const { marks, words } = readingOf(aside);
    return marks === '' && words.every((word) => this.exactPlaces(word).length === 0);
  }

  private isSlipOf(text: string, ref: Ref): boolean {
    const written = readingOf(text);
    return this.catalog.itemOf(ref).terms.some((term) => {
      const slip = slipBetween(written, readingOf(term));
      if (!slip || mayBeMeant(slip, text, term, this.catalog.policy)) return false;
      // A word that the list itself uses is no typing error.
      return slip.kind !== 'typo' || !slip.differences.some(([word]) => this.similar.hasWord(word));
    });
  }
}

export function checkThreshold(threshold: number | undefined): void {
  if (threshold === undefined || (threshold >= 0 && threshold <= 1)) return;
  throw new SynListError(`A threshold is a number from 0 to 1, not ${threshold}.`);
}

function couldBeTerm(text: string): boolean {
  return text.length <= LONGEST_TERM && !isBlank(text);
}

function asPart<Ref>(candidate: Candidate<Ref>): Candidate<Ref> {
  return { ...candidate, score: candidate.score * PART_TRUST };
}
