import { COMMANDS } from './commands';
import { start } from './start';

start(COMMANDS);
