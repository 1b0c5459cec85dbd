import { addTo, DisjointSets, ensure } from '../../base/collections';
import { hashOf } from '../../base/hash';
import { count, quote } from '../../base/wording';
import { forEach, type Work } from '../../base/work';
import { canonicalCas } from '../../model/cas';
import type { Catalog } from '../../model/catalog';
import { IdentifierIndex } from '../../model/identifiers';
import { isPlaceholderIn } from '../../model/placeholders';
import type { Policy } from '../../model/policy';
import { tidyTerms } from '../../model/terms';
import { Buckets } from '../buckets';
import { signaturesNear, signaturesOf } from '../text/signatures';
import { tokenize, tokensOf } from '../text/tokens';
import { type Resemblance, resemblanceOf, haveDifferentCas, Sieve } from './resemblance';

export interface DuplicatePair<Ref> extends Resemblance {
  /** The earlier of the two in the catalog. */
  readonly first: Ref;
  readonly second: Ref;
  /** The same number for the pairs of a group of items that are all alike. Only enough pairs to link them are given. */
  readonly group?: number;
}

/** A pair, or a whole group. */
export interface Duplicates<Ref> extends Resemblance {
  readonly refs: readonly Ref[];
}

type Progress = (done: number, total: number) => void;

/** Every term of a catalog in order, each with the position of its item. */
class TermTable<Ref> {
  readonly refs: Ref[] = [];
  readonly texts: string[] = [];
  readonly itemAt: number[] = [];
  /** By item, whether one of its terms here is a CAS number. */
  readonly isNumbered: boolean[] = [];
  /** The terms that have a word. Few words are ever asked about, so the texts are compared only then. */
  private readonly byWord = new Buckets();
  private readonly commonWords = new Map<string, boolean>();

  add(ref: Ref, terms: readonly string[]): void {
    const item = this.refs.push(ref) - 1;
    this.isNumbered.push(terms.some(canonicalCas));
    for (const text of tidyTerms(terms)) {
      this.texts.push(text);
      this.itemAt.push(item);
    }
  }

  addWords(at: number, words: readonly string[]): void {
    for (const word of words) this.byWord.add(hashOf(word), at);
  }

  /** Whether several items use the word, once all words are added. */
  readonly isCommon = (word: string): boolean => ensure(this.commonWords, word, () => this.hasTwoUsers(word));

  private hasTwoUsers(word: string): boolean {
    let user: number | undefined;
    const isNewUser = (at: number): boolean => {
      if (this.itemAt[at] === user || !tokensOf(this.texts[at]!).includes(word)) return false;
      user = this.itemAt[at];
      return true;
    };
    return this.byWord.latest([hashOf(word)], 2, isNewUser).size > 1;
  }
}

/** A term meets only so many earlier ones for each signature, so that a crowded signature stays linear. */
const MOST_NEIGHBOURS = 12;
/** A term that is like so many earlier items makes a group of them, since their pairs would be too many to read. */
const LEAST_IN_GROUP = 6;
/** Below a shared term, since two forms of a substance may have one InChIKey. */
const IDENTIFIER_SCORE = 0.95;
/** Twice a term's signatures, so that most lookups find an empty slot. */
const SLOTS_PER_TERM = 12;
/** Comparing a term with its neighbours takes many times as long as a step of other work. */
const TERMS_BETWEEN_PAUSES = 32;

/** Pairs of items that are probably one thing, likeliest first. Only terms that share a signature are compared. */
export function* duplicatesIn<Ref>(catalog: Catalog<Ref>, onProgress?: Progress): Work<DuplicatePair<Ref>[]> {
  const { policy } = catalog;
  const terms = new TermTable<Ref>();
  const isDistinctive = (term: string): boolean => !policy.mayShare(term) && !isPlaceholderIn(catalog, term);
  const identifiers = new IdentifierIndex<number>();
  yield* forEach(catalog.refs(), (ref) => {
    const item = catalog.itemOf(ref);
    if (!policy.analyzer) identifiers.add(terms.refs.length, item.attributes);
    terms.add(ref, item.terms.filter(isDistinctive));
  });

  const { refs } = terms;
  // A number that items may share is not among the table's terms.
  const mayHaveCas = (item: number): boolean => policy.sharedCas || terms.isNumbered[item]!;
  const areApart = (a: number, b: number): boolean =>
    mayHaveCas(a) && mayHaveCas(b) && haveDifferentCas(catalog.itemOf(refs[a]!), catalog.itemOf(refs[b]!));
  const groups = new DisjointSets<number>();
  const pairs = new Map<number, Link>();
  const links: Link[] = [];
  // An identifier counts even against different CAS numbers, since one of those may be the mistake.
  for (const {
    key,
    value,
    refs: [a, ...others],
  } of identifiers.shared()) {
    const reason = `Both have the ${quote(key)} ${quote(value)}.`;
    for (const b of others) pairs.set(a! * refs.length + b, { a: a!, b, score: IDENTIFIER_SCORE, reason });
  }
  let compared = 0;
  for (const [at, neighbours] of yield* neighboursIn(terms, policy, onProgress)) {
    const tokenized = tokenize(terms.texts[at]!);
    const b = terms.itemAt[at]!;
    const alike = new Map<number, Link>();
    for (const earlier of neighbours) {
      const a = terms.itemAt[earlier]!;
      const resemblance = resemblanceOf(tokenize(terms.texts[earlier]!), tokenized, policy, terms.isCommon);
      if (resemblance && resemblance.score > (alike.get(a)?.score ?? 0) && !areApart(a, b))
        alike.set(a, { a, b, ...resemblance });
    }
    const found = [...alike.values()];
    const isGroup =
      found.length >= LEAST_IN_GROUP && found.every(({ a }) => found.every((other) => !areApart(a, other.a)));
    for (const link of found) {
      const id = link.a * refs.length + b;
      if (isGroup && groups.join(link.a, b)) links.push(link);
      if (!isGroup && link.score > (pairs.get(id)?.score ?? 0)) pairs.set(id, link);
    }
    if (++compared % TERMS_BETWEEN_PAUSES === 0) yield;
  }

  const all: DuplicatePair<Ref>[] = [];
  const pairOf = ({ a, b, ...resemblance }: Link): DuplicatePair<Ref> => ({
    first: refs[a]!,
    second: refs[b]!,
    ...resemblance,
  });
  yield* forEach(
    pairs.values(),
    (link) => groups.rootOf(link.a) !== groups.rootOf(link.b) && all.push(pairOf(link)),
  );
  yield* forEach(links, (link) => all.push({ ...pairOf(link), group: groups.rootOf(link.a) }));
  return yield* ranked(all);
}

