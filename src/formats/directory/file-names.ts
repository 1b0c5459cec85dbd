import { foldPath } from '../../base/paths';
import { lowerKey } from '../../model/terms';

export const MANIFEST_FILE = 'synlist.json';
/** The manifest's key for the kind of list. */
export const KIND = 'kind';
export const IGNORE_CASE_FILE = 'ignoreCase';

const OTHER_FOLDER = '_';
/** At four bytes a character, this leaves room for a suffix within the usual 255 bytes. */
const LONGEST_STEM = 48;
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|(?:com|lpt)[\d¹²³])$/;

/** The name's first character, lower-cased, or `_` when that is no letter or digit. */
export function folderFor(name: string): string {
  return /^[\p{L}\p{Nd}]/u.exec(lowerKey(name))?.[0] ?? OTHER_FOLDER;
}

export function isItemFolder(name: string): boolean {
  return /^[^.]$/u.test(name.normalize('NFC'));
}

/** Whether a path, relative to the root, is where an item's file would be. */
export function isItemPath(path: string): boolean {
  const [folder = '', file = '', ...deeper] = path.split('/');
  return deeper.length === 0 && isItemFolder(folder) && isItemFile(file);
}

export function isItemFile(name: string): boolean {
  return /^[^.].*\.json$/is.test(name);
}

function stemFor(name: string): string {
  const words = name
    .normalize('NFC')
    .toLowerCase()
    .match(/[\p{L}\p{Nd}]+/gu) ?? ['item'];
  const stem = Array.from(words.join('-').slice(0, 2 * LONGEST_STEM))
    .slice(0, LONGEST_STEM)
    .join('');
  return WINDOWS_DEVICE.test(stem) ? `${stem}_` : stem.replace(/-$/, '');
}

/** Hands out paths, relative to the root, that are safe on Windows, macOS and Linux and that no file has yet. */
export class FileNamer {
  private readonly taken: Set<string>;
  private readonly nextNumber = new Map<string, number>();

  constructor(existing: Iterable<string>) {
    this.taken = new Set(Array.from(existing, foldPath));
  }

  /** The path that a name gets when nothing is in its way, without the ending. */
  static basePath(name: string): string {
    return `${folderFor(name)}/${stemFor(name)}`;
  }

  isTaken(path: string): boolean {
    return this.taken.has(foldPath(path));
  }

  free(path: string): void {
    this.taken.delete(foldPath(path));
  }

  pathFor(name: string): string {
    const base = FileNamer.basePath(name);
    for (let number = this.nextNumber.get(base) ?? 1; ; number++) {
      const path = number === 1 ? `${base}.json` : `${base}-${String(number)}.json`;
      if (this.isTaken(path)) continue;
      this.taken.add(foldPath(path));
      this.nextNumber.set(base, number + 1);
      return path;
    }
  }
}
