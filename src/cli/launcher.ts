#!/usr/bin/env node
// Compiling is much of a short run. Node caches only what is loaded after this call, and only from version 22 on.
import module from 'node:module';

(module as { enableCompileCache?: () => unknown }).enableCompileCache?.();
module.createRequire(__filename)('./cli-main.js');
