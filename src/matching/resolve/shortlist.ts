/** Rough scores are told apart only this finely. */
const LEVELS = 256;

/** Picks the documents that share most with a search. It reuses its arrays, since allocating them would cost more. */
export class Shortlist {
  /** By document. It is all zeros between searches. */
  private overlaps = new Float32Array(0);
  /** The documents that this search has met, and a rough score for each. */
  private readonly met: Int32Array;
  private readonly scores: Float32Array;
  private readonly histogram = new Int32Array(LEVELS);
  private count = 0;

  constructor(mostPostings: number) {
    this.met = new Int32Array(mostPostings);
    this.scores = new Float32Array(mostPostings);
  }

  begin(documents: number): void {
    if (this.overlaps.length < documents) this.overlaps = new Float32Array(2 * documents);
    this.count = 0;
  }

  /** Credits the first `length` documents. */
  credit(documents: Int32Array, length: number, weight: number): void {
    const { overlaps, met } = this;
    let { count } = this;
    for (let at = 0; at < length; at++) {
      const document = documents[at]!;
      // Written without a branch, which here the processor would mispredict half of the time.
      met[count] = document;
      count += Number(overlaps[document] === 0);
      overlaps[document]! += weight;
    }
    this.count = count;
  }

  /** The best by their overlap against the two sizes. A histogram finds the cut, which is cheaper than sorting. */
  finish(limit: number, sizes: readonly number[], soughtSize: number): number[] {
    const { overlaps, met, scores, histogram, count } = this;
    let best = 0;
    for (let at = 0; at < count; at++) {
      const document = met[at]!;
      scores[at] = overlaps[document]! / (sizes[document]! + soughtSize);
      overlaps[document] = 0;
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
