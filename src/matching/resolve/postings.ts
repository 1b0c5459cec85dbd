import { GRAMS } from './grams';

/** A gram that more documents have says too little to be worth the memory, so only its first ones are kept. */
const MOST_KEPT = 2500;
/** A chunk fills one line of the processor's cache: where the chunk before it ends, and then its documents. */
const CHUNK = 16;
/** The pool grows by so many numbers at a time, and is never copied. */
const PAGE_BITS = 14;
const IN_PAGE = (1 << PAGE_BITS) - 1;

/** For each gram, the documents that have it. All share one pool, since thousands of small arrays are slow to fill. */
export class Postings {
  private readonly pages: Int32Array[] = [];
  private used = 0;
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
    this.pages[end >> PAGE_BITS]![end & IN_PAGE] = document;
    heads[2 * gram]!++;
    heads[2 * gram + 1] = end + 1;
  }

  /** In the order in which they were added. The array is reused: it holds only until the next call. */
  of(gram: number): Int32Array {
    const { pages, documents } = this;
    const count = this.countOf(gram);
    for (let at = count, end = this.heads[2 * gram + 1]!; at > 0;) {
      const page = pages[(end - 1) >> PAGE_BITS]!;
      let place = (end - 1) & IN_PAGE;
      while (place % CHUNK > 0) documents[--at] = page[place--]!;
      end = page[place]!;
    }
    return documents.subarray(0, count);
  }

  private addChunk(previousEnd: number): number {
    if ((this.used & IN_PAGE) === 0) this.pages.push(new Int32Array(IN_PAGE + 1));
    this.pages.at(-1)![this.used & IN_PAGE] = previousEnd;
    this.used += CHUNK;
    return this.used - CHUNK + 1;
  }
}
