/** Enough for the terms of a large list. More entries than slots cost time, and nothing else. */
const USUAL_SLOTS = 1 << 21;
/** The entries grow by so many at a time, and are never copied. */
const PAGE_BITS = 11;
const IN_PAGE = (1 << PAGE_BITS) - 1;
/** The numbers of an entry. Entries count from 1, so that 0 ends a chain. */
const [HASH, MEMBER, PREVIOUS, WIDTH] = [0, 1, 2, 3];

/**
 * Numbers grouped by hash, in flat arrays: a `Map` of millions would stall the editor each time that it grew.
 * It is the one hash table of matching. A dataset has its own `KeyTable`, which compares keys and reuses its room,
 * since it must be exact and follows every keystroke.
 */
export class Buckets {
  /** By slot, its latest entry. Memory that is never written to costs nothing. */
  private readonly latestEntries: Int32Array;
  /** By slot, a bit for each hash in it. Most searches for what is not there end here, with no wait for an entry. */
  private readonly filters: Uint8Array;
  private readonly pages: Int32Array[] = [];
  private page = this.addPage();
  private added = 0;
  private linked = 0;

  constructor(slots = USUAL_SLOTS) {
    this.latestEntries = new Int32Array(Math.max(slots, 1));
    this.filters = new Uint8Array(this.latestEntries.length);
  }

  add(hash: number, member: number): void {
    if ((this.added & IN_PAGE) === IN_PAGE) {
      this.link();
      this.page = this.addPage();
    }
    const at = WIDTH * (++this.added & IN_PAGE);
    this.page[at + HASH] = hash;
    this.page[at + MEMBER] = member;
  }

  /** The latest members under each of the hashes. The limit keeps a crowded bucket cheap. */
  latest(hashes: Iterable<number>, limit: number, isWanted?: (member: number) => boolean): Set<number> {
    const members = new Set<number>();
    for (const hash of hashes) this.collect(hash, limit, (member) => members.add(member), isWanted);
    return members;
  }

  /** The same for one hash, and without a set, which costs more than the search where most members are passed over. */
  collect(
    hash: number,
    limit: number,
    take: (member: number) => void,
    isWanted?: (member: number) => boolean,
  ): void {
    if (this.linked < this.added) this.link();
    const { latestEntries, pages } = this;
    const slot = hash % latestEntries.length;
    if ((this.filters[slot]! & filterBitOf(hash)) === 0) return;
    for (let entry = latestEntries[slot]!, room = limit; entry > 0 && room > 0;) {
      const page = pages[entry >> PAGE_BITS]!;
      const at = WIDTH * (entry & IN_PAGE);
      entry = page[at + PREVIOUS]!;
      if (page[at + HASH] !== hash || isWanted?.(page[at + MEMBER]!) === false) continue;
      take(page[at + MEMBER]!);
      room--;
    }
  }

  /** Removes the latest member under the hash that fits, and returns it. At most `limit` are tried. */
  take(hash: number, limit: number, fits: (member: number) => boolean): number | undefined {
    this.link();
    // Where the link to the next entry is stored: first in the slot, then in each entry that is passed.
    let [links, linkAt] = [this.latestEntries, hash % this.latestEntries.length];
    for (let entry = links[linkAt]!; entry > 0 && limit > 0; entry = links[linkAt]!) {
      const page = this.pages[entry >> PAGE_BITS]!;
      const at = WIDTH * (entry & IN_PAGE);
      if (page[at + HASH] === hash) {
        if (fits(page[at + MEMBER]!)) {
          links[linkAt] = page[at + PREVIOUS]!;
          return page[at + MEMBER];
        }
        limit--;
      }
      links = page;
      linkAt = at + PREVIOUS;
    }
    return undefined;
  }

  /** Each slot is a wait for memory. In a loop of their own, the processor waits for many at once. */
  private link(): void {
    const { latestEntries, filters, page, added } = this;
    for (let entry = this.linked + 1; entry <= added; entry++) {
      const at = WIDTH * (entry & IN_PAGE);
      const slot = page[at + HASH]! % latestEntries.length;
      page[at + PREVIOUS] = latestEntries[slot]!;
      latestEntries[slot] = entry;
      filters[slot]! |= filterBitOf(page[at + HASH]!);
    }
    this.linked = added;
  }

  private addPage(): Int32Array {
    const page = new Int32Array(WIDTH << PAGE_BITS);
    this.pages.push(page);
    return page;
  }
}

/** One of eight, by the highest three of a hash's 30 bits. */
function filterBitOf(hash: number): number {
  return 1 << ((hash >> 27) & 7);
}
