import { count, quote } from '../base/wording';
import { UsageError } from '../model/errors';
import { pathsFor } from '../node/patterns';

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
