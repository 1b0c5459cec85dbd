/** What a format with no room for it has to leave out. Each gives phrases, or none if there is nothing to lose. */
import { count, quote, quoteAll } from '../base/wording';
import { forEach, type Work } from '../base/work';
import type { Block } from '../model/block';
import type { Contents } from '../model/contents';
import { isRecord } from '../model/record';
import { commentsIn } from './json/syntax/container';

export function attributeKeysOf({ items }: Pick<Contents, 'items'>): string[] {
  const keys = new Set<string>();
  for (const { attributes } of items) for (const key of attributes.keys()) keys.add(key);
  return [...keys];
}

export function attributeLosses(contents: Contents): string[] {
  const keys = attributeKeysOf(contents);
  return keys.length > 0 ? [`the attribute${keys.length > 1 ? 's' : ''} ${quoteAll(keys)}`] : [];
}

/** Where an item has a record for each context, its copy has only the values on which those agree. */
export function disputedLosses(blocks: readonly Block[], records: string): string[] {
  const disputed = new Set<string>();
  for (const record of blocks) {
    if (!isRecord(record) || record.entry === record) continue;
    for (const key of record.attributes.keys()) if (!record.entry.attributes.has(key)) disputed.add(key);
  }
  return disputed.size > 0 ? [`${quoteAll([...disputed])} where the ${records} of an item differ`] : [];
}

/** `readsBackAs` is the kind that the new file will have. */
export function metadataLosses({ kind, ignoreCase, members }: Contents, readsBackAs: string): string[] {
  return [
    ...(kind === readsBackAs ? [] : [`the kind ${quote(kind)}`]),
    ...(ignoreCase ? ['the setting "ignoreCase"'] : []),
    ...[...members.keys()].map((key) => `the top-level key ${quote(key)}`),
  ];
}

/** For a copy whose readers take items with a term in common for one. */
export function sharedCasLosses({ sharedCas = [] }: Contents): string[] {
  return sharedCas.length > 0
    ? [`that items share ${quoteAll(sharedCas)} on purpose: what reads the copy will join them`]
    : [];
}

export function* commentLosses({ comments, items }: Contents): Work<string[]> {
  let amount = comments.length;
  yield* forEach(items, ({ originals = [] }) => {
    for (const { text } of originals) amount += commentsIn(text).length;
  });
  return amount > 0 ? [count(amount, 'comment')] : [];
}

/** For a copy that is rules and nothing else. */
export function* ruleLosses(contents: Contents): Work<string[]> {
  return [
    ...metadataLosses(contents, 'SynList'),
    ...attributeLosses(contents),
    ...sharedCasLosses(contents),
    ...(yield* commentLosses(contents)),
  ];
}
