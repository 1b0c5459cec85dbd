import { Matcher } from '../../src/matching/resolve/matcher';
import { fuse, levenshteinScan, synList, tfIdf } from './methods';
import { percent, printTable, processorTime } from './report';

/** The median counts. With fewer, the compiler is still at work in it. */
const ROUNDS = 7;
const THRESHOLDS = [0.9, 0.8, 0.5];

function run(suggest, queries) {
  const start = processorTime();
  const ranks = queries.map(({ text, ref }) => suggest(text).indexOf(ref));
  return { ranks, milliseconds: (processorTime() - start) / queries.length };
}

/** The two fast methods take turns, so that a busy machine slows both. Fuse.js takes a minute, and runs once. */
export function reportSuggestions(
  { title, catalog, queries },
  { withFuse = false, rounds: count = ROUNDS } = {},
) {
  const methods = [synList(catalog), levenshteinScan(catalog)];
  const rounds = Array.from({ length: count }, () => methods.map((suggest) => run(suggest, queries)));
  const [ours, scan] = methods.map(
    (_, at) => rounds.map((round) => round[at]).sort((a, b) => a.milliseconds - b.milliseconds)[count >> 1],
  );
  const row = (name, { ranks, milliseconds }) => [
    name,
    percent(ranks.filter((rank) => rank === 0).length, ranks.length),
    percent(ranks.filter((rank) => rank >= 0).length, ranks.length),
    milliseconds.toFixed(2),
    (scan.milliseconds / milliseconds).toFixed(2),
  ];
  printTable(`${title}: ${queries.length} names with no exact match`, [
    ['', 'first', 'in five', 'ms each', 'speed against the scan'],
    row('SynList', ours),
    row('TF-IDF', run(tfIdf(catalog), queries)),
    row('Levenshtein scan', scan),
    ...(withFuse ? [row('Fuse.js', run(fuse(catalog), queries))] : []),
  ]);
}

/** How many names are matched and not only suggested, and each one that is matched wrongly. */
export function reportMatches({ catalog, queries }) {
  const matcher = new Matcher(catalog);
  const nameOf = (ref) => catalog.items[ref].terms[0];
  const mistakes = new Set();
  for (const threshold of [undefined, ...THRESHOLDS]) {
    const kind = threshold === undefined ? 'variant' : 'fuzzy';
    const taken = queries
      .map((query) => ({ ...query, match: matcher.resolve(query.text, threshold) }))
      .filter(({ match }) => match.kind === kind);
    const wrong = taken.filter(({ match, ref }) => match.ref !== ref);
    console.log(`  ${kind}${threshold ? ` at ${threshold}` : ''}: ${taken.length}, ${wrong.length} wrong`);
    for (const { text, match, ref } of wrong) {
      mistakes.add(`    ${kind}: ${text} → ${nameOf(match.ref)}, labelled ${nameOf(ref)}`);
    }
  }
  for (const mistake of mistakes) console.log(mistake);
}
