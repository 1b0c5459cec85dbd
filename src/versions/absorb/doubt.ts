import type { JsonValue } from '../../base/json-value';
import { count, quote } from '../../base/wording';
import { ensure } from '../../base/collections';
import type { Entry } from '../../model/record';

/** In the order of a report. */
export const DOUBT_TITLES = {
  'unsure-pair': 'Items that may or may not be one of yours',
  'likely-duplicate': 'Likely duplicates',
  'taken-term': 'Terms that another item has',
  'second-cas': 'Second CAS numbers',
  'differing-value': 'Differing values',
  'broken-term': 'Broken terms and placeholders',
  direction: 'One-way rules',
  conflict: 'Changed on both sides, and kept as you have it',
  unread: 'Records that could not be read whole',
  refused: 'What the list cannot take',
} as const;

/** Something that is left out, since only a person can decide it. Without a `term` or a `value`, it is a whole item. */
export interface Doubt {
  readonly kind: keyof typeof DOUBT_TITLES;
  /** A sentence. */
  readonly reason: string;
  /** The other list's item. A conflict or a record that was not read has none, and its reason names it. */
  readonly from?: Entry;
  /** The item that it is surely paired with. */
  readonly to?: Entry;
  readonly term?: string;
  readonly value?: { readonly key: string; readonly offered: JsonValue };
  /** The items that it may be, or that have the term. */
  readonly rivals?: readonly Entry[];
}

/** Counts what is left out for want of room, which nobody can decide otherwise. */
export class Omissions {
  private readonly amounts = new Map<string, { noun: string; rest: string; amount: number }>();

  /** As a phrase, it reads "3 `noun`s `rest`". */
  add(noun: string, rest: string, amount = 1): void {
    ensure(this.amounts, noun + rest, () => ({ noun, rest, amount: 0 })).amount += amount;
  }

  addValue(key: string, why = 'for which the list has no room'): void {
    this.add('value', ` under ${quote(key)}, ${why}`);
  }

  get phrases(): string[] {
    return Array.from(this.amounts.values(), ({ noun, rest, amount }) => count(amount, noun) + rest);
  }
}
