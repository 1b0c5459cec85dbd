/** Finds what the two sides want differently within a cluster. All the rest of it is merged. */
import { type JsonValue, sameValue } from '../../base/json-value';
import { quote, quoteAll } from '../../base/wording';
import { nameOf } from '../../model/item';
import type { KeyFunction } from '../../model/policy';
import type { Entry } from '../../model/record';
import { byVersion, CAPITALIZED, inEitherSide, OTHER, type Side, SIDES, type Versions } from '../sides';
import { type Cluster, type Lineage, quotedNameOf, termsOf } from './clusters';
import { isTurnedAgainst } from './directions';

/** Each part is resolved as the chosen side has it. */
export class Disputes {
  readonly reasons = new Set<string>();
  /** The keys of terms for which it is in dispute whether an item has them. */
  private readonly terms = new Set<string>();
  readonly attributes = new Set<string>();
  /** Those in which it is in dispute which items there are, as when one side removes what the other edits. */
  readonly lineages = new Set<Lineage>();
  /** The keys of rows that are in dispute as a whole. */
  readonly rows = new Set<string>();

  constructor(private readonly keyOf: KeyFunction) {}

  /** Grows with each new reason, term or attribute. */
  get size(): number {
    return this.reasons.size + this.terms.size + this.attributes.size;
  }

  add(reason: string, terms: readonly string[] = []): void {
    this.reasons.add(reason);
    for (const term of terms) this.addTerm(term);
  }

  addTerm(term: string): void {
    this.terms.add(this.keyOf(term));
  }

  hasTerm(term: string): boolean {
    return this.terms.has(this.keyOf(term));
  }
}

export function findDisputes(cluster: Cluster): Disputes {
  const disputes = new Disputes(cluster.keyOf);
  for (const lineage of cluster.lineages) {
    checkDirection(cluster, lineage, disputes);
    if (cluster.changedBy.length < 2) continue;
    for (const side of SIDES) checkRemovedItems(lineage, side, disputes);
    if (!disputes.lineages.has(lineage) && !isRemoved(lineage)) checkValues(cluster, lineage, disputes);
  }
  if (cluster.changedBy.length === 2) for (const side of SIDES) checkRemovedTerms(cluster, side, disputes);
  return disputes;
}

export function isRemoved({ base, ours, theirs }: Lineage): boolean {
  return base.length > 0 && (ours.length === 0 || theirs.length === 0);
}

/** The terms that a side has added, and those that neither has removed. */
export function mergeTerms(lineage: Lineage): Set<string> {
  const { base, ours, theirs } = byVersion((version) => termsOf(lineage[version]));
  return new Set(
    [...ours, ...theirs].filter((term) => !base.has(term) || (ours.has(term) && theirs.has(term))),
  );
}

export function attributeKeysOf(lineage: Lineage): Set<string> {
  return new Set(inEitherSide(lineage).flatMap(({ attributes }) => [...attributes.keys()]));
}

export interface MergedValue {
  readonly isAgreed: boolean;
  /** The agreed value, which may be none. */
  readonly value: JsonValue | undefined;
  /** The values of each side's items. */
  readonly given: Versions<readonly JsonValue[]>;
}

/** A three-way merge of a name or an attribute. A side overrules those of the base's values that it has changed. */
export function mergeValue(lineage: Lineage, valueOf: (entry: Entry) => JsonValue | undefined): MergedValue {
  const valuesOf = (entries: readonly Entry[]): JsonValue[] =>
    entries.map(valueOf).filter((value) => value !== undefined);
  const overruledBy = (side: Side): JsonValue[] =>
    valuesOf(
      lineage.base.filter(
        (entry) => !sameValue(valueOf(entry), valueOf(lineage.counterpartOf(side, entry) ?? entry)),
      ),
    );
  const given = byVersion((version) => valuesOf(lineage[version]));
  const standing = SIDES.flatMap((side) =>
    given[side].filter((value) => !isAmong(overruledBy(OTHER[side]), value)),
  );

  const [value] = standing;
  const isDropped = SIDES.some((side) => given[side].length === 0 && overruledBy(side).length > 0);
  const isAgreed =
    value === undefined
      ? isDropped
      : standing.every((other) => sameValue(other, value)) && (!isDropped || isAmong(given.base, value));
  return { isAgreed, value, given };
}

export function isAmong(values: readonly (JsonValue | undefined)[], value: JsonValue): boolean {
  return values.some((one) => sameValue(one, value));
}

