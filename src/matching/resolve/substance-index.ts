import { hashOf } from '../../base/hash';
import type { Item } from '../../model/item';
import { Buckets } from '../buckets';
import { substanceKey } from '../nomenclature/substance-key';
import { formulaKey, formulaOf } from '../nomenclature/symbols';

/** Reading a name costs more than all else that is done to index it, and real lists of substances have fewer. */
const MOST_KEYS = 50_000;
const MOST_READ = 8;

/** Finds a substance's terms by what they mean to a chemist. Terms go by the number of their document. */
export class SubstanceIndex {
  private readonly keys = new Map<number, string>();
  private readonly buckets = new Buckets(2 * MOST_KEYS);

  /** The item's terms have consecutive documents. Its formula is filed with the first. */
  add(first: number, item: Item): void {
    if (this.keys.size >= MOST_KEYS) return;
    for (const [at, term] of item.terms.entries()) this.file(2 * (first + at), substanceKey(term));
    this.file(2 * first + 1, formulaKey(formulaOf(item) ?? ''));
  }

  remove(first: number, { terms }: Item): void {
    for (let entry = 2 * first; entry < 2 * (first + terms.length); entry++) this.keys.delete(entry);
  }

  /** The terms that are other names for the same substance. */
  named(text: string): number[] {
    return this.find(substanceKey(text));
  }

  /** A term of each item that has the text as its formula. */
  withFormula(text: string): number[] {
    return this.find(formulaKey(text));
  }

  private file(entry: number, key: string | undefined): void {
    if (key === undefined) return;
    this.keys.set(entry, key);
    this.buckets.add(hashOf(key), entry);
  }

  private find(key: string | undefined): number[] {
    if (key === undefined) return [];
    const entries = this.buckets.latest([hashOf(key)], MOST_READ, (entry) => this.keys.get(entry) === key);
    return Array.from(entries, (entry) => entry >> 1).reverse();
  }
}
