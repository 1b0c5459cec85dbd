import { realpathSync } from 'node:fs';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { baseName, joinPath, parentPath } from '../base/paths';

/** The path as the file system spells it, with every link followed. What does not exist keeps its name, in its real folder. */
export function realPath(path: string): string {
  return resolved(resolve(path)).replaceAll(sep, '/');
}

/** Like `realPath`, but of a link it is where the link itself lies. */
export function realPlace(path: string): string {
  return joinPath(realPath(parentPath(path)), baseName(path));
}

function resolved(path: string): string {
  try {
    // Only the native call gives the stored case of each name, and of a drive letter.
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(resolved(dirname(path)), basename(path));
  }
}
