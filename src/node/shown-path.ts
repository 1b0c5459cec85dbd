import { isAbsolute, relative, sep } from 'node:path';

/** Relative if it lies below the working folder. With forward slashes on Windows too, as a diff needs them. */
export function shownPath(path: string): string {
  const near = relative(process.cwd(), path);
  const shown = near.split(sep)[0] === '..' || isAbsolute(near) ? path : near || '.';
  return shown.replaceAll(sep, '/');
}
