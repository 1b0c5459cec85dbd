/** How well and how fast names are matched. Name parts to run only those. `fit` runs only when it is named. */
import { cpus } from 'node:os';
import { reportWeights } from './matching/fit';
import { reportLeftOut } from './matching/left-out';
import { reportMapping } from './matching/mapping';
import { reportScaling } from './matching/scaling';
import { reportMatches, reportSuggestions } from './matching/suggestions';
import { reportTitles } from './matching/titles';
import {
  inorganicTrial,
  misspellingsTrial,
  namePairsTrial,
  otherListTrial,
  publishersTrials,
} from './matching/trials';

const parts = {
  names() {
    const trial = namePairsTrial();
    reportSuggestions(trial, { withFuse: true });
    console.log('  Targets: 72% first, 83% in five, no wrong match');
    reportMatches(trial);
  },
  'left-out': () => reportLeftOut(namePairsTrial().catalog),
  other() {
    for (const trial of [otherListTrial(), inorganicTrial(), misspellingsTrial('held out')].filter(Boolean)) {
      reportSuggestions(trial, { rounds: 1 });
      reportMatches(trial);
    }
  },
  publishers() {
    for (const trial of ['tuning', 'held out'].flatMap(publishersTrials)) {
      reportSuggestions(trial, { rounds: 1 });
      reportMatches(trial);
    }
  },
  titles: reportTitles,
  mapping: reportMapping,
  scaling: reportScaling,
  fit: reportWeights,
};

const chosen =
  process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts).filter((part) => part !== 'fit');
if (!chosen.every((part) => Object.hasOwn(parts, part))) {
  console.error(`The parts are: ${Object.keys(parts).join(', ')}.`);
  process.exit(2);
}
if (!process.env.SYNLIST_CORPUS && chosen.some((part) => part !== 'scaling')) {
  console.error('Set SYNLIST_CORPUS to the folder of the data files that docs/accuracy.md describes.');
  process.exit(2);
}
console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
for (const part of chosen) parts[part]();
