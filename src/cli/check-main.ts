// Hooks run `check` at every commit, so it has a bundle without the other commands, which is a third less to parse.
// Splitting one bundle into chunks would gain far less: linking them takes most of the time that it saves.
import { check } from './commands/check';
import { start } from './start';

start([check]);
