import { reachOf, selectingPattern } from '../../base/globs';
import { isNeverSearched, joinPath, pathWithin, resolvePath } from '../../base/paths';
import type { Files } from '../../model/files';

/** The files at or below a path, in order. Links to folders are not followed, since they may form a loop. */
export async function filesBelow(files: Files, root: string, depth = Infinity): Promise<string[]> {
  const type = await files.typeOf(root);
  if (type !== 'folder') return type ? [root] : [];
  const paths: string[] = [];
  const folders = [{ folder: root, level: 1 }];
  for (const { folder, level } of folders) {
    for (const entry of await files.list(folder)) {
      const path = joinPath(folder, entry.name);
      if (isNeverSearched(entry.name)) continue;
      if (entry.type === 'file') paths.push(path);
      else if (level < depth && !entry.isLink) folders.push({ folder: path, level: level + 1 });
    }
  }
  return paths.sort();
}

/** The files that patterns select, in order. It looks only into the folders where they could be. */
export async function filesMatching(
  files: Files,
  folder: string,
  patterns: readonly string[],
): Promise<string[]> {
  const found = new Set<string>();
  for (const { base, depth } of patterns.filter((pattern) => !pattern.startsWith('!')).map(reachOf)) {
    for (const path of await filesBelow(files, resolvePath(folder, base), depth))
      if (selectingPattern(patterns, pathWithin(folder, path) ?? '') !== undefined) found.add(path);
  }
  return [...found].sort();
}
