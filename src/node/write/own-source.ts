import { existsSync } from 'node:fs';
import { baseName, parentPath } from '../../base/paths';
import type { FileSet } from '../../engine/dataset/file-set';
import { covers, pathsOf } from '../../engine/project/location';
import { realPath, realPlace } from '../real-path';

/** Whether the path is the source's own, under whatever name. */
export function isPathOf(source: FileSet, path: string): boolean {
  return pathsOf(source).some((own) => realPath(own) === realPath(path));
}

/** Whether what is written at the path would replace a part of a dataset of several files, or be read as one. */
export function leadsInto(source: FileSet, path: string): boolean {
  const { folder } = source.format;
  if (!folder) return !source.isSingleFile && isPathOf(source, path);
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
