import type { JsonValue } from '../../base/json-value';
import { quote, quoteAll } from '../../base/wording';
import { namesOf } from '../../model/catalog';
import { InconsistencyError, SynListError } from '../../model/errors';
import { type Item, nameOf, PARENT } from '../../model/item';
import type { Family } from '../../model/policy';
import { childrenOf, followPath, lineageOf, parentOf, ringAbove } from '../../model/tree';
import { type ItemView, LIST_CLASSES, SynList } from './syn-list';

/** A tree of places, such as `Emissions` > `to air` > `urban`. Case never matters. */
export class Compartments<Value = unknown> extends SynList<Value> {
  static override kind = 'Compartments';
  /** @internal */
  static override family: Family = 'compartments';

  /** The name of the item above the term's item; `undefined` for a root. */
  parent(term: string): string | undefined {
    const parent = parentOf(this.store, this.index(term));
    return parent === undefined ? undefined : nameOf(this.store.itemOf(parent));
  }

  /** The names of the items directly below the term's item. */
  children(term: string): string[] {
    return namesOf(this.store, childrenOf(this.store, this.index(term)));
  }

  /** The names from the root down to the term's item. */
  path(term: string): string[] {
    return namesOf(this.store, lineageOf(this.store, this.index(term)).reverse());
  }

  /** The most specific item of a path. Steps may be left out, but each must lie within the one before. */
  resolve(path: readonly string[]): ItemView {
    return this.view(followPath(this.store, path));
  }

  /** Puts the term's item below another, or makes it a root when `parent` is `null`. */
  setParent(term: string, parent: string | null): void {
    if (parent !== null && lineageOf(this.store, this.index(parent)).includes(this.index(term))) {
      throw new InconsistencyError(
        `${quote(parent)} cannot be the parent of ${quote(term)}: it lies within it.`,
      );
    }
    super.setAttribute(term, PARENT, parent === null ? undefined : this.name(parent));
  }

  override setAttribute(term: string, key: string, value: JsonValue | undefined): void {
    if (key === PARENT) this.setParent(term, toParentTerm(value));
    else super.setAttribute(term, key, value);
  }

  /** @internal */
  override restore(items: readonly Item[]): void {
    super.restore(items);
    for (const [index, item] of items.entries()) {
      const parent = toParentTerm(item.attributes.get(PARENT));
      if (parent !== null && parentOf(this.store, index) === undefined) {
        throw new InconsistencyError(`The parent of ${quote(nameOf(item))} is unknown: ${quote(parent)}.`);
      }
    }
    const seen = new Set<number>();
    for (const start of this.store.refs()) {
      const ring = ringAbove(start, (index) => parentOf(this.store, index), seen);
      if (ring.length > 0)
        throw new InconsistencyError(`The parents of ${quoteAll(namesOf(this.store, ring))} form a cycle.`);
    }
  }
}

LIST_CLASSES.push(Compartments);

function toParentTerm(value: JsonValue | undefined): string | null {
  if (value === undefined || value === null || typeof value === 'string') return value ?? null;
  throw new SynListError(`"${PARENT}" must be a term or null.`);
}
