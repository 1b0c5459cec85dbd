// Usage: install-programs.mjs [COMMAND...]
import { installPrograms } from './test/programs.mjs';

const commands = process.argv.slice(2);
installPrograms(commands.length > 0 ? commands : undefined);
