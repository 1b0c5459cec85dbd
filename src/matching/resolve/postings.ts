import { GRAMS, MOST_GRAMS } from './grams';

/** A gram that more documents have says too little to be worth the memory, so only its first ones are kept. */
const MOST_KEPT = 2500;
/** A chunk fills one line of the processor's cache: where the chunk before it ends, and then its documents. */
const CHUNK = 16;
const IN_CHUNK = CHUNK - 1;
/** The pool grows by so many numbers at a time, and is never copied. */
const PAGE_BITS = 14;
const IN_PAGE = (1 << PAGE_BITS) - 1;
const MOST_WAITING = 1024;

/**
 * For each gram, the documents that have it. Grams are small numbers, so they index arrays and need no hash table.
 * All share one pool, since a `Map` of arrays takes four times as long to fill.
 */
export class Postings {
  private readonly pages: Int32Array[] = [];
  private used = 0;
  /** By gram: how many documents ever had it, how many of those are gone, and where the last one ends in the pool. */
  private readonly added = new Int32Array(GRAMS);
  private readonly removed = new Int32Array(GRAMS);
  private readonly ends = new Int32Array(GRAMS);
  /** Pairs of a gram and a document. Filing one is a wait for memory, and in a loop of their own the waits overlap. */
  private readonly waiting = new Int32Array(2 * (MOST_WAITING + MOST_GRAMS));
  private waitingCount = 0;
  private readonly documents = new Int32Array(MOST_KEPT);

  /** Files a document under the first `count` of these grams. */
  add(document: number, grams: Int32Array, count: number): void {
    const { added, waiting } = this;
    let { waitingCount } = this;
    for (let at = 0; at < count; at++) {
      const gram = grams[at]!;
      // Written without a branch, which the processor would often mispredict.
      waiting[2 * waitingCount] = gram;
      waiting[2 * waitingCount + 1] = document;
      waitingCount += Number(added[gram]!++ < MOST_KEPT);
    }
    this.waitingCount = waitingCount;
    if (waitingCount >= MOST_WAITING) this.fileWaiting();
  }

  /** One document fewer has the gram. It stays among those that are kept. */
  discount(gram: number): void {
    this.removed[gram]!++;
  }

  frequencyOf(gram: number): number {
    return this.added[gram]! - this.removed[gram]!;
  }

  keptOf(gram: number): number {
    return Math.min(this.added[gram]!, MOST_KEPT);
  }

  /** In the order in which they were added. The array is reused: it holds only until the next call. */
  of(gram: number): Int32Array {
    this.fileWaiting();
    const { pages, documents } = this;
    const count = this.keptOf(gram);
    for (let at = count, end = this.ends[gram]!; at > 0;) {
      const page = pages[(end - 1) >> PAGE_BITS]!;
      let place = (end - 1) & IN_PAGE;
      while ((place & IN_CHUNK) > 0) documents[--at] = page[place--]!;
      end = page[place]!;
    }
    return documents.subarray(0, count);
  }

  private fileWaiting(): void {
    const { ends, pages, waiting, waitingCount } = this;
    for (let at = 0; at < waitingCount; at++) {
      const gram = waiting[2 * at]!;
      let end = ends[gram]!;
      if ((end & IN_CHUNK) === 0) end = this.addChunk(end);
      pages[end >> PAGE_BITS]![end & IN_PAGE] = waiting[2 * at + 1]!;
      ends[gram] = end + 1;
    }
    this.waitingCount = 0;
  }

  private addChunk(previousEnd: number): number {
    if ((this.used & IN_PAGE) === 0) this.pages.push(new Int32Array(IN_PAGE + 1));
    this.pages.at(-1)![this.used & IN_PAGE] = previousEnd;
    this.used += CHUNK;
    return this.used - CHUNK + 1;
  }
}
