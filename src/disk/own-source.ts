import { existsSync } from 'node:fs';
import { covers, DIRECTORY } from '../dataset/location';
import { baseName, parentPath } from '../dataset/paths';
import type { Source } from '../dataset/sources/source';
import { isItemFolder } from '../formats/directory/file-names';
import { realPath, realPlace } from './real-path';

/** Whether the path is the source's own, under whatever name. */
export function isPathOf(source: Source, path: string): boolean {
  return realPath(path) === realPath(source.path);
}

/** Whether what is written at the path would replace a part of a directory dataset, or be read as one. */
export function leadsInto(source: Source, path: string): boolean {
  if (source.format !== DIRECTORY) return false;
  const location = { path: realPath(source.path), format: DIRECTORY };
  const isPart = (place: string): boolean =>
    covers(location, place) || (parentPath(place) === location.path && isItemFolder(baseName(place)));
  const target = realPath(path);
  return (
    isPart(target) ||
    isPart(realPlace(path)) ||
    (existsSync(target) && [...source.files()].some((file) => realPath(file.path) === target))
  );
}
