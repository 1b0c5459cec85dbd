import { finish, type Work } from '../../base/work';
import type { Catalog } from '../../model/catalog';
import type { Item } from '../../model/item';

/** Indexing an item takes many times as long as a step of other work, so the pauses are closer together. */
const TERMS_BETWEEN_PAUSES = 128;

/** An index of a catalog's items that is built when first needed, at once or in slices, and can follow changes. */
export abstract class LiveIndex<Ref> {
  /** Each version of an item that was ever filed. One that has been replaced leaves a hole. */
  protected readonly versions: (Ref | undefined)[] = [];
  /** Made at the first change, since most indexes never see one. */
  private currentVersions: Map<Ref | undefined, number> | undefined;
  private holes = 0;
  private pending: Iterator<Ref> | undefined;
  private isBuilt = false;

  constructor(protected readonly catalog: Catalog<Ref>) {}

  /** More than half of the index is what changes have left behind, so a new one would serve better. */
  get isWasteful(): boolean {
    return 2 * this.holes > this.versions.length;
  }

  /** May be dropped half-way: the next call, or the next lookup, goes on from there. */
  *build(): Work {
    this.pending ??= this.catalog.refs()[Symbol.iterator]();
    for (let terms = 0; !this.isBuilt;) {
      const next = this.pending.next();
      if (next.done) this.isBuilt = true;
      else {
        const item = this.catalog.itemOf(next.value);
        this.add(this.versions.push(next.value) - 1, item);
        terms += item.terms.length;
      }
      if (terms < TERMS_BETWEEN_PAUSES) continue;
      terms = 0;
      yield;
    }
  }

  /** Tells of a change to the catalog. None may come while a build is half-way. */
  replaced(ref: Ref, before: Item | undefined, after: Item | undefined): void {
    if (!this.isBuilt || (before && after && this.areFiledAlike(before, after))) return;
    const current = (this.currentVersions ??= new Map(this.versions.map((one, at) => [one, at])));
    if (before) {
      const version = current.get(ref)!;
      current.delete(ref);
      this.versions[version] = undefined;
      this.holes++;
      this.remove?.(version, before);
    }
    if (!after) return;
    current.set(ref, this.versions.length);
    this.add(this.versions.push(ref) - 1, after);
  }

  protected areFiledAlike(a: Item, b: Item): boolean {
    return a.terms === b.terms;
  }

  protected ensureBuilt(): void {
    if (!this.isBuilt) finish(this.build());
  }

  protected abstract add(version: number, item: Item): void;
  protected remove?(version: number, item: Item): void;
}
