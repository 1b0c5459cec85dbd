import { GRAMS } from './grams';

/** A gram that more documents have says too little to be worth the memory, so only its first ones are kept. */
const MOST_KEPT = 2500;
/** A chunk fills one line of the processor's cache: where the chunk before it ends, and then its documents. */
const CHUNK = 16;
const FIRST_POOL = 256 * CHUNK;

/** For each gram, the documents that have it. All share one array, since thousands of small ones are slow to fill. */
export class Postings {
  private pool = new Int32Array(FIRST_POOL);
  private used = CHUNK;
  /** Two numbers for each gram: how many documents it has, and where the last one ends. */
  private readonly heads = new Int32Array(2 * GRAMS);
  private readonly documents = new Int32Array(MOST_KEPT);

  countOf(gram: number): number {
    return this.heads[2 * gram]!;
  }

  add(gram: number, document: number): void {
    const { heads } = this;
    if (heads[2 * gram] === MOST_KEPT) return;
    let end = heads[2 * gram + 1]!;
    if (end % CHUNK === 0) end = this.addChunk(end);
    this.pool[end] = document;
    heads[2 * gram]!++;
    heads[2 * gram + 1] = end + 1;
  }

  /** In the order in which they were added. The array is reused: it holds only until the next call. */
  of(gram: number): Int32Array {
    const { pool, documents } = this;
    const count = this.countOf(gram);
    for (let at = count, end = this.heads[2 * gram + 1]!; at > 0;) {
      documents[--at] = pool[--end]!;
      if (end % CHUNK === 1) end = pool[end - 1]!;
    }
    return documents.subarray(0, count);
  }

  private addChunk(previousEnd: number): number {
    if (this.used === this.pool.length) {
      const larger = new Int32Array(2 * this.used);
      larger.set(this.pool);
      this.pool = larger;
    }
    this.pool[this.used] = previousEnd;
    this.used += CHUNK;
    return this.used - CHUNK + 1;
  }
}
