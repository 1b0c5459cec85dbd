#!/usr/bin/env node
// Compiling is much of a short run. Node caches only what is loaded after this call, and only from version 22 on.
import module from 'node:module';
import { setFlagsFromString } from 'node:v8';

const cache = (module as { enableCompileCache?: () => unknown }).enableCompileCache?.();
module.createRequire(__filename)(process.argv[2] === 'check' ? './cli-check.js' : './cli-main.js');
// With less inlining, the optimizing compiler is done before a short run is. V8 takes no cache made under other flags.
if (!cache) setFlagsFromString('--max-inlined-bytecode-size-cumulative=200');
