import { resolve } from 'node:path';
import { compatibilitySuite, editorSuite } from './editor-suite.mjs';
import { browserSuite, unitSuite } from './node-suites.mjs';
import { runSuite } from './run-suite.mjs';
import { sumOf } from './totals.mjs';
import { webSuite } from './web-suite.mjs';

const whole = { unit: unitSuite, editor: editorSuite, web: webSuite, browser: browserSuite };
const suites = { ...whole, compatibility: compatibilitySuite };

/** Runs the named suites one after another, and returns the sum of their counts. */
export async function runSuites(names = Object.keys(whole), grep) {
  const unknown = names.find((name) => !Object.hasOwn(suites, name));
  if (unknown)
    throw new Error(`No suite is called ${unknown}. There are: ${Object.keys(suites).join(', ')}.`);

  // The extension host has a working directory of its own.
  process.env.SYNLIST_CORPUS &&= resolve(process.env.SYNLIST_CORPUS);

  const counts = [];
  for (const name of names) counts.push(await runSuite(name, suites[name], grep));
  return sumOf(counts);
}
