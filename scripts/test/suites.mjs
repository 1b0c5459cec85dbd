import { resolve } from 'node:path';
import { editorSuite } from './editor-suite.mjs';
import { browserSuite, unitSuite } from './node-suites.mjs';
import { runSuite } from './run-suite.mjs';
import { sumOf } from './totals.mjs';
import { webSuite } from './web-suite.mjs';

const suites = { unit: unitSuite, editor: editorSuite, web: webSuite, browser: browserSuite };

/** Runs the named suites one after another, and returns the sum of their counts. */
export async function runSuites(names = Object.keys(suites), grep) {
  const unknown = names.find((name) => !Object.hasOwn(suites, name));
  if (unknown)
    throw new Error(`No suite is called ${unknown}. There are: ${Object.keys(suites).join(', ')}.`);

  // The extension host has a working directory of its own.
  process.env.SYNLIST_CORPUS &&= resolve(process.env.SYNLIST_CORPUS);

  const counts = [];
  for (const name of names) {
    const first = await runSuite(name, suites[name], grep);
    counts.push(
      process.env.SYNLIST_SECOND_TRY && mayBeChance(name, first) ? await withSecondTry(name, first) : first,
    );
  }
  return sumOf(counts);
}

/**
 * Driving an editor has races of its own, such as a key that arrives as the focus moves. A unit test has none, but a
 * shared machine can stall it.
 */
function mayBeChance(name, { faults }) {
  return name !== 'unit' || faults.every(({ message = '' }) => message.startsWith('Timeout of '));
}

/** A second try is said aloud. */
async function withSecondTry(name, first) {
  const groups = [...new Set(first.faults.map(({ titles }) => titles[0]))];
  if (groups.length === 0) return first;
  console.log(`\nSecond try of: ${groups.join('; ')}`);
  const titles = groups.map((title) => title.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  const second = await runSuite(name, suites[name], `^(?:${titles.join('|')})`);
  if (second.failed > 0 || second.passed === 0) return first;
  console.log(`FLAKY: ${first.failed} of the ${name} tests passed only at the second try.`);
  return { ...first, passed: first.passed + first.failed, failed: 0, faults: [] };
}
