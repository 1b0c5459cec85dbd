import type { Place } from '../../model/catalog';
import type { Item } from '../../model/item';
import { Buckets } from '../buckets';
import { areVariants, variantBucket, variantHash } from '../text/variants';
import { LiveIndex } from './live-index';

/** Finds the terms that differ from a text only in what cannot change the meaning. */
export class VariantIndex<Ref> extends LiveIndex<Ref> {
  private readonly buckets = new Buckets();

  /** For each item that has a variant of the text, that term. */
  find(text: string): Place<Ref>[] {
    this.ensureBuilt();
    const bucket = variantBucket(text);
    const fits = (term: string): boolean =>
      variantBucket(term) === bucket && areVariants(text, term, this.catalog.policy);
    return [...this.buckets.latest([variantHash(text)], Infinity)].reverse().flatMap((version) => {
      const ref = this.versions[version];
      if (ref === undefined) return [];
      const term = this.catalog.itemOf(ref).terms.find(fits);
      return term === undefined ? [] : [{ ref, term }];
    });
  }

  protected add(version: number, { terms }: Item): void {
    for (const term of terms) this.buckets.add(variantHash(term), version);
  }
}
