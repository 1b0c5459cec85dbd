import ignore, { type Ignore } from 'ignore';
import { pathWithin } from '../base/paths';

/** As VS Code's own search reads them: the later one has the last word. */
export const IGNORE_FILES = ['.gitignore', '.ignore'];

/** The ignore files that bear on one folder's entries. */
export class IgnoreRules {
  /** The nearest comes first. */
  constructor(
    private readonly levels: readonly { readonly folder: string; readonly patterns: Ignore }[] = [],
  ) {}

  /** With the text of an ignore file that lies in `folder`. */
  with(folder: string, text: string): IgnoreRules {
    const patterns = ignore({ ignoreCase: false, allowRelativePaths: true });
    for (const line of text.split(/\r?\n/)) {
      try {
        patterns.add(line);
      } catch {
        // To Git, a malformed pattern matches nothing.
      }
    }
    return new IgnoreRules([{ folder, patterns }, ...this.levels]);
  }

  /** For a folder that is not ignored. A file that would ignore it has been overruled, for all that is in it too. */
  inside(folder: string): IgnoreRules {
    return new IgnoreRules(
      this.levels.filter((level) => !level.patterns.ignores(`${pathWithin(level.folder, folder)!}/`)),
    );
  }

  ignores(path: string, isFolder: boolean): boolean {
    for (const { folder, patterns } of this.levels) {
      const { ignored, unignored } = patterns.test(pathWithin(folder, path)! + (isFolder ? '/' : ''));
      if (ignored || unignored) return ignored;
    }
    return false;
  }
}
