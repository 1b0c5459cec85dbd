/** How well and how fast names are matched. Name parts to run only those: `names`, `left-out`, `other`, `scaling`. */
import { cpus } from 'node:os';
import { reportLeftOut } from './matching/left-out';
import { reportScaling } from './matching/scaling';
import { reportMatches, reportSuggestions } from './matching/suggestions';
import { inorganicTrial, namePairsTrial, otherListTrial } from './matching/trials';

const parts = {
  names() {
    const trial = namePairsTrial();
    reportSuggestions(trial, { withFuse: true });
    console.log('  Targets: 68% first, 80% in five, 10 times the speed of the scan, no wrong variant');
    reportMatches(trial);
  },
  'left-out': () => reportLeftOut(namePairsTrial().catalog),
  other() {
    for (const trial of [otherListTrial(), inorganicTrial()]) {
      reportSuggestions(trial);
      reportMatches(trial);
    }
  },
  scaling: reportScaling,
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
if (!chosen.every((part) => Object.hasOwn(parts, part))) {
  console.error(`The parts are: ${Object.keys(parts).join(', ')}.`);
  process.exit(2);
}
if (!process.env.SYNLIST_CORPUS && chosen.some((part) => part !== 'scaling')) {
  console.error('Set SYNLIST_CORPUS to the folder of the data files that docs/matching.md lists.');
  process.exit(2);
}
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
for (const part of chosen) parts[part]();
