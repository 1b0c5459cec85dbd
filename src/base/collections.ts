/** Appends to the array under a key, starting it if need be. */
export function addTo<Key, Value>(groups: Map<Key, Value[]>, key: Key, value: Value): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

export function groupBy<Key, Value>(
  values: Iterable<Value>,
  keyOf: (value: Value) => Key,
): Map<Key, Value[]> {
  const groups = new Map<Key, Value[]>();
  for (const value of values) addTo(groups, keyOf(value), value);
  return groups;
}

/** The value under a key, made and stored if there is none yet. */
export function ensure<Key, Value>(
  values: { get(key: Key): Value | undefined; set(key: Key, value: NoInfer<Value>): unknown },
  key: Key,
  make: () => NoInfer<Value>,
): Value {
  let value = values.get(key);
  if (value === undefined) values.set(key, (value = make()));
  return value;
}

/** So that spreading it over another object overrides only what it really says. */
export function withoutUndefined<Values extends object>(values: Values): Partial<Values> {
  return Object.fromEntries(
    Object.entries(values).filter(([, value]) => value !== undefined),
  ) as Partial<Values>;
}

/** Sets that can only be joined. Each member is at first a set of its own. */
export class DisjointSets<Member> {
  private readonly parents = new Map<Member, Member>();

  /** Returns whether the two were apart. */
  join(one: Member, other: Member): boolean {
    const [root, otherRoot] = [this.rootOf(one), this.rootOf(other)];
    if (root !== otherRoot) this.parents.set(otherRoot, root);
    return root !== otherRoot;
  }

  /** The member that stands for its set. */
  rootOf(member: Member): Member {
    const path: Member[] = [];
    let root = member;
    for (let parent; (parent = this.parents.get(root)) !== undefined; root = parent) path.push(root);
    for (const passed of path) this.parents.set(passed, root);
    return root;
  }
}
