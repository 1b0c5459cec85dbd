import { GRAMS, MOST_GRAMS } from './grams';

/** A gram that more documents have says too little to be worth the memory, so only its first ones are kept. */
const MOST_KEPT = 2500;
/** A chunk fills a line of the processor's cache: where the chunk before it ends, and then its documents. */
const CHUNK = 16;
const IN_CHUNK = CHUNK - 1;
/** The pool grows by so many numbers at a time, and is never copied. */
const PAGE_BITS = 14;
const IN_PAGE = (1 << PAGE_BITS) - 1;
/** What is known of a gram lies side by side: how many documents have it, how many are kept, and where the last ends. */
const FREQUENCY = 0;
const KEPT = 1;
const END = 2;
const WIDTH = 4;
const MOST_WAITING = 2048;

/** For each gram, the documents that have it. All share one pool, since thousands of small arrays are slow to fill. */
export class Postings {
  private readonly pages: Int32Array[] = [];
  private used = 0;
  private readonly heads = new Int32Array(WIDTH * GRAMS);
  /** Pairs of a gram and a document. A rare gram is a wait for memory, and in one long loop the waits overlap. */
  private readonly waiting = new Int32Array(2 * (MOST_WAITING + MOST_GRAMS));
  private waitingCount = 0;
  private readonly documents = new Int32Array(MOST_KEPT);

  /** Files a document under the first `count` of these grams. It counts only after `settle`. */
  add(document: number, grams: Int32Array, count: number): void {
    const { waiting, waitingCount } = this;
    for (let at = 0; at < count; at++) {
      waiting[2 * (waitingCount + at)] = grams[at]!;
      waiting[2 * (waitingCount + at) + 1] = document;
    }
    this.waitingCount += count;
    if (this.waitingCount >= MOST_WAITING) this.settle();
  }

  /** One document fewer has the gram. It is still among those that are kept. */
  discount(gram: number): void {
    this.heads[WIDTH * gram + FREQUENCY]!--;
  }

  frequencyOf(gram: number): number {
    return this.heads[WIDTH * gram + FREQUENCY]!;
  }

  keptOf(gram: number): number {
    return this.heads[WIDTH * gram + KEPT]!;
  }

  /** In the order in which they were added. The array is reused: it holds only until the next call. */
  of(gram: number): Int32Array {
    const { pages, documents } = this;
    const count = this.keptOf(gram);
    for (let at = count, end = this.heads[WIDTH * gram + END]!; at > 0;) {
      const page = pages[(end - 1) >> PAGE_BITS]!;
      let place = (end - 1) & IN_PAGE;
      while ((place & IN_CHUNK) > 0) documents[--at] = page[place--]!;
      end = page[place]!;
    }
    return documents.subarray(0, count);
  }

  settle(): void {
    const { heads, pages, waiting, waitingCount } = this;
    this.waitingCount = 0;
    let wanted = 0;
    for (let at = 0; at < waitingCount; at++) {
      const head = WIDTH * waiting[2 * at]!;
      const hasRoom = Number(heads[head + KEPT]! < MOST_KEPT);
      heads[head + FREQUENCY]!++;
      heads[head + KEPT]! += hasRoom;
      // With no branch here, since a wrong guess at one would end the overlap.
      waiting[2 * wanted] = head;
      waiting[2 * wanted + 1] = waiting[2 * at + 1]!;
      wanted += hasRoom;
    }
    for (let at = 0; at < wanted; at++) {
      const head = waiting[2 * at]!;
      let end = heads[head + END]!;
      if ((end & IN_CHUNK) === 0) end = this.addChunk(end);
      pages[end >> PAGE_BITS]![end & IN_PAGE] = waiting[2 * at + 1]!;
      heads[head + END] = end + 1;
    }
  }

  private addChunk(previousEnd: number): number {
    if ((this.used & IN_PAGE) === 0) this.pages.push(new Int32Array(IN_PAGE + 1));
    this.pages.at(-1)![this.used & IN_PAGE] = previousEnd;
    this.used += CHUNK;
    return this.used - CHUNK + 1;
  }
}
