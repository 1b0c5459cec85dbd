import { reachOf, selectingPattern } from '../../base/globs';
import { isNeverSearched, joinPath, pathWithin, resolvePath } from '../../base/paths';
import type { Files, FolderEntry } from '../../model/files';

/**
 * The one walk through a tree of folders. It yields files of one folder at a time, nearest first. Links come last, so
 * that a file is met by its own name if it has one here. `entriesOf` lists a folder, less what is to be passed over.
 */
export async function* walk(
  start: string,
  entriesOf: (folder: string) => Promise<readonly FolderEntry[]>,
): AsyncGenerator<string[]> {
  const rounds = [[start]];
  for (const folders of rounds) {
    const links: Record<FolderEntry['type'], string[]> = { file: [], folder: [] };
    for (const folder of folders) {
      const own: typeof links = { file: [], folder: folders };
      for (const { name, type, isLink } of await entriesOf(folder))
        if (!isNeverSearched(name)) (isLink ? links : own)[type].push(joinPath(folder, name));
      if (own.file.length > 0) yield own.file;
    }
    for (const link of links.file) yield [link];
    if (links.folder.length > 0) rounds.push(links.folder);
  }
}

/** The files that patterns select, in order. It looks only into the folders where they could be, and follows no link to one. */
export async function filesMatching(
  files: Files,
  folder: string,
  patterns: readonly string[],
): Promise<string[]> {
  const candidates: string[][] = [];
  for (const { base, depth } of patterns.filter((pattern) => !pattern.startsWith('!')).map(reachOf)) {
    const start = resolvePath(folder, base);
    const entriesOf = async (path: string): Promise<FolderEntry[]> => {
      const isDeepest = (path === start ? 0 : pathWithin(start, path)!.split('/').length) + 1 >= depth;
      return (await files.list(path)).filter(({ type, isLink }) => type === 'file' || !(isDeepest || isLink));
    };
    const type = await files.typeOf(start);
    if (type === 'file') candidates.push([start]);
    else if (type) for await (const paths of walk(start, entriesOf)) candidates.push(paths);
  }
  return [...new Set(candidates.flat())]
    .filter((path) => selectingPattern(patterns, pathWithin(folder, path) ?? '') !== undefined)
    .sort();
}
