import { Option } from 'commander';
import { quote } from '../base/wording';
import type { CommandOptions } from '../library/commands/options';
import { UsageError } from '../model/errors';
import type { ExitCode } from './exit-code';
import type { Terminal } from './terminal';

export interface CliCommand<Flags = object> {
  /** The name and the arguments, in commander's notation. */
  readonly usage: string;
  readonly summary: string;
  readonly example: string;
  readonly options: readonly Option[];
  /** Another program gives its arguments, so none after the first is an option, whatever it begins with. */
  readonly takesOnlyOperands?: boolean;
  /** Returning nothing means that it is done. */
  run(terminal: Terminal, args: readonly string[], flags: Flags): Promise<ExitCode | undefined>;
}

/** Calls a function of the library. It gives the result, and what else is needed to print that as text. */
export async function withDetails<Result, Details>(
  terminal: Terminal,
  call: (options: CommandOptions<Details>) => Promise<Result>,
): Promise<[Result, Details]> {
  let details: Details | undefined;
  const result = await call({ ...terminal.listeners, onDetails: (given: Details) => (details = given) });
  return [result, details!];
}

export const LIST = new Option(
  '--list <key>',
  'which list, in a file with several: its key or its JSON Pointer',
);

export function formatOption(...formats: [usual: string, ...others: string[]]): Option {
  return new Option('--format <format>', 'how to print the result').choices(formats).default(formats[0]);
}

/** `key=value`, split at the first `=`. `form` shows the user what was expected. */
export function splitAssignment(text: string, form: string): [key: string, value: string] {
  const at = text.indexOf('=');
  if (at < 1) throw new UsageError(`Expected ${form}, not ${quote(text)}.`);
  return [text.slice(0, at), text.slice(at + 1)];
}
