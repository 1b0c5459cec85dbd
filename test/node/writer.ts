/**
 * A process that runs a command, or `save PATH TERM SYNONYM` with the library. Like a slow disk, it stops inside its
 * first rename onto or away from a path that ends in $STALL_AT, until its standard input is closed.
 */
import fs from 'node:fs';
import { load, save } from '../../src';
import { COMMANDS } from '../../src/cli/commands';
import { run } from '../../src/cli/program';
import { Terminal } from '../../src/cli/terminal';

const { renameSync } = fs;
fs.renameSync = (...paths) => {
  if (paths.some((path) => path.endsWith(process.env.STALL_AT))) {
    fs.renameSync = renameSync;
    fs.writeSync(1, 'stalled');
    fs.readFileSync(0);
  }
  renameSync(...paths);
};

async function main([command, ...args]) {
  if (command !== 'save')
    return run(COMMANDS, [command, ...args], new Terminal(process.stdout, process.stderr));
  const list = await load(args[0]);
  list.addSynonym(args[1], args[2]);
  await save(list, args[0]);
  return 0;
}

void main(process.argv.slice(2)).then((code) => (process.exitCode = code));
