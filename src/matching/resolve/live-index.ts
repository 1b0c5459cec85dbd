import { finish, type Work } from '../../base/work';
import type { Catalog } from '../../core/catalog';
import type { Item } from '../../core/item';

/** Indexing an item takes many times as long as a step of other work, so the pauses are closer together. */
const TERMS_BETWEEN_PAUSES = 128;

/** An index of a catalog's items that is built when first needed, at once or in slices, and can follow changes. */
export abstract class LiveIndex<Ref> {
  private pending: Iterator<Ref> | undefined;
  private isBuilt = false;

  constructor(protected readonly catalog: Catalog<Ref>) {}

  /** More than half of the index is what changes have left behind, so a new one would serve better. */
  abstract get isWasteful(): boolean;

  /** May be dropped half-way: the next call, or the next lookup, goes on from there. */
  *build(): Work {
    this.pending ??= this.catalog.refs()[Symbol.iterator]();
    for (let terms = 0; !this.isBuilt;) {
      const next = this.pending.next();
      if (next.done) this.isBuilt = true;
      else {
        const item = this.catalog.itemOf(next.value);
        this.add(next.value, item);
        terms += item.terms.length;
      }
      if (terms < TERMS_BETWEEN_PAUSES) continue;
      terms = 0;
      yield;
    }
  }

  /** Tells of a change to the catalog. None may come while a build is half-way. */
  replaced(ref: Ref, before: Item | undefined, after: Item | undefined): void {
    if (!this.isBuilt || before?.terms === after?.terms) return;
    if (before) this.remove(ref, before);
    if (after) this.add(ref, after);
  }

  protected ensureBuilt(): void {
    if (!this.isBuilt) finish(this.build());
  }

  protected abstract add(ref: Ref, item: Item): void;
  protected abstract remove(ref: Ref, item: Item): void;
}
