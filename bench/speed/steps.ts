// The longest step between two pauses, for the work that the editor runs in slices.
import { problemsOf } from '../../src/engine/check/problems';
import { canonicalizeEntries } from '../../src/engine/edit/actions/by-terms';
import { planFixAll } from '../../src/engine/edit/actions/fix-all';
import { contentsOf, exportTo } from '../../src/engine/edit/convert';
import { planChanges } from '../../src/engine/edit/plan';
import { formatNamed, formatToWrite } from '../../src/formats';
import { hierarchyOf } from '../../src/service/language/hierarchy';
import { duplicatesIn } from '../../src/matching/duplicates/find-duplicates';
import { Matcher } from '../../src/matching/resolve/matcher';
import { DEFAULT_CONFIG } from '../../src/model/config';
import { plainText } from '../../src/model/files';
import { openSource } from '../../src/engine/project/open';
import { makeItems, PROBLEMS, SIZES, textOf } from './data.mjs';
import { report } from './report.mjs';

const ROUNDS = 3;
const PATH = '/list.json';
const size = SIZES[1];
const items = makeItems(size);
const untidy = textOf(
  items.map((item, at) => (at % (size / PROBLEMS) ? item : { ...item, name: `${item.name} ` })),
);
const tree = JSON.stringify(
  { Compartments: items.map((item, at) => ({ ...item, parent: at > 0 ? items[(at - 1) >> 1].name : null })) },
  null,
  2,
);

async function check(text, run) {
  const files = { read: async () => plainText(text), readEnds: async () => '' };
  const source = await openSource(
    files,
    { path: PATH, format: formatNamed('json') },
    { config: DEFAULT_CONFIG, run },
  );
  run(problemsOf(source));
  return source;
}

/** `as` gives a function that runs work and counts its steps under a title. */
async function round(as) {
  const source = await check(untidy, as('loading and checking'));
  const [dataset] = source.datasets;
  as('fix-all')(planFixAll(source));

  const renaming = as('renaming every item');
  renaming(planChanges(dataset, renaming(canonicalizeEntries(dataset, dataset.refs(), true))));

  const exporting = as('converting to each format');
  const contents = exporting(contentsOf(dataset));
  for (const path of ['/a.json', '/a.csv', '/a.txt'])
    exporting(exportTo(contents, formatToWrite(path), { path }, { nameKey: 'name' }));
  exporting(exportTo(contents, formatToWrite('/a'), { path: '/a' }, { nameKey: 'name' }));

  const matching = as('suggestions and duplicates');
  const matcher = new Matcher(dataset);
  for (const work of [matcher.prepareVariants(), matcher.prepare(), duplicatesIn(dataset)]) matching(work);

  const walking = as('checking and listing a tree');
  walking(hierarchyOf((await check(tree, walking)).datasets[0]));
}

/** The steps are the same in each round, and a stall of the machine is not, so a step counts with its least time. */
async function main() {
  const least = new Map();
  for (let rounds = 0; rounds < ROUNDS; rounds++) {
    await round((title) => {
      const times = least.get(title) ?? least.set(title, []).get(title);
      let at = 0;
      return (work) => {
        for (;;) {
          const start = performance.now();
          const { done, value } = work.next();
          times[at] = Math.min(times[at] ?? Infinity, performance.now() - start);
          at++;
          if (done) return value;
        }
      };
    });
  }
  for (const [title, times] of least) report(`Longest step: ${title}`, Math.max(...times), 100, ' ms');
}

void main();
