import { addTo } from '../../base/collections';
import { forEach, type Work } from '../../base/work';
import { canonicalCas } from '../../core/cas';
import type { Catalog } from '../../core/catalog';
import { tidyTerms } from '../../core/terms';
import { Buckets } from '../buckets';
import { signaturesNear, signaturesOf } from '../text/signatures';
import { type Reading, readingOf, tokensOf } from '../text/tokens';
import { type Evidence, evidenceOf, haveDifferentCas } from './evidence';

export interface DuplicatePair<Ref> extends Evidence {
  /** The earlier of the two in the catalog. */
  readonly first: Ref;
  readonly second: Ref;
}

/** Every term of a catalog in order, each with the position of its item. */
class Terms<Ref> {
  readonly refs: Ref[] = [];
  readonly texts: string[] = [];
  readonly itemAt: number[] = [];
  /** The one item that uses a word, or `null` once there are several. */
  private readonly userOfWord = new Map<string, number | null>();

  add(ref: Ref, terms: readonly string[]): void {
    const item = this.refs.push(ref) - 1;
    for (const text of tidyTerms(terms)) {
      this.texts.push(text);
      this.itemAt.push(item);
      if (canonicalCas(text) !== undefined) continue;
      for (const word of tokensOf(text)) {
        const user = this.userOfWord.get(word);
        if (user !== item && user !== null) this.userOfWord.set(word, user === undefined ? item : null);
      }
    }
  }

  readonly isCommon = (word: string): boolean => this.userOfWord.get(word) === null;
}

/** A term meets only so many earlier ones for each signature, so that a crowded signature stays linear. */
const MOST_NEIGHBOURS = 12;
/** Twice a term's signatures, so that most lookups find an empty slot. */
const SLOTS_PER_TERM = 12;
/** Comparing a term with its neighbours takes many times as long as a step of other work. */
const TERMS_BETWEEN_PAUSES = 32;

/** Pairs of items that are probably one thing, likeliest first. Only terms that share a signature are compared. */
export function* duplicatesIn<Ref>(catalog: Catalog<Ref>): Work<DuplicatePair<Ref>[]> {
  const { policy } = catalog;
  const terms = new Terms<Ref>();
  const isTelling = (term: string): boolean => !policy.mayShare(term);
  yield* forEach(catalog.refs(), (ref) => terms.add(ref, catalog.itemOf(ref).terms.filter(isTelling)));

  const pairs = new Map<number, DuplicatePair<Ref>>();
  const compare = (earlier: number, later: number, reading: Reading): void => {
    const [a, b] = [terms.itemAt[earlier]!, terms.itemAt[later]!];
    if (a === b) return;
    const evidence = evidenceOf(readingOf(terms.texts[earlier]!), reading, policy, terms.isCommon);
    const id = a * terms.refs.length + b;
    if (!evidence || evidence.score <= (pairs.get(id)?.score ?? 0)) return;
    const [first, second] = [terms.refs[a]!, terms.refs[b]!];
    if (haveDifferentCas(catalog.itemOf(first), catalog.itemOf(second))) return;
    pairs.set(id, { first, second, ...evidence });
  };

  const buckets = new Buckets(SLOTS_PER_TERM * terms.texts.length);
  for (const [at, text] of terms.texts.entries()) {
    // A padded CAS number must meet the plain one.
    const signed = readingOf(canonicalCas(text) ?? text);
    for (const earlier of buckets.latest(signaturesNear(signed, policy), MOST_NEIGHBOURS)) {
      compare(earlier, at, signed.text === text ? signed : readingOf(text));
    }
    for (const signature of signaturesOf(signed, policy)) buckets.add(signature, at);
    if (at % TERMS_BETWEEN_PAUSES === 0) yield;
  }
  return yield* ranked(pairs.values());
}

/** There are few different scores, so this sorts those and not the pairs, which could stall the editor. */
function* ranked<Pair extends Evidence>(pairs: Iterable<Pair>): Work<Pair[]> {
  const byScore = new Map<number, Pair[]>();
  yield* forEach(pairs, (pair) => addTo(byScore, pair.score, pair));
  return [...byScore].sort(([a], [b]) => b - a).flatMap(([, group]) => group);
}
