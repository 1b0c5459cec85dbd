import { lstatSync, readlinkSync, statSync } from 'node:fs';
import { errorCode } from './system-error';

/** Where a link points, if there is nothing there. */
export function missingTargetOf(path: string): string | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink() && leadsNowhere(path)
      ? readlinkSync(path)
      : undefined;
  } catch {
    // A path through a file or a closed folder is no link that could be seen.
    return undefined;
  }
}

function leadsNowhere(link: string): boolean {
  try {
    return !statSync(link, { throwIfNoEntry: false });
  } catch (error) {
    return errorCode(error) === 'ELOOP' || errorCode(error) === 'ENOTDIR';
  }
}
