import { eolOf } from '../base/text-edit';
import type { Work } from '../base/work';
import type { Source } from '../engine/dataset/source';
import { type FileContent, plainText } from '../model/files';
import type { Problem } from '../model/problem';
import { hunksIn, versionIn } from './conflicted-text';
import { mergeFile, type MergeRequest, type MergeResult } from './merge';
import { KnownErrors } from './merge/new-errors';

/**
 * Merges by items what Git has left in conflict. Both sides are taken from the text, so that what the user has changed
 * since stays. `undefined` if there is no base: none in the markers, and no `storedBase`.
 */
export function* resolveByItems(
  { path, open }: Pick<MergeRequest, 'path' | 'open'>,
  content: FileContent,
  storedBase: string | undefined,
): Work<MergeResult | undefined> {
  const { text, encoding, hasBom } = content;
  const hunks = hunksIn(text);
  const version = (of: string): FileContent => ({ ...plainText(of), encoding, hasBom });
  const [ours, theirs] = [version(versionIn(text, hunks, 'ours')), version(versionIn(text, hunks, 'theirs'))];
  const bases = [
    // Git may have changed the line ends in checking the file out.
    storedBase?.replace(/\r?\n/g, eolOf(text) ?? '\n'),
    hunks.every(({ base }) => base !== undefined) ? versionIn(text, hunks, 'base') : undefined,
  ];
  const markers = hunks[0] && { size: hunks[0].size, showsBase: hunks[0].base !== undefined };
  let result: MergeResult | undefined;
  for (const base of bases) {
    if (base !== undefined && result?.type !== 'merged')
      result = yield* mergeFile({ path, open, base: version(base), ours, theirs, markers });
  }
  return result;
}

/**
 * The errors and shared terms that a merged file has and its base had not. Git may have made them outside its markers, where both sides
 * seem to have them. Without a `storedBase`, nothing shows that an error is old.
 */
export function* errorsSinceBase(
  open: MergeRequest['open'],
  merged: FileContent,
  storedBase: string | undefined,
): Work<{ source: Source; errors: Problem[] }> {
  const known = new KnownErrors();
  const { encoding, hasBom } = merged;
  if (storedBase) known.learnLater(yield* open({ ...plainText(storedBase), encoding, hasBom }));
  const source = yield* open(merged);
  return { source, errors: yield* known.conflictsIn(source) };
}
