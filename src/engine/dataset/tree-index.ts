import { ensure } from '../../base/collections';
import { forEach, type Work } from '../../base/work';
import type { Catalog } from '../../model/catalog';
import { compareEntries } from '../../model/entry';
import type { TreeFlaws } from '../../model/list';
import type { Entry } from '../../model/record';
import { parentOf, parentTermOf, ringAbove } from '../../model/tree';

/**
 * The compartments by the key of their `parent`, and where that tree is broken. A flaw either was there before, or lies
 * at a key that has since gained or lost an owner or a child, so after the first time it looks at those keys alone.
 */
export class TreeIndex {
  private readonly childrenByKey = new Map<string, Set<Entry>>();
  private known: TreeFlaws | undefined;
  /** `undefined` stands for every key. */
  private doubtfulKeys: Set<string> | undefined;

  constructor(private readonly catalog: Catalog<Entry>) {}

  add(entry: Entry): void {
    const key = this.touch(entry);
    if (key !== undefined) ensure(this.childrenByKey, key, () => new Set()).add(entry);
  }

  delete(entry: Entry): void {
    const key = this.touch(entry);
    if (key === undefined) return;
    const children = this.childrenByKey.get(key);
    if (children?.delete(entry) && children.size === 0) this.childrenByKey.delete(key);
  }

  possibleChildrenOf(parents: readonly Entry[]): Entry[] {
    const keys = new Set(parents.flatMap(({ terms }) => terms.map(this.catalog.policy.keyOf)));
    return [...keys].flatMap((key) => [...(this.childrenByKey.get(key) ?? [])]).sort(compareEntries);
  }

  *flaws(): Work<TreeFlaws> {
    if (this.known) return this.known;
    const { catalog } = this;
    const withUnknownParent: Entry[] = [];
    const inCycles = new Set<Entry>();
    const flawedKeys = new Set<string>();
    const seen = new Set<Entry>();
    yield* forEach(this.doubtfulKeys ?? this.childrenByKey.keys(), (key) => {
      const children = this.childrenByKey.get(key);
      if (!children) return;
      const [owner] = catalog.ownersOfKey(key);
      if (!owner) {
        flawedKeys.add(key);
        for (const child of children) withUnknownParent.push(child);
        return;
      }
      for (const entry of ringAbove(owner, (below) => parentOf(catalog, below), seen)) {
        inCycles.add(entry);
        flawedKeys.add(catalog.policy.keyOf(parentTermOf(entry)!));
      }
    });
    this.doubtfulKeys = flawedKeys;
    return (this.known = { withUnknownParent, inCycles });
  }

  /** Notes an entry that has come or gone, and returns the key of its parent. */
  private touch(entry: Entry): string | undefined {
    const { keyOf } = this.catalog.policy;
    const parent = parentTermOf(entry);
    const key = parent === undefined ? undefined : keyOf(parent);
    this.known = undefined;
    if (this.doubtfulKeys) for (const term of entry.terms) this.doubtfulKeys.add(keyOf(term));
    if (key !== undefined) this.doubtfulKeys?.add(key);
    return key;
  }
}
