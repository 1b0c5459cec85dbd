// Prints seeded cases with what the command line makes of each, for the editor's tests to do the same.
import fc from 'fast-check';
import { seeded } from '../support/arbitraries';
import { CASES } from './cases';
import { onCommandLine } from './command-line';

const [SAMPLED, DONE, REFUSED] = [30, 1, 1];

async function print() {
  const printed = [];
  for (const [title, cases] of CASES) {
    const [done, refused] = [[], []];
    for (const given of fc.sample(cases, seeded(SAMPLED)).filter(({ force }) => !force)) {
      if (done.length >= DONE) break;
      const expected = await onCommandLine(given);
      // The editor asks where the command line advises a flag.
      if (expected.isRefused ? / --\w/.test(expected.said) : /nothing to change/.test(expected.said))
        continue;
      (expected.isRefused ? refused : done).push({ title, given, expected });
    }
    printed.push(...done, ...refused.slice(0, REFUSED));
  }
  console.log(JSON.stringify(printed));
}

void print();
