// Usage: warm-up.cjs ARGUMENT...
// Runs the command line as `src/cli/launcher.ts` does, and then saves the code that V8 has compiled for that run.
const { readFileSync, writeFileSync } = require('node:fs');
const { createRequire, wrap } = require('node:module');
const { dirname, join } = require('node:path');
const { Script } = require('node:vm');

const main = join(__dirname, '../../dist/cli-main.js');
const script = new Script(wrap(readFileSync(main, 'utf8')), { filename: main });
process.on('exit', () =>
  writeFileSync(`${main}.${process.version}-${process.arch}.cache`, script.createCachedData()),
);
script.runInThisContext()({}, createRequire(main), {}, main, dirname(main));
