// Usage: test.mjs [unit] [editor] [web] [browser] [compatibility] [--grep PATTERN]
import { parseArgs } from 'node:util';
import { runSuites } from './test/suites.mjs';
import { reportTotal } from './test/totals.mjs';

const { values, positionals } = parseArgs({ options: { grep: { type: 'string' } }, allowPositionals: true });

reportTotal(await runSuites(positionals.length > 0 ? positionals : undefined, values.grep));
