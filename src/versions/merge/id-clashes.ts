import { groupBy } from '../../base/collections';
import { valueAsText } from '../../base/json-value';
import { quote, quoteAll } from '../../base/wording';
import type { Source } from '../../engine/dataset/source';
import { meaningOf } from '../../formats';
import type { Format } from '../../model/format';
import type { Item } from '../../model/item';
import { isLinked } from '../../model/links';
import type { Problem } from '../../model/problem';
import { type Entry, type FileRecord, isRecord } from '../../model/record';
import { SIDES } from '../sides';
import { type Cluster, recordsOf } from './clusters';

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
        lineage[side].flatMap((entry) =>
          idsOf(entry, format).map((id) => ({ id, side, entry, lineage, cluster })),
        ),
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
    const reason = describeClash(one.id, [one.entry, other.entry]);
    for (const { cluster } of [one, other]) clashes.set(cluster, { key, reason });
  }
  return clashes;
}

/**
 * The same for an id that only the merged list has twice, if that is what the error is about. One side may have given the
 * id of an item that it has removed to another, and a conflict may bring the first one back.
 */
export function idClashBehind(
  { block, term }: Problem,
  result: Source,
): { records: readonly FileRecord[]; reason: string } | undefined {
  const dataset = result.datasetOf(block);
  if (!dataset || !isRecord(block)) return undefined;
  const ownIdOf = (record: FileRecord): string => valueAsText(result.format.idOf?.(record)?.[1] ?? '');
  const id = isLinked(block)
    ? { key: 'id', value: block.link.id }
    : { key: result.format.idOf?.(block)?.[0] ?? '', value: ownIdOf(block) };
  if (id.value === '' || (!isLinked(block) && term !== id.value)) return undefined;
  const records = isLinked(block)
    ? dataset.ids.rowsWith(block.file, id.value)
    : recordsOf([...dataset.refs()]).filter(
        (record) => record.file === block.file && ownIdOf(record) === id.value,
      );
  if (records.length < 2) return undefined;
  return {
    records,
    reason: describeClash(
      id,
      records.map((record) => (isLinked(record) ? record.own : record)),
    ),
  };
}

function describeClash({ key, value }: Id, holders: readonly Pick<Item, 'terms'>[]): string {
  const names = quoteAll(holders.map(({ terms }) => terms[0]!));
  return `Both sides give the ${quote(key)} ${quote(value)} to an item: ${names}. Choose the item that keeps it, and see that the other has a new id.`;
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
