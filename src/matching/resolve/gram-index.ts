import { gramOfToken, GRAMS, gramsOf } from './grams';
import { Shortlist } from './shortlist';

/** A search reads this many postings at most, those of the rarest grams first, however large the index is. */
const MOST_POSTINGS = 8000;
/** So many of the documents that it meets are then compared in full. */
const FINALISTS = 60;
/** The cosine would have 0.5. With less, what a document lacks costs more than what it has besides. */
const DOCUMENT_SHARE = 0.35;
/** As a size, it gives a rough score of zero, which spares the shortlist a test. */
const REMOVED = Infinity;
const FIRST_POSTINGS = 4;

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
  /** By document: its number of grams, or `REMOVED`. */
  private readonly sizes: number[] = [];
  /** By gram. Ids count up from 1, and 0 stands for every gram that no document has had. */
  private readonly ids = new Int32Array(GRAMS);
  /** By id: the first documents that have it, as many as a search would read, removed ones included. */
  private readonly postings = [new Int32Array(0)];
  private readonly postingCounts = [0];
  /** By id: how many documents have it now. */
  private readonly frequencies = [0];
  /** By id: the last pass over a phrase, and the last search, that met it. */
  private readonly passes = [0];
  private readonly searches = [0];
  private pass = 0;
  private readonly shortlist = new Shortlist(MOST_POSTINGS);
  /** By id. Any change to the documents changes them all. */
  private weights: readonly number[] | undefined;

  /** Returns the document's number. They count up from 0. */
  add(phrase: string): number {
    const { ids, passes, frequencies, postingCounts } = this;
    const document = this.phrases.push(phrase) - 1;
    const pass = ++this.pass;
    const grams = gramsOf(phrase);
    let size = 0;
    for (let at = 0; at < grams.length; at++) {
      const id = ids[grams[at]!] || this.addGram(grams[at]!);
      if (passes[id] === pass) continue;
      passes[id] = pass;
      size++;
      frequencies[id]!++;
      if (postingCounts[id]! < MOST_POSTINGS) this.post(id, document);
    }
    this.weights = undefined;
    this.sizes.push(size);
    this.size++;
    return document;
  }

  has(document: number): boolean {
    return this.sizes[document] !== REMOVED;
  }

  remove(document: number): void {
    this.sizes[document] = REMOVED;
    this.size--;
    for (const gram of new Set(gramsOf(this.phrases[document]!))) this.frequencies[this.ids[gram]!]!--;
    this.weights = undefined;
  }

  /** About how many documents have the token: a few tokens share each gram. */
  frequencyOf(token: string): number {
    return this.frequencies[this.ids[gramOfToken(token)]!]!;
  }

  /** The first phrases that have the token. */
  phrasesWith(token: string, limit: number): string[] {
    const id = this.ids[gramOfToken(token)]!;
    const found: string[] = [];
    for (let at = 0; at < this.postingCounts[id]! && found.length < limit; at++) {
      const document = this.postings[id]![at]!;
      const phrase = this.phrases[document]!;
      if (this.has(document) && phrase.includes(token) && phrase.split(' ').includes(token))
        found.push(phrase);
    }
    return found;
  }

  /**
   * The documents most like the phrase, best first. An `effort` below 1 reads and returns that much less. The
   * `guests` are compared with it in any case.
   */
  search(phrase: string, effort = 1, guests: readonly number[] = []): Hit[] {
    const { ids, frequencies, searches } = this;
    const weights = (this.weights ??= frequencies.map((count) => this.weightOf(count)));
    const search = ++this.pass;
    const known: number[] = [];
    let ownWeight = 0;
    for (const gram of new Set(gramsOf(phrase))) {
      const id = ids[gram]!;
      if (frequencies[id]! > 0) known.push(id);
      searches[id] = search;
      ownWeight += weights[id]!;
    }
    known.sort((a, b) => frequencies[a]! - frequencies[b]!);

    const finalists = this.shortlisted(known, weights, effort);
    for (const guest of guests) if (!finalists.includes(guest)) finalists.push(guest);
    return finalists
      .map((document) => ({ document, similarity: this.similarity(document, weights, ownWeight, search) }))
      .sort((a, b) => b.similarity - a.similarity || a.document - b.document);
  }

  /** The inverse document frequency, damped so that a few rare grams do not decide alone. */
  private weightOf(frequency: number): number {
    return Math.sqrt(Math.log((this.size + 2) / (frequency + 1)));
  }

  private shortlisted(rarestFirst: readonly number[], weights: readonly number[], effort: number): number[] {
    this.shortlist.begin(this.sizes.length);
    let budget = effort * MOST_POSTINGS;
    for (const id of rarestFirst) {
      const count = this.postingCounts[id]!;
      budget -= count;
      if (budget < 0) break;
      this.shortlist.credit(this.postings[id]!, count, weights[id]!);
    }
    return this.shortlist.finish(Math.ceil(effort * FINALISTS), this.sizes, rarestFirst.length);
  }

  private similarity(
    document: number,
    weights: readonly number[],
    soughtWeight: number,
    search: number,
  ): number {
    const { ids, passes, searches } = this;
    const pass = ++this.pass;
    const grams = gramsOf(this.phrases[document]!);
    let shared = 0;
    let total = 0;
    for (let at = 0; at < grams.length; at++) {
      const id = ids[grams[at]!]!;
      if (passes[id] === pass) continue;
      passes[id] = pass;
      total += weights[id]!;
      if (searches[id] === search) shared += weights[id]!;
    }
    return shared && shared / (total ** DOCUMENT_SHARE * soughtWeight ** (1 - DOCUMENT_SHARE));
  }

  private post(id: number, document: number): void {
    const count = this.postingCounts[id]!++;
    if (count === this.postings[id]!.length) {
      const larger = new Int32Array(Math.min(4 * count, MOST_POSTINGS));
      larger.set(this.postings[id]!);
      this.postings[id] = larger;
    }
    this.postings[id]![count] = document;
  }

  private addGram(gram: number): number {
    for (const list of [this.postingCounts, this.frequencies, this.passes, this.searches]) list.push(0);
    return (this.ids[gram] = this.postings.push(new Int32Array(FIRST_POSTINGS)) - 1);
  }
}
