import { gramOfToken, GramSet, MOST_GRAMS, writeGrams } from './grams';
import { Postings } from './postings';
import { Shortlist } from './shortlist';

/** A search reads this many postings at most, those of the rarest grams first, however large the index is. */
const MOST_POSTINGS = 8000;
/** So many of the documents that it meets are then compared in full. */
const FINALISTS = 60;
/** The cosine would have 0.5. With less, what a document lacks costs more than what it has besides. */
const DOCUMENT_SHARE = 0.35;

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
  private readonly postings = new Postings();
  private readonly shortlist = new Shortlist(MOST_POSTINGS);
  /** Room for the grams of one phrase. */
  private readonly grams = new Int32Array(MOST_GRAMS);
  private readonly sought = new GramSet();
  /** By frequency, 0 until needed. They hold for one size of the index. */
  private weights = new Float64Array(1);

  /** Returns the document's number. They count up from 0. */
  add(phrase: string): number {
    const document = this.phrases.push(phrase) - 1;
    const count = writeGrams(phrase, this.grams);
    this.postings.add(document, this.grams, count);
    this.shortlist.add(document, count);
    this.size++;
    return document;
  }

  has(document: number): boolean {
    return this.shortlist.has(document);
  }

  remove(document: number): void {
    this.shortlist.remove(document);
    this.size--;
    for (const gram of this.gramsOf(this.phrases[document]!)) this.postings.discount(gram);
  }

  /** About how many documents have the token: a few tokens share each gram. */
  frequencyOf(token: string): number {
    return this.postings.frequencyOf(gramOfToken(token));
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
   * `included` are compared with it in any case.
   */
  search(phrase: string, effort = 1, included: readonly number[] = []): Hit[] {
    if (this.weights.length !== this.size + 1) this.weights = new Float64Array(this.size + 1);
    const grams = this.gramsOf(phrase);
    let ownWeight = 0;
    for (const gram of grams) ownWeight += this.weightOf(gram);
    const finalists = this.shortlisted(grams, effort);
    for (const document of included) if (!finalists.includes(document)) finalists.push(document);

    for (const gram of grams) this.sought.add(gram);
    const hits = finalists.map((document) => ({
      document,
      similarity: this.similarity(document, ownWeight),
    }));
    this.sought.clear(grams);
    return hits.sort((a, b) => b.similarity - a.similarity || a.document - b.document);
  }

  /** The inverse document frequency, damped so that a few rare grams do not decide alone. */
  private weightOf(gram: number): number {
    const frequency = this.postings.frequencyOf(gram);
    return (this.weights[frequency] ||= Math.sqrt(Math.log((this.size + 2) / (frequency + 1))));
  }

  private gramsOf(phrase: string): number[] {
    const grams: number[] = [];
    for (let at = 0, count = writeGrams(phrase, this.grams); at < count; at++) grams.push(this.grams[at]!);
    return grams;
  }

  private shortlisted(grams: readonly number[], effort: number): number[] {
    const rarestFirst = grams
      .filter((gram) => this.postings.frequencyOf(gram) > 0)
      .sort((a, b) => this.postings.frequencyOf(a) - this.postings.frequencyOf(b));
    let budget = effort * MOST_POSTINGS;
    for (const gram of rarestFirst) {
      const count = this.postings.keptOf(gram);
      budget -= count;
      // A gram whose documents are not all kept would favour the first ones. It serves only where no other does.
      const isCut = count < this.postings.frequencyOf(gram);
      if (budget < 0 || (isCut && this.shortlist.count >= effort * FINALISTS)) break;
      this.shortlist.credit(this.postings.of(gram), this.weightOf(gram));
    }
    return this.shortlist.finish(Math.ceil(effort * FINALISTS), rarestFirst.length);
  }

  private similarity(document: number, soughtWeight: number): number {
    const { grams, sought } = this;
    const count = writeGrams(this.phrases[document]!, grams);
    let shared = 0;
    let total = 0;
    for (let at = 0; at < count; at++) {
      const weight = this.weightOf(grams[at]!);
      total += weight;
      shared += weight * sought.count(grams[at]!);
    }
    return shared && shared / (total ** DOCUMENT_SHARE * soughtWeight ** (1 - DOCUMENT_SHARE));
  }
}
