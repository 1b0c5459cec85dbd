import picomatch from 'picomatch';
import { joinPath } from './paths';

/** Compiling a glob costs as much as a thousand matches, and each dataset reads its configuration anew. */
const compiled = new Map<string, (path: string) => boolean>();

export function matchesGlob(glob: string, path: string): boolean {
  let matcher = compiled.get(glob);
  if (!matcher)
    compiled.set(glob, (matcher = picomatch(glob, { dot: true, windows: false, nonegate: true })));
  return matcher(path);
}

/**
 * The pattern that selects a relative path, or a folder above it. As in `.gitignore`, the last one that matches
 * decides, and a `!` before it takes the path out again.
 */
export function selectingPattern(patterns: readonly string[], path: string): string | undefined {
  const last = patterns.findLast((pattern) => {
    const glob = pattern.replace(/^!?(?:\.?\/)?/, '');
    return glob !== '' && (matchesGlob(glob, path) || matchesGlob(joinPath(glob, '**'), path));
  });
  return last?.startsWith('!') ? undefined : last;
}

/** The path that all of a pattern's matches are at or below, and how many steps further they can lie. */
export function reachOf(pattern: string): { base: string; depth: number } {
  const { base, glob } = picomatch.scan(pattern.replace(/^\.?\//, ''), { unescape: true });
  return { base, depth: glob === '' || glob.includes('**') ? Infinity : glob.split('/').length };
}

/** The pattern that matches this path alone. */
export function exactGlob(path: string): string {
  return path.replace(/[*?[\]{}()|\\]|^!/g, '\\$&');
}
