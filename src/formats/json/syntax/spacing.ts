import type { Spacing } from './container';

/** The spacing of `JSON.stringify`, for a container that is indented `depth` times. */
export function standardSpacing(depth: number, indent = '  ', eol = '\n'): Spacing {
  const inside = eol + indent.repeat(depth + 1);
  return { first: inside, between: inside, closing: eol + indent.repeat(depth) };
}
