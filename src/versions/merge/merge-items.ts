/** What the items of a cluster are once both sides have had their way. No text is involved. */
import { type JsonValue, sameValue } from '../../base/json-value';
import { quote, quoteAll } from '../../base/wording';
import { SynListError } from '../../core/errors';
import { type Item, nameOf } from '../../core/item';
import type { Entry } from '../../model/record';
import { type Cluster, type Lineage, SIDE_NAMES } from './clusters';
import type { SideName } from './side';

/** The two sides want different things. The message says what. */
export class Disagreement extends SynListError {
  override name = 'Disagreement';
}

export const OTHER = { ours: 'theirs', theirs: 'ours' } as const;
export const SUBJECT = { ours: 'Ours', theirs: 'Theirs' } as const;

export function mergeCluster(cluster: Cluster): readonly Item[] {
  for (const side of SIDE_NAMES) for (const lineage of cluster.lineages) refuseOtherTarget(lineage, side);
  if (cluster.changedBy.length < 2) return cluster[cluster.changedBy[0] ?? 'ours'];
  for (const side of SIDE_NAMES) for (const lineage of cluster.lineages) refuseEditOfRemoved(lineage, side);
  for (const side of SIDE_NAMES) refuseMoveOfRemoved(cluster, side);
  return cluster.lineages.flatMap((lineage) => mergeLineage(lineage, cluster.hasRows));
}

function mergeLineage(lineage: Lineage, hasRows: boolean): Item[] {
  if (lineage.base.length > 0 && (lineage.ours.length === 0 || lineage.theirs.length === 0)) return [];
  const [base, ours, theirs] = [termsOf(lineage.base), termsOf(lineage.ours), termsOf(lineage.theirs)];
  const terms = new Set(
    [...ours, ...theirs].filter((term) => !base.has(term) || (ours.has(term) && theirs.has(term))),
  );
  const subject = quote(nameOf((lineage.base[0] ?? lineage.ours[0] ?? lineage.theirs[0])!));

  const name = agreedValue(lineage, ({ terms: [first] }) => first, `the name of ${subject}`) as string;
  if (!terms.delete(name))
    throw new Disagreement(
      `One side makes ${quote(name)} the name of ${subject}, and the other takes that term away.`,
    );

  // Rows keep their own cells, and are merged as text.
  const entries = hasRows ? [] : [...lineage.ours, ...lineage.theirs];
  const attributes = new Map<string, JsonValue>();
  for (const key of new Set(entries.flatMap((entry) => [...entry.attributes.keys()]))) {
    const value = agreedValue(lineage, (entry) => entry.attributes.get(key), `${quote(key)} of ${subject}`);
    if (value !== undefined) attributes.set(key, value);
  }
  return [{ terms: [name, ...terms], attributes }];
}

/** A side that makes a rule one-way has chosen its target, even if that was the rule's name before. */
function refuseOtherTarget(lineage: Lineage, side: SideName): void {
  const isOneWay = ({ records }: Entry): boolean => records[0]!.targets === 1;
  if (lineage.base.some(isOneWay)) return;
  for (const target of lineage[side].filter(isOneWay).map(nameOf)) {
    const renamed = lineage[OTHER[side]].find(({ terms }) => terms.indexOf(target) > 0);
    if (!renamed || !lineage.base.some((old) => nameOf(old) === target)) continue;
    throw new Disagreement(
      `${SUBJECT[side]} has a rule lead to ${quote(target)}, and ${OTHER[side]} makes ${quote(nameOf(renamed))} its name.`,
    );
  }
}

/** The one value that stands, once each side has overruled those of the base that it changed. */
function agreedValue(
  lineage: Lineage,
  valueOf: (entry: Entry) => JsonValue | undefined,
  what: string,
): JsonValue | undefined {
  const valuesOf = (entries: readonly Entry[]): JsonValue[] =>
    entries.map(valueOf).filter((value) => value !== undefined);
  const overruledBy = (side: SideName): JsonValue[] =>
    valuesOf(
      lineage.base.filter(
        (entry) => !sameValue(valueOf(entry), valueOf(lineage.counterpartOf(side, entry)!)),
      ),
    );
  const among = (values: readonly JsonValue[], value: JsonValue): boolean =>
    values.some((one) => sameValue(one, value));
  const given = { ours: valuesOf(lineage.ours), theirs: valuesOf(lineage.theirs) };
  const standing = SIDE_NAMES.flatMap((side) =>
    given[side].filter((value) => !among(overruledBy(OTHER[side]), value)),
  );

  const [value] = standing;
  const isRemoved = SIDE_NAMES.some((side) => given[side].length === 0 && overruledBy(side).length > 0);
  const isAgreed =
    value === undefined
      ? isRemoved
      : standing.every((other) => sameValue(other, value)) &&
        (!isRemoved || among(valuesOf(lineage.base), value));
  if (isAgreed) return value;
  const shown = (side: SideName): string =>
    quoteAll(given[side].map((one) => (typeof one === 'string' ? one : JSON.stringify(one)))) || 'none';
  throw new Disagreement(`For ${what}, ours has ${shown('ours')} and theirs has ${shown('theirs')}.`);
}

/** To take terms away from an item that the other side has removed is no disagreement. Anything else is. */
function refuseEditOfRemoved(lineage: Lineage, side: SideName): void {
  for (const old of lineage.base) {
    const edited = lineage.counterpartOf(OTHER[side], old);
    if (lineage.counterpartOf(side, old) || !edited) continue;
    const had = new Set(old.terms);
    const added = edited.terms.filter((term) => !had.has(term));
    const hasNewValue = [...edited.attributes].some(
      ([key, value]) => !sameValue(value, old.attributes.get(key)),
    );
    if (added.length === 0 && !hasNewValue && edited.terms[0] === old.terms[0] && lineage.base.length === 1)
      continue;
    const deed =
      lineage.base.length > 1
        ? 'merges it with another item'
        : added.length > 0
          ? `adds ${quoteAll(added)} to it`
          : 'changes it';
    throw new Disagreement(`${SUBJECT[side]} removes ${quote(nameOf(old))}, and ${OTHER[side]} ${deed}.`);
  }
}

function refuseMoveOfRemoved(cluster: Cluster, side: SideName): void {
  const keysOf = (entries: readonly Entry[]): Set<string> =>
    new Set(Array.from(termsOf(entries), cluster.keyOf));
  const [before, after] = [keysOf(cluster.base), keysOf(cluster[side])];
  for (const lineage of cluster.lineages) {
    const had = termsOf(lineage.base);
    for (const entry of lineage[OTHER[side]]) {
      const term = entry.terms.find(
        (one) => !had.has(one) && before.has(cluster.keyOf(one)) && !after.has(cluster.keyOf(one)),
      );
      if (term === undefined) continue;
      throw new Disagreement(
        `${SUBJECT[side]} removes ${quote(term)}, and ${OTHER[side]} gives it to ${quote(nameOf(entry))}.`,
      );
    }
  }
}

function termsOf(entries: readonly Entry[]): Set<string> {
  return new Set(entries.flatMap(({ terms }) => terms));
}