/** For each term that is like earlier ones of other items, those. Which words are common is known only afterwards. */
function* neighboursIn<Ref>(
  terms: TermTable<Ref>,
  policy: Policy,
  onProgress: Progress | undefined,
): Work<Map<number, number[]>> {
  const { texts, itemAt } = terms;
  const neighbours = new Map<number, number[]>();
  // Items with CAS numbers are alike only if they share one, which that term shows. Their names need not meet.
  const isNumbered = (item: number): boolean => policy.family === 'flowables' && terms.isNumbered[item]!;
  const numberedTerms = itemAt.reduce((sum, item) => sum + Number(isNumbered(item)), 0);
  const numbered = new Buckets(SLOTS_PER_TERM * numberedTerms);
  const others = new Buckets(SLOTS_PER_TERM * (texts.length - numberedTerms));
  const isCommon = (): boolean => false;
  const sieve = new Sieve(texts.length, policy);
  for (let at = 0; at < texts.length; at++) {
    const [text, item] = [texts[at]!, itemAt[at]!];
    const cas = canonicalCas(text);
    // A padded CAS number must meet the plain one.
    const signed = tokenize(cas ?? text);
    const tokenized = signed.text === text ? signed : tokenize(text);
    sieve.set(at, tokenized);
    if (cas === undefined) terms.addWords(at, signed.tokens);
    const near: number[] = [];
    const meet = (earlier: number): void => {
      if (sieve.mayResemble(earlier, at) && itemAt[earlier] !== item && !near.includes(earlier))
        near.push(earlier);
    };
    const own = isNumbered(item) ? numbered : others;
    for (const signature of signaturesNear(signed, policy)) {
      if (cas !== undefined || own === others) numbered.collect(signature, MOST_NEIGHBOURS, meet);
      others.collect(signature, MOST_NEIGHBOURS, meet);
    }
    for (const earlier of near) {
      if (resemblanceOf(tokenize(texts[earlier]!), tokenized, policy, isCommon))
        addTo(neighbours, at, earlier);
    }
    for (const signature of signaturesOf(signed, policy)) own.add(signature, at);
    if (at % TERMS_BETWEEN_PAUSES > 0) continue;
    onProgress?.(item, terms.refs.length);
    yield;
  }
  return neighbours;
}

/** The pairs for a report, with those of one group as one entry in the place of its likeliest pair. */
export function inGroups<Ref>(pairs: readonly DuplicatePair<Ref>[]): Duplicates<Ref>[] {
  const entries = new Map<unknown, Resemblance & { readonly members: Set<Ref> }>();
  for (const pair of pairs) {
    const { first, second, score, reason, group } = pair;
    ensure(entries, group ?? pair, () => ({ score, reason, members: new Set<Ref>() }))
      .members.add(first)
      .add(second);
  }
  return Array.from(entries.values(), ({ score, reason, members }) => ({
    refs: [...members],
    score,
    reason:
      members.size > 2 ? `These ${count(members.size)} items are alike. For example: ${reason}` : reason,
  }));
}

/** Two items by their positions, the earlier first. */
interface Link extends Resemblance {
  readonly a: number;
  readonly b: number;
}

/** There are few different scores, so this sorts those and not the pairs, which could stall the editor. */
function* ranked<Pair extends Resemblance>(pairs: Iterable<Pair>): Work<Pair[]> {
  const byScore = new Map<number, Pair[]>();
  yield* forEach(pairs, (pair) => addTo(byScore, pair.score, pair));
  return [...byScore].sort(([a], [b]) => b - a).flatMap(([, group]) => group);
}
