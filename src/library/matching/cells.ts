import { ensure } from '../../base/collections';
import { sameValue } from '../../base/json-value';
import type { ItemStore } from '../lists/item-store';

/** The rows or the columns. */
export type Axis = 0 | 1;
/** A row's index and a column's. */
type Address = readonly [number, number];

type Lines<Value> = Map<number, Map<number, Value[]>>;

/** An address along one axis and across it. It is its own inverse. */
export function turned(axis: Axis, [a, b]: Address): Address {
  return axis === 0 ? [a, b] : [b, a];
}

/**
 * Values at pairs of items from two lists. It catches up with merges and removals when it is next used, so
 * the lists need not know of it. Where merged cells differ, it keeps all of their values until one is set.
 */
export class CellStore<Value> {
  /** For each axis, its lines; in each line, the values of its cells. The two axes share the arrays. */
  private readonly lines: readonly [Lines<Value>, Lines<Value>] = [new Map(), new Map()];
  private removals: number;
  private count = 0;

  constructor(private readonly stores: readonly [ItemStore, ItemStore]) {
    this.removals = this.removalsNow();
  }

  get size(): number {
    this.catchUp();
    return this.count;
  }

  /** A row or a column: the values of each of its cells, by the index across. */
  line(axis: Axis, index: number | undefined): ReadonlyMap<number, readonly Value[]> {
    this.catchUp();
    return (index === undefined ? undefined : this.lines[axis].get(index)) ?? new Map();
  }

  /** The indexes of the rows, or the columns, that have a cell. */
  indexes(axis: Axis): number[] {
    this.catchUp();
    return [...this.lines[axis].keys()];
  }

  set(address: Address, value: Value): void {
    this.catchUp();
    this.store(address, [value]);
  }

  delete(address: Address): boolean {
    if (!this.line(0, address[0]).has(address[1])) return false;
    for (const axis of [0, 1] as const) {
      const [along, across] = turned(axis, address);
      const line = this.lines[axis].get(along)!;
      line.delete(across);
      if (line.size === 0) this.lines[axis].delete(along);
    }
    this.count--;
    return true;
  }

  private store(address: Address, values: Value[]): void {
    if (!this.lines[0].get(address[0])?.has(address[1])) this.count++;
    for (const axis of [0, 1] as const) {
      const [along, across] = turned(axis, address);
      ensure(this.lines[axis], along, () => new Map()).set(across, values);
    }
  }

  private removalsNow(): number {
    return this.stores[0].removals + this.stores[1].removals;
  }

  private catchUp(): void {
    if (this.removals === this.removalsNow()) return;
    this.removals = this.removalsNow();
    for (const axis of [0, 1] as const) {
      for (const [along, line] of this.lines[axis]) {
        if (this.stores[axis].has(along)) continue;
        const heir = this.stores[axis].survivorOf(along);
        for (const [across, values] of line) {
          this.delete(turned(axis, [along, across]));
          if (heir !== undefined) this.add(turned(axis, [heir, across]), values);
        }
      }
    }
  }

  private add(address: Address, arriving: readonly Value[]): void {
    const present = this.lines[0].get(address[0])?.get(address[1]) ?? [];
    const others = arriving.filter((value) => !present.some((other) => sameValue(value, other)));
    this.store(address, [...present, ...others]);
  }
}
