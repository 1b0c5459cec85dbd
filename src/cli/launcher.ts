#!/usr/bin/env node
// Compiling would be most of a short run, so the program starts from compiled code wherever there is some.
import { existsSync, readFileSync } from 'node:fs';
import module from 'node:module';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

type ModuleWrapper = (
  exports: object,
  require: unknown,
  module: object,
  file: string,
  folder: string,
) => void;

const main = join(__dirname, 'cli-main.js');
const load = module.createRequire(main);
/** The build leaves it for the version of Node that ran the build. V8 ignores it under other flags. */
const builtCache = `${main}.${process.version}-${process.arch}.cache`;

let nodeCache: unknown;
if (existsSync(builtCache)) {
  const source = module.wrap(readFileSync(main, 'utf8'));
  const script = new Script(source, { filename: main, cachedData: readFileSync(builtCache) });
  (script.runInThisContext() as ModuleWrapper)({}, load, {}, main, __dirname);
} else {
  // Node caches only what is loaded after this call, and only from version 22 on.
  nodeCache = (module as { enableCompileCache?: () => unknown }).enableCompileCache?.();
  load(main);
}
// V8 takes no cache that was made under other flags.
if (!nodeCache) {
  // With less inlining, the optimizing compiler is done before a short run is.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');
  // That would polish the bytecode of each pattern, which runs once before the pattern is compiled anew.
  setFlagsFromString('--no-regexp-peephole-optimization');
}
