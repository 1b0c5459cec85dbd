import { canonicalCas } from '../../model/cas';
import { asLookedUp, type Catalog, ownersOf, type Place, placeIn } from '../../model/catalog';
import { substanceKey } from '../nomenclature/substance-key';
import { formulaKey, formulaOf } from '../nomenclature/symbols';
import { featuresOf } from '../rank/features';
import { areRelated, likenessOf } from '../rank/likeness';
import { Profile } from '../rank/profile';
import { addsNothing, type Parts, splitAside, splitQualifier } from '../text/qualifiers';
import { differInStem, isPluralOf, mayBeMeant, type Slip, slipBetween } from '../text/slips';
import { type Tokenized, tokenize } from '../text/tokens';
import type { Lead, SimilarityIndex } from './similarity-index';

/** A term that is like a text. */
export interface Candidate<Ref> extends Place<Ref> {
  /** From 0 to 1. Only an exact or variant hit has 1. */
  readonly score: number;
}

interface Rated<Ref> extends Candidate<Ref> {
  /** Every difference from the text is explained, and none could be meant. */
  readonly isSafe: boolean;
  /** Without one such candidate, the text is like nothing in the list. */
  readonly isRelated: boolean;
  /** Missing for an exact or variant hit. */
  readonly lead?: Lead<Ref>;
}

/** Below this, two texts share only what unrelated texts do. */
const LEAST_SCORE = 0.06;
/** By how much the best candidate must lead to be a clear one. */
const CLEAR_LEAD = 0.05;
/** For a text and a term that differ only in a remark or a word that adds nothing. */
const REMARK_SCORE = 0.85;
/** For two names that the rules of nomenclature make one. */
const SUBSTANCE_SCORE = 0.85;
/** For an item that the text has the formula or symbol of, or describes. Only a near copy of the text is likelier. */
const INDICATED_SCORE = 0.7;
/** Among isomers, which have one formula, the likeness of the names still decides. */
const TIE_BREAK = 0.04;
/** For an item whose CAS number the text has beside another name. */
const NUMBER_SCORE = 0.75;
/** The share of a list's terms that a word for its kind is in. Brackets already show that a word is no part of the name. */
const KIND_SHARE = 0.2;
const BRACKETED_KIND_SHARE = 0.01;

/** The items that have one of these CAS numbers. */
export function numberedWith<Ref>(catalog: Catalog<Ref>, numbers: readonly string[]): Candidate<Ref>[] {
  return numbers
    .map((number) => asLookedUp(catalog, number))
    .flatMap((number) =>
      ownersOf(catalog, number).map((ref) => ({ ...placeIn(catalog, ref, number), score: NUMBER_SCORE })),
    );
}

/** The items that one text may mean, and whether the best may be taken unasked. */
export class Ranking<Ref> {
  /** Best first, one for each item. */
  readonly candidates: Candidate<Ref>[];
  private readonly rated: Rated<Ref>[];
  private readonly written: Tokenized;
  private readonly aside: Parts | undefined;
  private readonly isSubstance: boolean;

  /** `certain` are the text's exact or variant hits. */
  constructor(
    private readonly catalog: Catalog<Ref>,
    private readonly index: SimilarityIndex<Ref>,
    text: string,
    certain: readonly Place<Ref>[],
    limit: number,
  ) {
    const written = (this.written = tokenize(text));
    this.isSubstance = catalog.policy.family === 'flowables';
    this.aside = splitAside(text);
    this.rated = [
      ...certain.map(({ ref, term }) => ({ ref, term, score: 1, isSafe: true, isRelated: true })),
      ...this.numberedInBrackets(),
      ...this.rate(index.find(written, limit, (slip, term) => this.isSafeSlip(slip, written, term))),
    ].sort((a, b) => b.score - a.score);

    const bestOfItem = new Map<Ref, Candidate<Ref>>();
    for (const { ref, term, score } of this.rated.some(({ isRelated }) => isRelated) ? this.rated : []) {
      if (bestOfItem.size >= limit || score < LEAST_SCORE) break;
      if (!bestOfItem.has(ref)) bestOfItem.set(ref, { ref, term, score });
    }
    this.candidates = [...bestOfItem.values()];
  }

  /** A high score is not enough for a match: the best must be safe, and no other item may have a like claim. */
  isClear(): boolean {
    const [best] = this.rated;
    if (!best?.isSafe || this.candidates.length === 0) return false;
    const others = this.rated.filter(({ ref }) => ref !== best.ref);
    const claimOf = ({ score, isSafe, lead }: Rated<Ref>): number =>
      isSafe ? score : (lead?.slip?.score ?? 0);
    if (others.some((other) => best.score - claimOf(other) < CLEAR_LEAD)) return false;
    return best.lead?.slip?.kind === 'form' || !others.some(({ term }) => this.isSibling(term, best));
  }

  /** `Phone (3rd generation)` leaves it open which phone the text means, unless it says so in full. */
  private isSibling(term: string, { lead }: Rated<Ref>): boolean {
    const heading = splitQualifier(term)?.[0];
    if (heading === undefined || (this.isSubstance && lead?.slip) || lead?.isSameSubstance) return false;
    const { letters } = tokenize(heading);
    return (
      letters === this.written.letters || (!lead?.slip && letters === this.headingOf(this.written).letters)
    );
  }

