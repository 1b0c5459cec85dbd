import { groupBy } from '../../base/collections';
import { valueAsText } from '../../base/json-value';
import { quote } from '../../base/wording';
import { meaningOf } from '../../formats';
import type { Format } from '../../model/format';
import type { Entry } from '../../model/record';
import { SIDES } from '../sides';
import type { Cluster } from './clusters';

interface Id {
  readonly key: string;
  readonly value: string;
}

interface IdClash {
  readonly key: string;
  readonly reason: string;
}

/**
 * By cluster, the conflict where the sides give one new id to different items, as two people do who each
 * take the next number. Their program would let one record replace the other.
 */
export function idClashesAmong(
  clusters: readonly Cluster[],
  base: readonly Entry[],
  format: Format,
): Map<Cluster, IdClash> {
  const claims = clusters.flatMap((cluster) =>
    cluster.lineages.flatMap((lineage) =>
      SIDES.flatMap((side) =>
        lineage[side].flatMap((entry) => idsOf(entry, format).map((id) => ({ id, side, lineage, cluster }))),
      ),
    ),
  );
  const clashes = new Map<Cluster, IdClash>();
  const areUniqueByKey = new Map<string, boolean>();
  for (const [one, other, third] of groupBy(claims, ({ id }) => JSON.stringify(id)).values()) {
    if (!one || !other || third || one.side === other.side || one.lineage === other.lineage) continue;
    const { key, value } = one.id;
    if (!areUniqueByKey.has(key)) areUniqueByKey.set(key, idsUnder(key, base, format) !== undefined);
    // An id that both sides have freed and taken again is as new as any, and items that are merged may keep either of theirs.
    const isInherited = [one, other].some(
      ({ lineage }) => lineage.base.length === 1 && idsUnder(key, lineage.base, format)?.has(value),
    );
    if (!areUniqueByKey.get(key) || isInherited) continue;
    const reason = `Both sides give the ${quote(key)} ${quote(value)} to an item. Choose the item that keeps it, and give the other one a new id.`;
    for (const { cluster } of [one, other]) clashes.set(cluster, { key, reason });
  }
  return clashes;
}

/** `undefined` if items share them, so that they refer to something else. */
function idsUnder(key: string, entries: readonly Entry[], format: Format): Set<string> | undefined {
  const values = entries.flatMap((entry) =>
    idsOf(entry, format).flatMap((id) => (id.key === key ? id.value : [])),
  );
  const distinct = new Set(values);
  return distinct.size === values.length ? distinct : undefined;
}

function idsOf({ records }: Entry, format: Format): Id[] {
  return records.flatMap((record) => {
    const own = format.idOf?.(record);
    const labelled = [...record.attributes].filter(([key]) => meaningOf(key) === 'id');
    return [...labelled, ...(own ? [own] : [])]
      .map(([key, value]) => ({ key, value: valueAsText(value) }))
      .filter(({ value }) => value !== '');
  });
}
