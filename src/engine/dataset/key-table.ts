import { hashOf } from '../../base/hash';
import type { KeyFunction } from '../../model/policy';
import type { Entry } from '../../model/record';

const FEWEST_SLOTS = 64;
/** The numbers in a slot. */
const WIDTH = 2;
/** Unknown in advance, so that no file can be made to put all its keys in one slot. */
const SEED = (Math.random() * 2 ** 30) | 0;

/**
 * A hash table from a key to one term that has it. Unlike a `Map` it stores no keys, but derives one again from its
 * term when hashes are equal. For a million keys that about halves the time of a check,
 * and it never stalls the editor to grow while a file is loaded.
 */
export class KeyTable<Owner extends Pick<Entry, 'terms'>> {
  size = 0;
  /** Only written, so that the compiler keeps the reads of `prefetch`. */
  private fetched = 0;
  /** For each slot: the key's hash, which is never 0, and its term's place in `entries` and `positions`. */
  private slots = new Int32Array(WIDTH * FEWEST_SLOTS);
  private mask = FEWEST_SLOTS - 1;
  private readonly entries: (Owner | undefined)[] = [];
  /** Of each term within its entry. */
  private positions = new Int32Array(FEWEST_SLOTS);
  private readonly freePlaces: number[] = [];

  constructor(private readonly keyOf: KeyFunction) {}

  /** Makes room for this many keys in all. At least a third of the slots stay free. */
  reserve(keys: number): void {
    if (3 * keys <= 2 * this.mask) return;
    const old = this.slots;
    this.mask = 2 ** Math.ceil(Math.log2(1.5 * keys + 1)) - 1;
    // Memory that is read before it is written is fetched from the system twice.
    this.slots = new Int32Array(WIDTH * (this.mask + 1)).fill(0);
    const positions = new Int32Array(this.mask + 1);
    positions.set(this.positions);
    this.positions = positions;
    // Growing by itself, the array would be copied again and again.
    this.entries.length = Math.max(keys, this.entries.length);
    for (let from = 0; from < old.length; from += WIDTH) {
      if (old[from] !== 0) this.fill(this.slotFor(old[from]!), old[from]!, old[from + 1]!);
    }
  }

  get(key: string): Owner | undefined {
    return this.termIn(this.slotFor(slotHash(key), key))?.[0];
  }

  /**
   * The hashes of keys that are about to be claimed. It reads their slots in one short loop, in which the processor
   * fetches many at once. In a large table, waiting for each slot by itself would take a tenth of a check.
   */
  prefetch(keys: readonly string[]): number[] {
    const hashes = keys.map(slotHash);
    const { slots, mask } = this;
    for (let at = 0; at < hashes.length; at++) this.fetched |= slots[WIDTH * (hashes[at]! & mask)]!;
    return hashes;
  }

  /** Stores the term if its key is new. Otherwise it gives the term that has the key, and changes nothing. */
  claim(key: string, entry: Owner, at: number, hash = slotHash(key)): [Owner, at: number] | undefined {
    this.reserve(this.size + 1);
    const slot = this.slotFor(hash, key);
    if (this.slots[WIDTH * slot] !== 0) return this.termIn(slot);
    const place = this.freePlaces.pop() ?? this.size;
    this.entries[place] = entry;
    this.positions[place] = at;
    this.fill(slot, hash, place);
    this.size++;
    return undefined;
  }

  delete(key: string): void {
    const { slots, mask } = this;
    let gap = this.slotFor(slotHash(key), key);
    if (slots[WIDTH * gap] === 0) return;
    const place = slots[WIDTH * gap + 1]!;
    this.entries[place] = undefined;
    this.freePlaces.push(place);
    // A search ends at the first free slot, so each key that had to pass the gap moves back into it.
    for (let slot = (gap + 1) & mask; slots[WIDTH * slot] !== 0; slot = (slot + 1) & mask) {
      if (((slot - slots[WIDTH * slot]!) & mask) < ((slot - gap) & mask)) continue;
      slots.copyWithin(WIDTH * gap, WIDTH * slot, WIDTH * (slot + 1));
      gap = slot;
    }
    this.fill(gap, 0, 0);
    this.size--;
  }

  /** The slot that holds the key, or else the free one where it belongs. */
  private slotFor(hash: number, key?: string): number {
    const { slots, mask } = this;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const found = slots[WIDTH * slot];
      if (found === 0) return slot;
      if (found !== hash) continue;
      const [entry, at] = this.termIn(slot)!;
      if (this.keyOf(entry.terms[at]!) === key) return slot;
    }
  }

  private termIn(slot: number): [Owner, at: number] | undefined {
    const place = this.slots[WIDTH * slot + 1]!;
    return this.slots[WIDTH * slot] === 0 ? undefined : [this.entries[place]!, this.positions[place]!];
  }

  private fill(slot: number, hash: number, place: number): void {
    this.slots[WIDTH * slot] = hash;
    this.slots[WIDTH * slot + 1] = place;
  }
}

function slotHash(key: string): number {
  return hashOf(key, SEED) || 1;
}