function checkDirection(cluster: Cluster, lineage: Lineage, disputes: Disputes): void {
  const side = SIDES.find((one) => isTurnedAgainst(cluster, lineage, one));
  if (!side) return;
  disputes.lineages.add(lineage);
  disputes.add(
    `${CAPITALIZED[side]} changes the direction of the rule of ${quotedNameOf(lineage)}, and ${OTHER[side]} changes that rule too.`,
  );
}

/** To take terms away from an item that the other side has removed is no dispute. Anything else is. */
function checkRemovedItems(lineage: Lineage, side: Side, disputes: Disputes): void {
  const isMerged = lineage.base.length > 1;
  for (const old of lineage.base) {
    const edited = lineage.counterpartOf(OTHER[side], old);
    if (lineage.counterpartOf(side, old) || !edited) continue;
    const had = new Set(old.terms);
    const added = edited.terms.filter((term) => !had.has(term));
    const hasNewValue = [...edited.attributes].some(
      ([key, value]) => !sameValue(value, old.attributes.get(key)),
    );
    if (!isMerged && added.length === 0 && !hasNewValue && nameOf(edited) === nameOf(old)) continue;
    const partners = lineage.base.filter(
      (one) => one !== old && lineage.counterpartOf(OTHER[side], one) === edited,
    );
    const change =
      partners.length > 0
        ? `merges it with ${quoteAll(partners.map(nameOf))}`
        : added.length > 0
          ? `adds ${quoteAll(added)} to it`
          : 'changes it';
    disputes.lineages.add(lineage);
    // If the item goes, a term that was moved into it stays where it came from.
    const stranded = lineage[side].length === 0 ? added : [];
    disputes.add(
      `${CAPITALIZED[side]} removes ${quote(nameOf(old))}, and ${OTHER[side]} ${change}.`,
      stranded,
    );
  }
}

function checkRemovedTerms(cluster: Cluster, side: Side, disputes: Disputes): void {
  const keysOf = (entries: readonly Entry[]): Set<string> =>
    new Set(Array.from(termsOf(entries), cluster.keyOf));
  const [before, after] = [keysOf(cluster.base), keysOf(cluster[side])];
  for (const lineage of cluster.lineages) {
    const had = termsOf(lineage.base);
    for (const entry of lineage[OTHER[side]]) {
      const terms = entry.terms.filter(
        (term) => !had.has(term) && before.has(cluster.keyOf(term)) && !after.has(cluster.keyOf(term)),
      );
      if (terms.length === 0) continue;
      const them = terms.length > 1 ? 'them' : 'it';
      const keys = new Set(terms.map(cluster.keyOf));
      const owners = cluster.base.filter((old) => old.terms.some((term) => keys.has(cluster.keyOf(term))));
      const names = owners.map(nameOf).filter((name) => !terms.includes(name));
      const from = names.length > 0 ? ` from ${quoteAll(names)}` : '';
      disputes.add(
        `${CAPITALIZED[side]} removes ${quoteAll(terms)}${from}, and ${OTHER[side]} gives ${them} to ${quote(nameOf(entry))}.`,
        terms,
      );
    }
  }
}

function checkValues(cluster: Cluster, lineage: Lineage, disputes: Disputes): void {
  const subject = quotedNameOf(lineage);
  const name = mergeValue(lineage, nameOf);
  if (!name.isAgreed) {
    disputes.add(disagreementOn(`the name of ${subject}`, name));
    // Both have merged items, in ways that neither wants combined.
    if (SIDES.every((side) => lineage[side].length < lineage.base.length))
      return void disputes.lineages.add(lineage);
  } else if (!mergeTerms(lineage).has(name.value as string)) {
    const term = name.value as string;
    disputes.add(
      `One side makes ${quote(term)} the name of ${subject}, and the other takes that term away.`,
      inEitherSide(lineage).map(nameOf),
    );
  }
  // Rows keep their own cells, and are merged as rows.
  for (const key of cluster.hasRows ? [] : attributeKeysOf(lineage)) {
    const merged = mergeValue(lineage, ({ attributes }) => attributes.get(key));
    if (!merged.isAgreed) disputes.add(disagreementOn(`${quote(key)} of ${subject}`, merged));
  }
}

function disagreementOn(what: string, { given }: MergedValue): string {
  const shown = (side: Side): string =>
    quoteAll(given[side].map((one) => (typeof one === 'string' ? one : JSON.stringify(one)))) || 'none';
  return `For ${what}, ours has ${shown('ours')} and theirs has ${shown('theirs')}.`;
}
