import { readdirSync } from 'node:fs';
import { sep } from 'node:path';

/** All that is below a folder, sorted, and with forward slashes on every system. */
export function pathsBelow(folder) {
  return readdirSync(folder, { recursive: true })
    .map((path) => path.replaceAll(sep, '/'))
    .sort();
}
