import { gramOfToken, GRAMS, gramsOf } from './grams';
import { Postings } from './postings';
import { Shortlist } from './shortlist';

/** A search reads this many postings at most, those of the rarest grams first, however large the index is. */
const MOST_POSTINGS = 8000;
/** So many of the documents that it meets are then compared in full. */
const FINALISTS = 60;
/** The cosine would have 0.5. With less, what a document lacks costs more than what it has besides. */
const DOCUMENT_SHARE = 0.35;
/** What is known of a gram lies side by side: how many documents have it, and the last pass and search to meet it. */
const [FREQUENCY, PASS, SEARCH, WIDTH] = [0, 1, 2, 4];

export interface Hit {
  readonly document: number;
  /** From 0 to 1: how much of the two sets of grams is shared, with rare grams weighing more. */
  readonly similarity: number;
}

/** An inverted index of phrases by their grams. Weights are worked out when searching, so it can change. */
export class GramIndex {
  /** The number of documents, without the removed ones. */
  size = 0;
  /** By document. Its grams would take ten times the memory, and are quickly found again. */
  readonly phrases: string[] = [];
  private readonly table = new Int32Array(WIDTH * GRAMS);
  private readonly postings = new Postings();
  private readonly shortlist = new Shortlist(MOST_POSTINGS);
  /** Counts the passes over a phrase, in each of which a gram counts once. */
  private pass = 0;
  /** By frequency, 0 until needed. They hold for one size of the index. */
  private weights = new Float64Array(1);

  /** Returns the document's number. They count up from 0. */
  add(phrase: string): number {
    const { table, postings } = this;
    const document = this.phrases.push(phrase) - 1;
    const grams = this.distinctGramsOf(phrase);
    for (let at = 0; at < grams.length; at++) {
      table[WIDTH * grams[at]! + FREQUENCY]!++;
      postings.add(grams[at]!, document);
    }
    this.shortlist.add(document, grams.length);
    this.size++;
    return document;
  }

  has(document: number): boolean {
    return this.shortlist.has(document);
  }

  remove(document: number): void {
    this.shortlist.remove(document);
    this.size--;
    for (const gram of this.distinctGramsOf(this.phrases[document]!)) this.table[WIDTH * gram + FREQUENCY]!--;
  }

  /** About how many documents have the token: a few tokens share each gram. */
  frequencyOf(token: string): number {
    return this.frequencyOfGram(gramOfToken(token));
  }

  /** The first phrases that have the token. */
  phrasesWith(token: string, limit: number): string[] {
    const found: string[] = [];
    for (const document of this.postings.of(gramOfToken(token))) {
      const phrase = this.phrases[document]!;
      if (phrase.includes(token) && phrase.split(' ').includes(token) && this.has(document))
        found.push(phrase);
      if (found.length === limit) break;
    }
    return found;
  }

  /**
   * The documents most like the phrase, best first. An `effort` below 1 reads and returns that much less. The
   * `guests` are compared with it in any case.
   */
  search(phrase: string, effort = 1, guests: readonly number[] = []): Hit[] {
    if (this.weights.length !== this.size + 1) this.weights = new Float64Array(this.size + 1);
    const grams = Array.from(this.distinctGramsOf(phrase));
    const search = this.pass;
    let ownWeight = 0;
    for (const gram of grams) {
      this.table[WIDTH * gram + SEARCH] = search;
      ownWeight += this.weightOf(gram);
    }
    const finalists = this.shortlisted(grams, effort);
    for (const guest of guests) if (!finalists.includes(guest)) finalists.push(guest);
    return finalists
      .map((document) => ({ document, similarity: this.similarity(document, ownWeight, search) }))
      .sort((a, b) => b.similarity - a.similarity || a.document - b.document);
  }

  private frequencyOfGram(gram: number): number {
    return this.table[WIDTH * gram + FREQUENCY]!;
  }

  /** The inverse document frequency, damped so that a few rare grams do not decide alone. */
  private weightOf(gram: number): number {
    const frequency = this.frequencyOfGram(gram);
    return (this.weights[frequency] ||= Math.sqrt(Math.log((this.size + 2) / (frequency + 1))));
  }

  /** Like those of `gramsOf`, they hold only until the next call. */
  private distinctGramsOf(phrase: string): Int32Array {
    const { table } = this;
    const pass = ++this.pass;
    const grams = gramsOf(phrase);
    let count = 0;
    for (let at = 0; at < grams.length; at++) {
      const gram = grams[at]!;
      if (table[WIDTH * gram + PASS] === pass) continue;
      table[WIDTH * gram + PASS] = pass;
      grams[count++] = gram;
    }
    return grams.subarray(0, count);
  }

  private shortlisted(grams: readonly number[], effort: number): number[] {
    const rarestFirst = grams
      .filter((gram) => this.frequencyOfGram(gram) > 0)
      .sort((a, b) => this.frequencyOfGram(a) - this.frequencyOfGram(b));
    let budget = effort * MOST_POSTINGS;
    for (const gram of rarestFirst) {
      const count = this.postings.countOf(gram);
      budget -= count;
      // A gram whose documents are not all kept would favour the first ones. It serves only where no other does.
      const isCut = count < this.frequencyOfGram(gram);
      if (budget < 0 || (isCut && this.shortlist.count >= effort * FINALISTS)) break;
      this.shortlist.credit(this.postings.of(gram), this.weightOf(gram));
    }
    return this.shortlist.finish(Math.ceil(effort * FINALISTS), rarestFirst.length);
  }

  private similarity(document: number, soughtWeight: number, search: number): number {
    const grams = this.distinctGramsOf(this.phrases[document]!);
    let shared = 0;
    let total = 0;
    for (let at = 0; at < grams.length; at++) {
      const weight = this.weightOf(grams[at]!);
      total += weight;
      if (this.table[WIDTH * grams[at]! + SEARCH] === search) shared += weight;
    }
    return shared && shared / (total ** DOCUMENT_SHARE * soughtWeight ** (1 - DOCUMENT_SHARE));
  }
}
