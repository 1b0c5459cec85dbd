import { existsSync } from 'node:fs';
import { baseName, parentPath } from '../../base/paths';
import type { FileSet } from '../../dataset/file-set';
import { covers } from '../../project/location';
import { realPath, realPlace } from '../real-path';

/** Whether the path is the source's own, under whatever name. */
export function isPathOf(source: FileSet, path: string): boolean {
  return realPath(path) === realPath(source.path);
}

/** Whether what is written at the path would replace a part of a directory dataset, or be read as one. */
export function leadsInto(source: FileSet, path: string): boolean {
  const { folder } = source.format;
  if (!folder) return false;
  const location = { path: realPath(source.path), format: source.format };
  const isPart = (place: string): boolean =>
    covers(location, place) || (parentPath(place) === location.path && folder.holdsItems(baseName(place)));
  const target = realPath(path);
  return (
    isPart(target) ||
    isPart(realPlace(path)) ||
    (existsSync(target) && [...source.files()].some((file) => realPath(file.path) === target))
  );
}
