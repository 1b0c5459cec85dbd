#!/usr/bin/env node
/**
 * Runs the command line's bundle, and keeps V8's compiled code beside it as Python keeps `.pyc` files: compiling is much
 * of a short run. Node has its own compile cache only from version 22 on.
 */
import { accessSync, constants, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

/** That of Node 24. A later one may not know the flag below, and would say so at each start. */
const LATEST_TRIED_V8 = 13;

const bundle = join(__dirname, 'cli-main.js');
const cacheFile = join(__dirname, `cli-main.${process.version}-${process.arch}.cache`);
// V8 would take the cache of any other source that has the same length.
const stamp = Buffer.from(`${statSync(bundle).mtimeMs}\n`);

const stored = attempt(() => readFileSync(cacheFile));
const cachedData = stored?.subarray(0, stamp.length).equals(stamp)
  ? stored.subarray(stamp.length)
  : undefined;
const script = new Script(`(function (require, __filename, __dirname) {${readFileSync(bundle, 'utf8')}\n})`, {
  filename: bundle,
  cachedData,
});
const isCached = cachedData !== undefined && !script.cachedDataRejected;
// At the end, so that it also holds the functions that were compiled on the way.
if (!isCached) process.once('exit', () => attempt(storeCache));
(script.runInThisContext() as (...module: unknown[]) => void)(createRequire(bundle), bundle, __dirname);
// With less inlining, the optimizing compiler is done before a short run is, and long runs are no slower. It comes
// last, since V8 takes no cache that was made under other flags.
if (isCached && parseInt(process.versions.v8) <= LATEST_TRIED_V8)
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');

function storeCache(): void {
  accessSync(__dirname, constants.W_OK);
  const draft = `${cacheFile}.${process.pid}.cache`;
  writeFileSync(draft, Buffer.concat([stamp, script.createCachedData()]));
  renameSync(draft, cacheFile);
}

/** With no cache, a start is only slower. */
function attempt<Result>(task: () => Result): Result | undefined {
  try {
    return task();
  } catch {
    return undefined;
  }
}
