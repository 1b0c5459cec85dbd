/** Lists of Wikipedia titles. Accuracy is the mean over lists; precision is over all automatic matches. */
import { Matcher } from '../../src/matching/resolve/matcher';
import { tfIdf } from './methods';
import { percent, printTable } from './report';
import { titleTrials } from './trials';

const THRESHOLD = 0.8;

export function reportTitles() {
  const [tuning, heldOut] = ['tuning', 'held out'].map((half) => titleTrials(half).map(measure));
  printTable(`Wikipedia titles, taken at ${THRESHOLD}`, [
    ['', 'names', 'TF-IDF first', 'in five', 'SynList first', 'in five', 'precision', 'taken rightly'],
    ...tuning.map((result) => rowOf(result.title, [result])),
    rowOf('Tuned on', tuning),
    ...heldOut.map((result) => rowOf(result.title, [result])),
    rowOf('Held out', heldOut),
    rowOf('All', [...tuning, ...heldOut]),
  ]);
  console.log('  Targets for all: 76.5% first, 83.5% in five, 98.5% precision, 17% taken rightly');
}

function measure({ title, catalog, queries }) {
  const matcher = new Matcher(catalog);
  const methods = [tfIdf(catalog), (text) => matcher.suggest(text).map(({ ref }) => ref)];
  const shares = methods.flatMap((suggest) => {
    const ranks = queries.map(({ text, ref }) => suggest(text).indexOf(ref));
    return [ranks.filter((rank) => rank === 0), ranks.filter((rank) => rank >= 0)].map(
      ({ length }) => length / queries.length,
    );
  });
  const taken = queries
    .map(({ text, ref }) => [matcher.resolve(text, THRESHOLD).ref, ref])
    .filter(([found]) => found !== undefined);
  const right = taken.filter(([found, ref]) => found === ref).length;
  return { title, names: queries.length, shares, taken: taken.length, right };
}

function rowOf(title, results) {
  const sum = (valueOf) => results.reduce((total, result) => total + valueOf(result), 0);
  const [names, taken, right] = ['names', 'taken', 'right'].map((key) => sum((result) => result[key]));
  const means = results[0].shares.map((_, at) =>
    percent(
      sum(({ shares }) => shares[at]),
      results.length,
    ),
  );
  return [title, names, ...means, taken > 0 ? percent(right, taken) : '', percent(right, names)];
}
