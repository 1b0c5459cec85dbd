/** Globs as Git reads them, with `{a,b}` besides. Each is relative to one folder, and matches all below what it matches. */
import ignore, { type Ignore } from 'ignore';
import { ensure } from './collections';

/** Each pair of braces multiplies the patterns that a glob stands for. */
export const MOST_ALTERNATIVES = 1000;
/** A matcher remembers every path that it was asked about, so it is not kept for ever. */
const MATCHES_REMEMBERED = 50_000;
/** An escaped character, or else innermost braces with a comma in them. */
const BRACES = /\\.|\{((?:\\.|[^\\{},])*,(?:\\.|[^\\{}])*)\}/g;
const WILDCARD = /^(?:\\.|[^\\])*?[*?[{]/;

/** Each dataset reads its configuration anew, and compiling a glob costs far more than a match. */
const compiled = new Map<string, Ignore>();
let matchesMade = 0;

export function matchesGlob(glob: string, path: string): boolean {
  if (++matchesMade % MATCHES_REMEMBERED === 0) compiled.clear();
  return path !== '' && ensure(compiled, glob, () => compile(glob)).ignores(path);
}

/**
 * The pattern that selects a relative path, or a folder above it. As in `.gitignore`, the last one that matches
 * decides, and a `!` before it takes the path out again.
 */
export function selectingPattern(patterns: readonly string[], path: string): string | undefined {
  const last = patterns.findLast((pattern) => matchesGlob(pattern.replace(/^!?(?:\.?\/)?/, ''), path));
  return last?.startsWith('!') ? undefined : last;
}

/** The path that all of a pattern's matches are at or below, and how many steps further they can lie. */
export function reachOf(pattern: string): { base: string; depth: number } {
  const steps = pattern.replace(/^\.?\/|\/$/g, '').split('/');
  const first = steps.findIndex((step) => WILDCARD.test(step));
  const [plain, wild] = first < 0 ? [steps, []] : [steps.slice(0, first), steps.slice(first)];
  const isDeep = wild.length === 0 || wild.some((step) => step.includes('**'));
  return { base: plain.join('/').replace(/\\(.)/g, '$1'), depth: isDeep ? Infinity : wild.length };
}

/** The pattern that matches this path alone. */
export function exactGlob(path: string): string {
  return path.replace(/[*?[\]{}\\]|^!/g, '\\$&');
}

/** The globs without braces that a glob stands for. It stops once it has more than `MOST_ALTERNATIVES`. */
export function alternativesOf(glob: string): string[] {
  const globs = new Set([glob]);
  for (const each of globs) {
    const braces = [...each.matchAll(BRACES)].find(([, inside]) => inside !== undefined);
    if (!braces || globs.size > MOST_ALTERNATIVES) continue;
    const [before, after] = [each.slice(0, braces.index), each.slice(braces.index + braces[0].length)];
    globs.delete(each);
    for (const choice of braces[1]!.split(/(?<!\\),/)) globs.add(before + choice + after);
  }
  return [...globs];
}

function compile(glob: string): Ignore {
  const lines = alternativesOf(glob)
    .filter((each) => each !== '')
    // A folder that is a dataset goes with its contents, and `**.csv` is how many people write `**/*.csv`.
    .map((each) => each.replace(/(?<=.)\/(?:\*\*)?$/, '').replace(/^\*\*(?=[^/*])/, '**/*'))
    // A name such as `lists [2024]` also means itself.
    .flatMap((each) => [each, each.replace(/(?<!\\)[[\]]/g, '\\$&')])
    .map((each) => `/${each.replace(/(?<!\\) $/, '\\ ')}`);
  return ignore({ ignoreCase: false, allowRelativePaths: true }).add([...new Set(lines)]);
}
