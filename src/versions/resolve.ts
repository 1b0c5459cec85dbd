import { eolOf } from '../base/text-edit';
import type { Work } from '../base/work';
import { type FileContent, plainText } from '../model/files';
import { hunksIn, versionIn } from './conflicted-text';
import { mergeFile, type MergeRequest, type MergeResult } from './merge';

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
  let result: MergeResult | undefined;
  for (const base of bases) {
    if (base !== undefined && result?.type !== 'merged')
      result = yield* mergeFile({ path, open, base: version(base), ours, theirs });
  }
  return result;
}
