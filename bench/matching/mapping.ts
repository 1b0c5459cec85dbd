/** Whole lists mapped onto the Federal list, against the choices of its own mappers. */
import { groupBy } from '../../src/base/collections';
import { hashOf } from '../../src/base/hash';
import { finish } from '../../src/base/work';
import { pairLists } from '../../src/matching/pairing/pair-lists';
import { canonicalCas, casNumbersOf } from '../../src/model/cas';
import { antelopeFlowables, catalogOf, readCsv } from './corpus';
import { percent, printTable } from './report';

const FEDERAL_LIST = ['epa-chemicals.csv', 'tables/epa-groups.csv', 'tables/epa-geological.csv'];
const HALVES = ['studied', 'held out'];
/** Its right answers come from the CAS numbers, and not from a mapper. */
const BY_NUMBER = 'Antelope, its numbers hidden';
const lower = (text) => text.trim().toLowerCase();

export function reportMapping() {
  const rows = FEDERAL_LIST.flatMap(readCsv);
  const federal = catalogOf(rows.map((row) => [row.Flowable, row['CAS No'], ...row.Synonyms.split(';')]));
  const names = rows.map((row) => lower(row.Flowable));
  const known = new Set(names);
  // A source whose target has since left the list has no right answer.
  const labelled = (pairs) =>
    Array.from(
      groupBy(
        pairs.filter(([, target]) => known.has(lower(target))),
        ([source]) => source,
      ),
      ([source, own]) => ({ terms: [source], right: own.map(([, target]) => lower(target)) }),
    );
  const mapping = (file) =>
    labelled(
      readCsv(file)
        .filter((row) => row.MatchCondition === '=')
        .map((row) => [row.SourceFlowName, row.TargetFlowName]),
    );
  const lists = {
    DMR: mapping('epa-dmr.csv'),
    ReCiPe: mapping('tables/epa-recipe-mapping.csv'),
    'TRI and DMR': labelled(readCsv('epa-name-pairs.csv').map(({ source, target }) => [source, target])),
  };
  const labels = new Map(
    Object.values(lists).flatMap((list) => list.map(({ terms, right }) => [lower(terms[0]), right])),
  );
  const byCas = groupBy(rows, (row) => canonicalCas(row['CAS No']));
  const antelope = antelopeFlowables();
  lists['Antelope, where mapped above'] = antelope
    .map((terms) => ({ terms, right: labels.get(lower(terms[0])) }))
    .filter(({ right }) => right);
  lists[BY_NUMBER] = antelope
    .map((terms) => ({
      terms: terms.filter((term) => !canonicalCas(term)),
      right: casNumbersOf(terms).flatMap((cas) => byCas.get(cas)?.map((row) => lower(row.Flowable)) ?? []),
    }))
    .filter(({ right }) => right.length > 0);

  const outcomes = Object.entries(lists).flatMap(([title, sources]) => {
    const catalog = catalogOf(sources.map(({ terms }) => terms));
    return finish(pairLists(catalog, federal)).map((verdict, at) => {
      const { right } = sources[at];
      const isFirst = right.includes(names[verdict.to ?? verdict.candidates[0]?.to]);
      // All names for one target fall in one half.
      return { title, half: HALVES[hashOf(right[0]) % 2], isPaired: verdict.to !== undefined, isFirst };
    });
  });
  const rowsOf = (title, own) =>
    HALVES.map((name) => {
      const some = own.filter(({ half }) => half === name);
      const tests = [
        ({ isPaired, isFirst }) => isPaired && isFirst,
        ({ isPaired, isFirst }) => isPaired && !isFirst,
        ({ isFirst }) => isFirst,
      ];
      return [
        title,
        name,
        some.length,
        ...tests.map((test) => percent(some.filter(test).length, some.length)),
      ];
    });
  printTable('Lists mapped onto the Federal list', [
    ['List', 'Half', 'Sources', 'Right', 'Wrong', 'Right or first candidate'],
    ...[...groupBy(outcomes, ({ title }) => title)].flatMap(([title, own]) => rowsOf(title, own)),
    ...rowsOf(
      'The first four together',
      outcomes.filter(({ title }) => title !== BY_NUMBER),
    ),
  ]);
  console.log('  Targets: 88% right, under 1% wrong, 95% right or first');
}
