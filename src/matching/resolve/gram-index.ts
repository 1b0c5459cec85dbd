import { IntList } from '../int-list';
import { Shortlist } from './shortlist';

/** A search reads this many postings at most, those of the rarest grams first, however large the index is. */
const MOST_POSTINGS = 8000;
/** So many of the documents that it meets are then compared in full. */
const FINALISTS = 60;
/** The cosine would have 0.5. With less, what a document lacks costs more than what it has besides. */
const DOCUMENT_SHARE = 0.35;
/** As a size, it gives a rough score of zero, which spares the shortlist a test. */
const REMOVED = Infinity;

export interface Hit {
  readonly document: number;
  /** From 0 to 1: how much of the two sets of grams is shared, with rare grams weighing more. */
  readonly similarity: number;
}

/** An inverted index of documents, each a set of grams. Weights are worked out when searching, so it can change. */
export class GramIndex {
  /** The number of documents, without the removed ones. */
  size = 0;
  private readonly idOfGram = new Map<number, number>();
  /** By gram id: the first documents that have it, as many as a search would read, removed ones included. */
  private readonly postings: number[][] = [];
  /** By gram id: how many documents have it now, and the latest one that was added. */
  private readonly frequencies: number[] = [];
  private readonly latestDocuments: number[] = [];
  /** Every document's gram ids, end to end, and where each document starts. */
  private readonly contents = new IntList();
  private readonly starts = [0];
  /** By document: its number of grams, or `REMOVED`. */
  private readonly sizes: number[] = [];
  /** By gram id. It is all zeros between searches. */
  private readonly isSought: number[] = [];
  private readonly shortlist = new Shortlist(MOST_POSTINGS);
  /** By gram id. Any change to the documents changes them all. */
  private weights: readonly number[] | undefined;

  /** Returns the document's number. They count up from 0. */
  add(grams: readonly number[]): number {
    const document = this.starts.length - 1;
    for (const gram of grams) {
      const id = this.idOfGram.get(gram) ?? this.addGram(gram);
      if (this.latestDocuments[id] === document) continue;
      this.latestDocuments[id] = document;
      this.contents.push(id);
      this.frequencies[id]!++;
      if (this.postings[id]!.length < MOST_POSTINGS) this.postings[id]!.push(document);
    }
    this.weights = undefined;
    this.starts.push(this.contents.length);
    this.sizes.push(this.contents.length - this.starts[document]!);
    this.size++;
    return document;
  }

  has(document: number): boolean {
    return this.sizes[document] !== REMOVED;
  }

  remove(document: number): void {
    this.sizes[document] = REMOVED;
    this.size--;
    for (let at = this.starts[document]!; at < this.starts[document + 1]!; at++) {
      this.frequencies[this.contents.at(at)]!--;
    }
    this.weights = undefined;
  }

  /** The documents most like the grams, best first. An `effort` below 1 reads and returns that much less. */
  search(grams: readonly number[], effort = 1): Hit[] {
    const weights = (this.weights ??= this.frequencies.map((count) => this.loadIfWorthwhile(count)));
    const known: number[] = [];
    let ownWeight = 0;
    for (const gram of new Set(grams)) {
      const id = this.idOfGram.get(gram);
      if (id !== undefined && this.frequencies[id]! > 0) known.push(id);
      ownWeight += id === undefined ? this.loadIfWorthwhile(0) : weights[id]!;
    }
    known.sort((a, b) => this.frequencies[a]! - this.frequencies[b]!);

    const finalists = this.shortlisted(known, weights, effort);
    for (const id of known) this.isSought[id] = 1;
    const hits = finalists.map((document) => ({
      document,
      similarity: this.similarity(document, weights, ownWeight),
    }));
    for (const id of known) this.isSought[id] = 0;
    return hits.sort((a, b) => b.similarity - a.similarity || a.document - b.document);
  }

  /** The inverse document frequency, damped so that a few rare grams do not decide alone. */
  private loadIfWorthwhile(frequency: number): number {
    return Math.sqrt(Math.log((this.size + 2) / (frequency + 1)));
  }

  private shortlisted(rarestFirst: readonly number[], weights: readonly number[], effort: number): number[] {
    this.shortlist.begin(this.sizes.length);
    let budget = effort * MOST_POSTINGS;
    for (const id of rarestFirst) {
      const documents = this.postings[id]!;
      budget -= documents.length;
      if (budget < 0) break;
      this.shortlist.credit(documents, weights[id]!);
    }
    return this.shortlist.finish(effort * FINALISTS, this.sizes, rarestFirst.length);
  }

  private similarity(document: number, weights: readonly number[], soughtWeight: number): number {
    const { contents, isSought } = this;
    let shared = 0;
    let total = 0;
    for (let at = this.starts[document]!, end = this.starts[document + 1]!; at < end; at++) {
      const id = contents.at(at);
      const weight = weights[id]!;
      total += weight;
      shared += weight * isSought[id]!;
    }
    return shared / (total ** DOCUMENT_SHARE * soughtWeight ** (1 - DOCUMENT_SHARE));
  }

  private addGram(gram: number): number {
    const id = this.postings.length;
    this.idOfGram.set(gram, id);
    this.postings.push([]);
    this.frequencies.push(0);
    this.latestDocuments.push(-1);
    this.isSought.push(0);
    return id;
  }
}
