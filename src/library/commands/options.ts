import { UsageError } from '../../model/errors';
import { absolutePath } from '../../node/disk-files';
import type { OpenPathOptions } from '../../node/open-path';
import type { CallOptions, Monitor } from '../calls/monitor';
import { callback, CALLING, openingOf, type Parsers, type ReadingOptions, text } from '../calls/options';

export interface CommandOptions<Details> extends CallOptions {
  /** @internal What the command line will print. Only JSON needs the changes of an edit, which take long to find. */
  readonly format?: string;
  /** @internal Gets what the command line needs, beyond the result, to print text. */
  readonly onDetails?: (details: Details) => void;
}

export const COMMAND: Parsers<CommandOptions<never>> = { ...CALLING, format: text, onDetails: callback };

/** An empty path would mean the working folder. */
export function expectPaths(...paths: readonly unknown[]): void {
  if (paths.length === 0 || paths.some((path) => typeof path !== 'string' || path === ''))
    throw new UsageError('A path is missing. Give it as a string.');
}

export function openOptionsOf(options: ReadingOptions, monitor: Monitor): OpenPathOptions {
  const [stopWords, reference] = [options.stopWords, options.reference].map((path) =>
    path === undefined ? undefined : absolutePath(path),
  );
  return openingOf({ ...options, stopWords, reference }, monitor);
}
