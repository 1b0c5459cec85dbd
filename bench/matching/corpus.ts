import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { addTo, groupBy } from '../../src/base/collections';
import { createPolicy } from '../../src/model/policy';
import { tidyTerms } from '../../src/model/terms';

/** A catalog of term arrays that, like a dataset, lets several items have one key. An item's ref is its position. */
export function catalogOf(termLists, family = 'flowables', formulas = []) {
  const policy = createPolicy(family);
  const items = termLists.map((terms, ref) => ({
    terms: tidyTerms(terms),
    attributes: new Map(formulas[ref] ? [['formula', formulas[ref]]] : []),
  }));
  const owners = new Map();
  for (const [ref, { terms }] of items.entries()) {
    for (const key of new Set(terms.map(policy.keyOf))) addTo(owners, key, ref);
  }
  return {
    policy,
    items,
    refs: () => items.keys(),
    itemOf: (ref) => items[ref],
    ownersOfKey: (key) => owners.get(key) ?? [],
  };
}

function read(name) {
  return readFileSync(join(process.env.SYNLIST_CORPUS, name), 'utf8');
}

export function readCsv(name) {
  return Papa.parse(read(name), { header: true, skipEmptyLines: true }).data;
}

export function epaChemicals() {
  return readCsv('epa-chemicals.csv').map(termsOfFlowable);
}

/** With the groups of substances and the minerals, and with formulas. */
export function epaCatalog() {
  const rows = ['epa-chemicals.csv', 'tables/epa-groups.csv', 'tables/epa-geological.csv'].flatMap(readCsv);
  return catalogOf(
    rows.map(termsOfFlowable),
    'flowables',
    rows.map((row) => row.Formula),
  );
}

function termsOfFlowable(row) {
  return [row.Flowable, row['CAS No'], ...row.Synonyms.split(';')];
}

/** Names from ReCiPe and from the list of hazardous air pollutants, each with the EPA's name for it. */
export function epaMappedNames() {
  const recipe = readCsv('tables/epa-recipe-mapping.csv').filter((row) => row.MatchCondition === '=');
  return [
    ...recipe.map((row) => ({ source: row.SourceFlowName, target: row.TargetFlowName })),
    ...readCsv('tables/epa-hap.csv').map((row) => ({ source: row.HAP, target: row.Flowable })),
  ];
}

export function epaNamePairs() {
  return readCsv('epa-name-pairs.csv');
}

export function inorganicChemicals() {
  const rows = read('chemicals-inorganic.tsv').trimEnd().split('\n');
  return rows.map((row) => row.split('\t')).map((cells) => [cells[8], cells[1], cells[7], ...cells.slice(9)]);
}

export function antelopeFlowables() {
  return JSON.parse(read('antelope-flowables.json')).Flowables.map(({ name, synonyms }) => [
    name,
    ...synonyms,
  ]);
}

/** Lists of Wikipedia titles, in alphabetical order, each with other titles for some of its names. */
export function titleLists() {
  const pairs = groupBy(readCsv('names/autofj-pairs.csv'), ({ list }) => list);
  return [...groupBy(readCsv('names/autofj-lists.csv'), ({ list }) => list)]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([title, rows]) => ({ title, names: rows.map(({ name }) => name), pairs: pairs.get(title) }));
}

/** Pairs of a misspelling and its one correction, or `undefined` if the file is not there. */
export function misspellings() {
  const name = 'codespell-dictionary.txt';
  if (!existsSync(join(process.env.SYNLIST_CORPUS, name))) return undefined;
  return Array.from(read(name).matchAll(/^([a-z]+)->([a-z]+)$/gm), ([, wrong, right]) => [wrong, right]);
}