  private headingOf(tokenized: Tokenized): Tokenized {
    const heading = splitAside(tokenized.text)?.[0];
    return heading === undefined ? tokenized : tokenize(heading);
  }

  private rate(leads: readonly Lead<Ref>[]): Rated<Ref>[] {
    const { index, isSubstance } = this;
    const profile = new Profile(this.written, index.rarityOf, isSubstance);
    // Where a term has the text's very letters, no letter is mistyped.
    const isSpeltRightly = leads.some(({ slip }) => slip?.kind === 'form' || slip?.kind === 'inversion');
    const meant = leads.filter(({ isSameSubstance }) => isSameSubstance).map(({ ref }) => ref);
    return leads.map((found) => {
      const isNoTypo = isSpeltRightly || (meant.length > 0 && !meant.includes(found.ref));
      const lead = isNoTypo && found.slip?.kind === 'typo' ? { ...found, slip: undefined } : found;
      const { ref, term, tokenized, clues } = lead;
      const safeScore = this.safeScoreOf(lead);
      if (safeScore !== undefined)
        return { ref, term, score: safeScore, isSafe: true, isRelated: true, lead };
      const features = featuresOf(profile, new Profile(tokenized, index.rarityOf, isSubstance), clues);
      const [score, isRelated] = [likenessOf(features, isSubstance), areRelated(features, isSubstance)];
      return lead.isIndicated
        ? {
            ref,
            term,
            score: Math.max(score, INDICATED_SCORE + score * TIE_BREAK),
            isSafe: false,
            isRelated: true,
            lead,
          }
        : { ref, term, score, isSafe: false, isRelated, lead };
    });
  }

  /** A CAS number beside the name says more than its few grams would, however it is padded. */
  private numberedInBrackets(): Rated<Ref>[] {
    const { catalog } = this;
    const numbers = (this.aside ?? [])
      .map((part) => asLookedUp(catalog, part))
      .filter((part) => canonicalCas(part));
    return numberedWith(catalog, numbers).map((one) => ({ ...one, isSafe: false, isRelated: true }));
  }

  private safeScoreOf({
    ref,
    tokenized,
    slip,
    isPlainSlip,
    isSameSubstance,
    clues,
  }: Lead<Ref>): number | undefined {
    if (slip && isPlainSlip) return slip.score;
    if (isSameSubstance) return SUBSTANCE_SCORE;
    if (slip) return undefined;
    if (this.differInKindWord(this.written, tokenized) || this.differInKindWord(tokenized, this.written))
      return REMARK_SCORE;
    if (!this.aside) return undefined;
    const [heading, remark] = this.aside;
    const score =
      this.safeSlipScore(heading, tokenized) ??
      (clues.part && this.isNameOf(heading, [tokenized.text]) ? SUBSTANCE_SCORE : undefined);
    if (score === undefined) return undefined;
    const item = this.catalog.itemOf(ref);
    const owners = ownersOf(this.catalog, remark);
    const isHarmless =
      owners.length > 0
        ? owners.every((owner) => owner === ref)
        : addsNothing(this.aside, this.isSubstance) ||
          item.terms.some((term) => this.safeSlipScore(remark, tokenize(term)) !== undefined) ||
          this.isNameOf(remark, item.terms) ||
          (/\d/.test(remark) && formulaKey(remark) === (formulaKey(formulaOf(item) ?? '') ?? ''));
    return isHarmless ? Math.min(score, REMARK_SCORE) : undefined;
  }

  private isNameOf(text: string, terms: readonly string[]): boolean {
    const key = this.isSubstance ? substanceKey(text) : undefined;
    return key !== undefined && terms.some((term) => substanceKey(term) === key);
  }

  private safeSlipScore(text: string, term: Tokenized): number | undefined {
    const written = tokenize(text);
    const slip = slipBetween(written, term);
    return slip && this.isSafeSlip(slip, written, term) ? slip.score : undefined;
  }

  private isSafeSlip(slip: Slip, written: Tokenized, term: Tokenized): boolean {
    if (mayBeMeant(slip, written, term, this.catalog.policy)) return false;
    const mayBeAnotherWord = ([word, meant]: readonly [string, string]): boolean => {
      // Substances are named a letter apart: nitrofen is not nitrogen, nor maleic acid malic acid.
      if ((this.isSubstance || term.words.at(-1) === 'acid') && differInStem(word, meant)) return true;
      // A word that the list itself uses is no typing error.
      return (this.isSubstance || !isPluralOf(word, meant)) && this.index.hasWord(word);
    };
    return slip.kind !== 'typo' || !slip.differences.some(mayBeAnotherWord);
  }

  /** `Orion 3 (satellite)` and `Orion 3`, in a list of satellites. Of substances, every word counts. */
  private differInKindWord(long: Tokenized, short: Tokenized): boolean {
    const last = long.tokens.at(-1);
    if (this.isSubstance || last === undefined || last !== long.words.at(-1)) return false;
    if (long.marks !== short.marks || long.letters !== short.letters + last) return false;
    const isBracketed = splitAside(long.text)?.[1].toLowerCase() === last;
    return this.index.isKindWord(last, isBracketed ? BRACKETED_KIND_SHARE : KIND_SHARE);
  }
}
