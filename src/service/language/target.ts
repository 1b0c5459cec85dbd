import { sameValue } from '../../base/json-value';
import type { Span } from '../../base/text-edit';
import { cursorAt } from '../../engine/dataset/cursor';
import type { Dataset } from '../../engine/dataset/dataset';
import type { Source } from '../../engine/dataset/source';
import { type Place, placeIn } from '../../model/catalog';
import { nameOf } from '../../model/item';
import type { Entry } from '../../model/record';
import { parentOf } from '../../model/tree';

/** The term that some text stands for, in its own item. For a `parent`, that is another entry than the text's. */
export interface Target extends Place<Entry> {
  readonly dataset: Dataset;
  /** The text itself. */
  readonly origin: Span;
}

export function targetAt(source: Source, path: string, offset: number): Target | undefined {
  const cursor = cursorAt(source, path, offset);
  if (!cursor?.term || cursor.term.text.trim() === '') return undefined;
  const { dataset, entry, term } = cursor;
  const origin = { start: term.start, end: term.end };
  if (!term.isParent) return { dataset, origin, ref: entry, term: term.text };
  const parent = parentOf(dataset, entry);
  return parent && { dataset, origin, ...placeIn(dataset, parent, term.text) };
}

/** An edit replaces the entries that it touches. This finds the one that has taken an old one's place. */
export function successorOf(dataset: Dataset, old: Entry, term = nameOf(old)): Entry | undefined {
  const owners = dataset.ownersOfKey(dataset.policy.keyOf(term));
  if (owners.includes(old)) return old;
  const candidates = owners.length > 1 ? owners.filter(({ terms }) => sameValue(terms, old.terms)) : owners;
  return candidates.length === 1 ? candidates[0] : undefined;
}
