/** Which list of one version of a file has become which of another. */
import type { Dataset } from '../engine/dataset/dataset';
import { ownersOf } from '../model/catalog';
import { nameOf } from '../model/item';

/** So many of a list's names tell which list it is. */
const NAMES_SAMPLED = 50;

/** Each list with its other version, if there is one. A list may have changed its key, as when one before it in an array goes. */
export function pairLists(
  olds: readonly Dataset[],
  news: readonly Dataset[],
): [old: Dataset | undefined, fresh: Dataset | undefined][] {
  if (olds.length === 1 && news.length === 1) return [[olds[0], news[0]]];
  const predecessors = new Map<Dataset, Dataset>();
  const left = new Set(olds);
  const candidates = olds.flatMap((old) => {
    const names = firstNamesOf(old);
    return news.map((fresh) => ({
      old,
      fresh,
      isInPlace: old.info.list === fresh.info.list,
      // A key that is a word says which list it is, whatever has become of its items. An index does not.
      isNamedSo: old.info.list === fresh.info.list && !/\/\d+(?:\/|$)/.test(old.info.list),
      share: names.filter((name) => ownersOf(fresh, name).length > 0).length / Math.max(names.length, 1),
    }));
  });
  const likeliestFirst = candidates
    .filter(({ isInPlace, share }) => isInPlace || share > 0)
    .sort(
      (a, b) =>
        Number(b.isNamedSo) - Number(a.isNamedSo) ||
        b.share - a.share ||
        Number(b.isInPlace) - Number(a.isInPlace),
    );
  for (const { old, fresh } of likeliestFirst)
    if (!predecessors.has(fresh) && left.delete(old)) predecessors.set(fresh, old);
  return [
    ...news.map((fresh): [Dataset | undefined, Dataset] => [predecessors.get(fresh), fresh]),
    ...Array.from(left, (old): [Dataset, undefined] => [old, undefined]),
  ];
}

function firstNamesOf(dataset: Dataset): string[] {
  const names: string[] = [];
  for (const entry of dataset.refs()) if (names.push(nameOf(entry)) === NAMES_SAMPLED) break;
  return names;
}
