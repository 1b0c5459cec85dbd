import { shifted } from '../../base/text-edit';
import { type CancellationToken, isTimeToPause, type Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import type { FileSpan } from '../../model/block';
import { bodySpan, parentPlaceOf, termSpan } from '../../model/entry';
import type { Entry } from '../../model/record';
import { childrenOf } from '../../model/tree';
import type { Registry } from '../live/registry';
import type { Position, Range, UriRange } from '../workspace';
import { type DocumentContext, readDocument, targetIn, targetOf } from './request';

const MOST_REFERENCES = 1000;

export interface Definition {
  /** The text that was asked about. */
  readonly origin: Range;
  readonly name: UriRange;
  /** The whole item, in the file of its name. */
  readonly item: Range;
}

/** A term is defined by its item's name. */
export async function definition(
  registry: Registry,
  uri: string,
  position: Position,
): Promise<Definition | undefined> {
  const target = await targetOf(registry, uri, position);
  if (!target) return undefined;
  const { live, ref, range } = target;
  const name = termSpan(ref, 0);
  return {
    origin: range,
    name: live.locationOf(name.file, name),
    item: live.rangeOf(name.file, bodySpan(ref)),
  };
}

export function references(
  registry: Registry,
  uri: string,
  position: Position,
  token?: CancellationToken,
): Promise<UriRange[] | undefined> {
  function* find(context: DocumentContext): Work<UriRange[] | undefined> {
    const target = targetIn(context, position);
    const spans = target && (yield* referencesTo(target.dataset, target.ref, MOST_REFERENCES));
    return spans?.map((span) => context.live.locationOf(span.file, span));
  }
  return readDocument(registry, uri, find, token);
}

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

  const spans: FileSpan[] = [];
  let steps = 0;
  for (const record of [...owners].flatMap(({ records }) => records)) {
    for (const [at, term] of record.terms.entries()) {
      if (keys.has(keyOf(term))) spans.push(termSpan(record, at));
      if (spans.length === limit) return spans;
      if (isTimeToPause(++steps)) yield;
    }
  }
  for (const child of childrenOf(dataset, entry).slice(0, limit - spans.length)) {
    const { record, ...span } = parentPlaceOf(child)!;
    spans.push({ file: record.file, ...shifted(span, record.start) });
  }
  return spans;
}
