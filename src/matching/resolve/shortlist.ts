/** Rough scores are told apart only this finely. */
const LEVELS = 256;
/** As a size, it gives a rough score of zero, which spares a test. */
const REMOVED = Infinity;

/** Picks the documents that share most with a search. It reuses its arrays, since allocating them would cost more. */
export class Shortlist {
  /** How many documents this search has met. */
  count = 0;
  /** Two numbers for each document, so that one read of memory gets both: its overlap, 0 between searches, and its size. */
  private documents = new Float32Array(64);
  /** The documents that this search has met, and a rough score for each. */
  private readonly met: Int32Array;
  private readonly scores: Float32Array;
  private readonly histogram = new Int32Array(LEVELS);

  constructor(mostPostings: number) {
    this.met = new Int32Array(mostPostings);
    this.scores = new Float32Array(mostPostings);
  }

  /** Documents come in the order of their numbers. */
  add(document: number, size: number): void {
    if (2 * document === this.documents.length) {
      const larger = new Float32Array(4 * document);
      larger.set(this.documents);
      this.documents = larger;
    }
    this.documents[2 * document + 1] = size;
  }

  has(document: number): boolean {
    return this.documents[2 * document + 1] !== REMOVED;
  }

  remove(document: number): void {
    this.documents[2 * document + 1] = REMOVED;
  }

  credit(postings: Int32Array, weight: number): void {
    const { documents, met } = this;
    let { count } = this;
    for (let at = 0; at < postings.length; at++) {
      const document = postings[at]!;
      // Written without a branch, which here the processor would mispredict half of the time.
      met[count] = document;
      count += Number(documents[2 * document] === 0);
      documents[2 * document]! += weight;
    }
    this.count = count;
  }

  /** Ends a search, with the best by their overlap against the two sizes. A histogram finds the cut without sorting. */
  finish(limit: number, soughtSize: number): number[] {
    const { documents, met, scores, histogram, count } = this;
    this.count = 0;
    let best = 0;
    for (let at = 0; at < count; at++) {
      const document = met[at]!;
      scores[at] = documents[2 * document]! / (documents[2 * document + 1]! + soughtSize);
      documents[2 * document] = 0;
      if (scores[at]! > best) best = scores[at]!;
    }
    if (best === 0) return [];

    const scale = (LEVELS - 1) / best;
    histogram.fill(0);
    for (let at = 0; at < count; at++) histogram[(scores[at]! * scale) | 0]!++;
    let cut = LEVELS - 1;
    let room = limit;
    while (cut > 0 && histogram[cut]! < room) room -= histogram[cut--]!;

    const chosen: number[] = [];
    for (let at = 0; at < count; at++) {
      const level = (scores[at]! * scale) | 0;
      if (level > cut || (level === cut && scores[at]! > 0 && room-- > 0)) chosen.push(met[at]!);
    }
    return chosen;
  }
}
