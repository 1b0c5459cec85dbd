/** Deciding a conflict may remove a record or write it anew, and must not take a comment along that is not in dispute. */
import { groupBy } from '../../base/collections';
import type { TextEdit } from '../../base/text-edit';
import type { Format } from '../../model/format';
import type { FileRecord } from '../../model/record';
import { byVersion } from '../sides';
import { type Cluster, recordsOf, termsOf } from './clusters';

export interface KeptComment {
  readonly text: string;
  /** Those of the record that it stood in. */
  readonly terms: readonly string[];
  /** Both sides have it, so it outlasts that record. */
  readonly isShared: boolean;
}

/** The comments that both sides have, and those of the items that one side has added. */
export function undisputedComments(cluster: Cluster, format: Format): KeptComment[] {
  const kept = new Map<string, KeptComment>();
  const oldTerms = termsOf(cluster.base);
  const has = (records: readonly FileRecord[], comment: string): boolean =>
    records.some(({ text }) => text.includes(comment));
  const { base, ours, theirs } = byVersion((version) => recordsOf(cluster[version]));
  for (const record of [...ours, ...theirs]) {
    const { terms } = record;
    for (const text of format.commentsOf?.(record) ?? []) {
      const isShared = has(ours, text) && has(theirs, text);
      if (isShared || (!has(base, text) && !terms.some((term) => oldTerms.has(term))))
        kept.set(text, { text, terms, isShared });
    }
  }
  return [...kept.values()];
}

/** The edits that put each comment which the file has lost above the one of `records` that is nearest to it. */
export function restoringComments(
  comments: readonly KeptComment[],
  records: readonly FileRecord[],
  { splicing }: Format,
  eol: string,
): TextEdit[] {
  const [first] = records;
  if (!first || !splicing) return [];
  // A comment that heads a group stays in its place when its record goes, and so is found elsewhere in the file.
  const lost = comments.filter(({ text }) =>
    [records, first.file.blocks].every((blocks) => !blocks.some((block) => block.text.includes(text))),
  );
  const holderOf = ({ terms, isShared }: KeptComment): FileRecord | undefined =>
    records.find((record) => record.terms.some((term) => terms.includes(term))) ??
    (isShared ? first : undefined);
  return [...groupBy(lost, holderOf)].flatMap(([record, own]) => {
    if (!record) return [];
    const { start, bodyStart } = record;
    const texts = own.map(({ text }) => text);
    const text = splicing.withComments(record.text.slice(0, bodyStart), texts, eol);
    return { start, end: start + bodyStart, text };
  });
}
