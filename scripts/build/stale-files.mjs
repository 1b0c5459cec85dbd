import { readdirSync, rmSync } from 'node:fs';
import { join, sep } from 'node:path';

/**
 * Removes all from a folder but the files and folders that are `kept`, so that nothing of an earlier build is packed.
 * Emptying it before the build would take the bundles away from a test or an editor that is running them.
 */
export function removeStaleFiles(folder, kept) {
  for (const name of readdirSync(folder)) {
    const path = join(folder, name);
    if (kept.includes(path)) continue;
    if (kept.some((other) => other.startsWith(path + sep))) removeStaleFiles(path, kept);
    else rmSync(path, { recursive: true, force: true });
  }
}
