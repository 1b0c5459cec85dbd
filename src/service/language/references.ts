import { shifted } from '../../base/text-edit';
import { isTimeToPause, type Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import type { FileSpan } from '../../model/block';
import { parentPlaceOf, termSpan } from '../../model/entry';
import type { Entry } from '../../model/record';
import { childrenOf } from '../../model/tree';

/** An item's terms, then the same terms in other items, then each `parent` that refers to it. */
export function* referencesTo(dataset: Dataset, entry: Entry, limit: number): Work<FileSpan[]> {
  const { keyOf } = dataset.policy;
  const keys = new Set(entry.terms.map(keyOf));
  keys.delete('');
  const owners = new Set([entry]);
  for (const key of keys) {
    for (const owner of dataset.ownersOfKey(key).slice(0, limit - owners.size + 1)) owners.add(owner);
    if (owners.size >= limit) break;
  }

  const references: FileSpan[] = [];
  let steps = 0;
  for (const record of [...owners].flatMap(({ records }) => records)) {
    for (const [at, term] of record.terms.entries()) {
      if (keys.has(keyOf(term))) references.push(termSpan(record, at));
      if (references.length === limit) return references;
      if (isTimeToPause(++steps)) yield;
    }
  }
  for (const child of childrenOf(dataset, entry).slice(0, limit - references.length)) {
    const { record, ...span } = parentPlaceOf(child)!;
    references.push({ file: record.file, ...shifted(span, record.start) });
  }
  return references;
}
