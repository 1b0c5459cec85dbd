/**
 * Fits the weights of the second pass to the tuning sets, and prints them for src/matching/rank/weights.ts. The model
 * is a softmax over each name's leads: the weights make the right item's terms as likely as they can.
 */
import { featuresOf } from '../../src/matching/rank/features';
import { Profile } from '../../src/matching/rank/profile';
import { Matcher } from '../../src/matching/resolve/matcher';
import { SimilarityIndex } from '../../src/matching/resolve/similarity-index';
import { tokenize } from '../../src/matching/text/tokens';
import { catalogOf } from './corpus';
import {
  epaSynonymsTrial,
  inorganicTrial,
  misspellingsTrial,
  otherListTrial,
  publishersTrials,
  titleTrials,
} from './trials';

/** Keeps weights small where the data says little. */
const PENALTY = 0.3;
/** How much it counts, beside the order, that a right lead scores high and a name with none scores low. */
const LEVEL_SHARE = 0.15;
const STEPS = 600;
/** From this score on, a slip heads the suggestions whatever the weights. */
const SLIP_SCORE = 0.79;

export function reportWeights() {
  const titles = titleTrials('tuning');
  const chemicals = otherListTrial();
  const typos = misspellingsTrial('tuning');
  if (!typos) throw new Error('Fitting needs codespell-dictionary.txt in the corpus.');
  const asPlainList = {
    catalog: catalogOf(
      chemicals.catalog.items.map(({ terms }) => terms),
      'plain',
    ),
    queries: chemicals.queries.filter((_, at) => at % 3 === 0),
  };
  // Long lists of pairs count for more than short ones, but not in proportion.
  const names = fit([
    ...titles.flatMap((trial) => casesOf(trial, Math.min(2, Math.sqrt(300 / trial.queries.length)))),
    ...casesOf(asPlainList, 0.4),
    ...casesOf(typos, 0.7),
    ...casesOf(strangers(titles[3], chemicals), 1),
  ]);
  const substances = fit([
    ...casesOf(chemicals, 1),
    ...publishersTrials('tuning').flatMap((trial) => casesOf(trial, 1)),
    ...casesOf(inorganicTrial(), 0.4),
    ...casesOf(epaSynonymsTrial(), 0.4),
    ...casesOf(strangers(chemicals, titles[2]), 1),
  ]);
  for (const name of names.keys())
    console.log(
      `  ${name}: [${[names, substances].map((weights) => +weights.get(name).toFixed(1)).join(', ')}],`,
    );
}

/** Short names from another field, for which no item is right. */
function strangers({ catalog }, { queries }) {
  const short = queries.filter(({ text }) => text.length < 14).slice(0, 120);
  return { catalog, queries: short.map(({ text }) => ({ text, ref: undefined })) };
}

function casesOf({ catalog, queries }, weight) {
  const [matcher, index] = [new Matcher(catalog), new SimilarityIndex(catalog)];
  const profileOf = (tokenized) =>
    new Profile(tokenized, index.rarityOf, catalog.policy.family === 'flowables');
  return queries
    .filter(({ text }) => !(matcher.suggest(text)[0]?.score > SLIP_SCORE))
    .map(({ text, ref }) => {
      const leads = index.find(tokenize(text), 5, () => false);
      const profile = profileOf(tokenize(text));
      const rows = leads.map(({ tokenized, clues }) => ({
        base: 1,
        ...featuresOf(profile, profileOf(tokenized), clues),
      }));
      return { weight, rows, areRight: leads.map((lead) => lead.ref === ref) };
    })
    .filter(({ rows }) => rows.length > 0);
}

/** Gradient descent with Adam's step sizes. */
function fit(cases) {
  const names = Object.keys(cases[0].rows[0]);
  const numeric = cases.map((one) => ({
    ...one,
    rows: one.rows.map((row) => Float64Array.from(Object.values(row))),
  }));
  const [weights, mean, square] = [0, 0, 0].map(() => new Float64Array(names.length));
  for (let step = 1; step <= STEPS; step++) {
    const gradient = weights.map((weight, at) => (names[at] === 'base' ? 0 : 2 * PENALTY * weight));
    for (const one of numeric) addGradient(one, weights, gradient);
    for (const [at, slope] of gradient.entries()) {
      mean[at] = 0.9 * mean[at] + 0.1 * slope;
      square[at] = 0.9 * square[at] + 0.1 * slope ** 2;
      weights[at] -= (0.3 * (1 - step / STEPS) * mean[at]) / (Math.sqrt(square[at]) + 1e-9);
    }
  }
  return new Map(names.map((name, at) => [name, weights[at]]));
}

function addGradient({ weight, rows, areRight }, weights, gradient) {
  const odds = rows.map((row) => {
    let sum = 0;
    for (let at = 0; at < row.length; at++) sum += row[at] * weights[at];
    return Math.exp(sum);
  });
  const all = odds.reduce((sum, one) => sum + one, 0);
  const right = odds.reduce((sum, one, at) => sum + (areRight[at] ? one : 0), 0);
  for (const [lead, row] of rows.entries()) {
    const wanted = areRight[lead] ? odds[lead] / right : 0;
    const order = right > 0 ? odds[lead] / all - wanted : 0;
    // "None of these" takes part with odds of 1.
    const slope = weight * (order + LEVEL_SHARE * (odds[lead] / (all + 1) - wanted));
    for (let at = 0; at < row.length; at++) gradient[at] += slope * row[at];
  }
}
