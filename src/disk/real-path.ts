import { realpathSync } from 'node:fs';
import { baseName, joinPath, parentPath } from '../dataset/paths';
import { absolutePath } from './disk-files';

/** Where a path leads, through links and in the case that the disk has. It need not exist yet. */
export function realPath(path: string): string {
  try {
    return absolutePath(realpathSync.native(path));
  } catch {
    return parentPath(path) === path ? path : realPlace(path);
  }
}

/** Like `realPath`, but of a link it is where the link itself lies. */
export function realPlace(path: string): string {
  return joinPath(realPath(parentPath(path)), baseName(path));
}
