import { existsSync } from 'node:fs';
import { join, parse, sep } from 'node:path';
import picomatch from 'picomatch';
import { isNeverSearched } from '../base/paths';
import { count, quote } from '../base/wording';
import { diskFiles } from '../node/disk-files';
import { UsageError } from './exit-code';

const WILDCARD = /[*?]|\[.+\]|\{.*,.*\}/;
const SEPARATORS = sep === '/' ? /\/+/ : /[\\/]+/;

interface Parameter {
  name(): string;
  readonly variadic: boolean;
}

/** Shells on Windows leave `lists/*.json` to the program. Only a PATH is expanded: a term may hold any character. */
export async function expandPatterns(
  args: readonly string[],
  parameters: readonly Parameter[],
): Promise<string[]> {
  const expansions: string[][] = [];
  for (const [position, argument] of args.entries()) {
    const parameter = parameters[position] ?? parameters.at(-1);
    const paths = parameter?.name() === 'path' ? await pathsFor(argument) : [argument];
    if (paths.length > 1 && !parameter?.variadic)
      throw new UsageError(
        `${quote(argument)} matches ${count(paths.length, 'path')}, and this command takes one.`,
      );
    expansions.push(paths);
  }
  return expansions.flat();
}

export async function pathsFor(argument: string): Promise<string[]> {
  if (!WILDCARD.test(argument) || existsSync(argument)) return [argument];
  const { root } = parse(argument);
  const segments = argument.slice(root.length).split(SEPARATORS);
  const matches = new Set<string>();
  for await (const path of matchesBelow(root || '.', segments)) matches.add(path);
  if (matches.size === 0) throw new UsageError(`No file or folder matches ${quote(argument)}.`);
  return [...matches].sort();
}

/** One name at a time, so that only the folders that the pattern leads through are read. */
async function* matchesBelow(path: string, segments: readonly string[]): AsyncGenerator<string> {
  const [segment, ...rest] = segments;
  if (segment === undefined) {
    yield path;
    return;
  }
  if ((await diskFiles.typeOf(path)) !== 'folder') return;

  // A folder such as `lists [2024]` means itself.
  const literal = join(path, segment);
  if (existsSync(literal)) yield* matchesBelow(literal, rest);
  else if (WILDCARD.test(segment)) yield* matchesOfWildcard(path, segment, rest);
}

async function* matchesOfWildcard(
  path: string,
  segment: string,
  rest: readonly string[],
): AsyncGenerator<string> {
  const isDeep = segment === '**';
  if (isDeep) yield* matchesBelow(path, rest);
  const fits = matcherFor(segment);
  for (const { name, isLink } of await diskFiles.list(path)) {
    // Links may form a loop.
    if (!fits(name) || isNeverSearched(name) || (isDeep && isLink)) continue;
    yield* matchesBelow(join(path, name), isDeep ? [segment, ...rest] : rest);
  }
}

/** As in a shell, a wildcard matches no leading dot, and parentheses mean themselves. */
function matcherFor(segment: string): (name: string) => boolean {
  return picomatch(segment.replace(/[()|"]/g, '\\$&'), {
    nonegate: true,
    windows: false,
    nocase: process.platform === 'win32',
  });
}
