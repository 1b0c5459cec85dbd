import { errorCode } from '../node/system-error';
import { afterSignals, tidyUpOnSignals } from '../node/write/signals';
import type { CliCommand } from './command';
import { ExitCode } from './exit-code';
import { run } from './program';
import { Terminal } from './terminal';

/** Runs the one of `commands` that this process was started for, and ends the process. */
export function start(commands: readonly CliCommand[]): void {
  const terminal = new Terminal(process.stdout, process.stderr);
  tidyUpOnSignals();

  process.stdout.on('error', (error: Error) => {
    if (errorCode(error) === 'EPIPE' && terminal.mayBeCutShort) process.exit(ExitCode.done);
    const cause = errorCode(error) === 'EPIPE' ? 'the pipe was closed' : error.message;
    terminal.complain(`The output could not be written to its end: ${cause}.`);
    process.exit(ExitCode.couldNotRun);
  });
  // With standard error gone there is nobody left to tell.
  process.stderr.on('error', () => undefined);

  void run(commands, process.argv.slice(2), terminal).then(async (code) => {
    await afterSignals();
    process.exitCode = code;
    // Left to end by itself, Node would first collect the garbage of a large dataset. A failed write ends it above.
    process.stdout.write('', (error) => error ?? process.stderr.write('', () => process.exit()));
  });
}
