import { Command, CommanderError } from 'commander';
import { description, version } from '../../package.json';
import type { ReadingOptions } from '../library/calls/options';
import { AttributeConflictError, SynListError, UnassignedValuesError } from '../model/errors';
import { DroppedValueError, FileError, UnfaithfulCopyError } from '../model/files';
import { shownPath } from '../node/shown-path';
import type { CliCommand } from './command';
import { ExitCode, exitCodeFor } from './exit-code';
import { expandPatterns } from './patterns';
import { harmless, type Terminal } from './terminal';

const DASH_ADVICE = 'Put -- before a term that begins with a dash.';
const FOOTER = `
A PATH is a dataset: a file or a directory. ${DASH_ADVICE}
Exit codes: 0 done, 1 errors found or the operation refused, 2 could not run.

Example:
  synlist check flowables.json`;

/** Never rejects: whatever goes wrong becomes one line and an exit code. */
export async function run(
  commands: readonly CliCommand[],
  args: readonly string[],
  terminal: Terminal,
): Promise<ExitCode> {
  let code: ExitCode = ExitCode.done;
  const program = new Command('synlist')
    .description(description)
    .version(version)
    // Else a term such as -Val would be taken for -V.
    .enablePositionalOptions()
    .addHelpText('after', FOOTER)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => terminal.output.write(text),
      outputError: (text, write) =>
        write(/unknown option '-[^-]/.test(text) ? `${text}${DASH_ADVICE}\n` : text),
      writeErr: (text) => terminal.errors.write(text.split('\n').map(harmless).join('\n')),
    });
  const named = commands.find(({ usage }) => usage.split(' ')[0] === args[0]);
  // Only the help, and the advice on a mistyped command, need them all.
  for (const definition of named ? [named] : commands) {
    const command = declare(program, definition).action(async () => {
      const flags = command.opts<ReadingOptions>();
      // Read together, all that a pattern matches is one dataset, and is found when that is opened.
      const operands = flags.together
        ? command.args
        : await expandPatterns(command.args, command.registeredArguments);
      code = (await definition.run(terminal, operands, flags)) ?? ExitCode.done;
    });
  }

  try {
    await program.parseAsync(withOptionsEnded(args, named), { from: 'user' });
    return code;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? ExitCode.done : ExitCode.couldNotRun;
    terminal.complain(messageFor(error));
    return exitCodeFor(error);
  } finally {
    terminal.clearProgress();
  }
}

function withOptionsEnded(args: readonly string[], command: CliCommand | undefined): readonly string[] {
  return command?.takesOnlyOperands && args.length > 2 && args[1] !== '--'
    ? args.toSpliced(1, 0, '--')
    : args;
}

function declare(program: Command, { usage, summary, options, example }: CliCommand): Command {
  const command = program
    .command(usage)
    .description(summary)
    .addHelpText('after', `\nExample:\n  ${example}`);
  for (const option of options) command.addOption(option);
  return command;
}

function messageFor(error: unknown): string {
  if (error instanceof UnfaithfulCopyError)
    return `${shownPath(error.path)}: ${error.objection} With --force, ${error.outcome}.`;
  if (error instanceof DroppedValueError)
    return `${shownPath(error.path)}: ${error.reason} With --force, those values are dropped.`;
  if (error instanceof FileError) return `${shownPath(error.path)}: ${error.reason}`;
  if (error instanceof AttributeConflictError)
    return [
      error.message,
      ...error.describeValues(),
      "To keep the first item's values and drop the others, pass --force.",
    ].join(' ');
  if (error instanceof UnassignedValuesError)
    return `${error.doubt} Choose with --values-to term or --values-to rest.`;
  return error instanceof SynListError ? error.message : `Unexpected failure: ${String(error)}`;
}
