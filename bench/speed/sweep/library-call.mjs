// Usage: library-call.mjs DIST CASE JSON. Runs one case of the library, and prints its figures.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { library } from './library.mjs';

const [dist, name, json] = process.argv.slice(2);
const { prepare, run, expect } = library.cases.find((one) => one.name === name);
const synlist = createRequire(import.meta.url)(join(dist, 'index.js'));
try {
  const given = JSON.parse(json);
  Object.assign(given, await prepare?.(synlist, given));
  const start = performance.now();
  const result = await run(synlist, given);
  const figures = { time: performance.now() - start, megabytes: process.resourceUsage().maxRSS / 1024 };
  if (!(await expect(result, given, synlist))) throw new Error('The call has not done its work.');
  console.log(JSON.stringify(figures));
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
