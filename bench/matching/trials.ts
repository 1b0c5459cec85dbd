/** A trial is a catalog, and queries that have no exact match in it, each with its right item. */
import { hashOf } from '../../src/base/hash';
import { casShape } from '../../src/model/cas';
import { ownersOf } from '../../src/model/catalog';
import {
  antelopeFlowables,
  catalogOf,
  epaCatalog,
  epaChemicals,
  epaMappedNames,
  epaNamePairs,
  inorganicChemicals,
  misspellings,
  titleLists,
} from './corpus';

function trialOf(title, catalog, queries) {
  return { title, catalog, queries: queries.filter(({ text }) => ownersOf(catalog, text).length === 0) };
}

export function namePairsTrial() {
  const catalog = catalogOf(epaChemicals());
  const refByName = new Map(catalog.items.map(({ terms }, ref) => [terms[0], ref]));
  const queries = epaNamePairs().map(({ source, target }) => ({
    text: source,
    ref: refByName.get(target.trim()) ?? ownersOf(catalog, target)[0],
  }));
  return trialOf('EPA name pairs', catalog, queries);
}

export function inorganicTrial() {
  return synonymsTrial('Inorganic synonyms, taken out of their items', inorganicChemicals(), () => true);
}

export function epaSynonymsTrial() {
  return synonymsTrial('EPA synonyms, taken out of their items', epaChemicals(), (ref) => ref % 5 === 0);
}

/** Takes the last synonym that is no CAS number out of each chosen item, and looks it up. */
function synonymsTrial(title, items, isChosen) {
  const queries = [];
  const kept = catalogOf(items).items.map(({ terms }, ref) => {
    const text = isChosen(ref) ? terms.slice(1).findLast((term) => !casShape(term)) : undefined;
    if (text) queries.push({ text, ref });
    return terms.filter((term) => term !== text);
  });
  return trialOf(title, catalogOf(kept), queries);
}

/** The 1st, 3rd and so on of the lists are for tuning. The others are held out: do not read their errors. */
export function titleTrials(half) {
  return titleLists()
    .filter((_, at) => at % 2 === (half === 'tuning' ? 0 : 1))
    .map(({ title, names, pairs }) => {
      const refs = new Map(names.map((name, ref) => [name, ref]));
      const queries = pairs.map(({ source, target }) => ({ text: source, ref: refs.get(target) }));
      return {
        title,
        catalog: catalogOf(
          names.map((name) => [name]),
          'plain',
        ),
        queries,
      };
    });
}

/** About a thousand misspellings among all the right words, other ones for each half. */
export function misspellingsTrial(half) {
  const pairs = misspellings();
  if (!pairs) return undefined;
  const words = [...new Set(pairs.map(([, right]) => right))];
  const refs = new Map(words.map((word, ref) => [word, ref]));
  const step = Math.floor(pairs.length / 1000);
  const queries = pairs
    .filter((_, at) => at % step === (half === 'tuning' ? 0 : 7))
    .map(([text, right]) => ({ text, ref: refs.get(right) }));
  return trialOf(
    'Misspellings',
    catalogOf(
      words.map((word) => [word]),
      'plain',
    ),
    queries,
  );
}

/** Looks up another list's names in the EPA list. The CAS number says which item is right. */
export function otherListTrial() {
  const catalog = catalogOf(epaChemicals());
  const queries = antelopeFlowables().flatMap((terms) => {
    const owners = ownersOf(catalog, terms.find(casShape) ?? '');
    return owners.length === 1 ? [{ text: terms[0], ref: owners[0] }] : [];
  });
  return trialOf('Antelope names in the EPA list', catalog, queries);
}

/**
 * Other publishers' names, and Antelope's synonyms, in the EPA's three lists. A hash of the right item's name puts
 * each in one half. Do not read the errors of the half that is held out.
 */
export function publishersTrials(half) {
  const catalog = epaCatalog();
  const refByName = new Map(catalog.items.map(({ terms }, ref) => [terms[0], ref]));
  const mapped = epaMappedNames().map(({ source, target }) => ({
    text: source.trim(),
    ref: refByName.get(target.trim()),
  }));
  const synonyms = antelopeFlowables().flatMap((terms) => {
    const owners = ownersOf(catalog, terms.find(casShape) ?? '');
    const texts = owners.length === 1 ? terms.slice(1).filter((term) => !casShape(term)) : [];
    return texts.map((text) => ({ text: text.trim(), ref: owners[0] }));
  });
  const isInHalf = ({ text, ref }) =>
    text !== '' &&
    ref !== undefined &&
    ((hashOf(catalog.items[ref].terms[0]) >> 8) & 1) === (half === 'tuning' ? 0 : 1);
  const distinct = (queries) => [...new Map(queries.map((one) => [one.text.toLowerCase(), one])).values()];
  const names = distinct(mapped).filter(isInHalf);
  // Publishers copy from each other, so many of these names are also in trials that were tuned on.
  const seen = new Set(
    [...antelopeFlowables().map(([name]) => name), ...epaNamePairs().map(({ source }) => source)].map(
      (name) => name.trim().toLowerCase(),
    ),
  );
  return [
    trialOf(`Names that the EPA has mapped, ${half}`, catalog, names),
    trialOf(
      `Of those, names in no other trial, ${half}`,
      catalog,
      names.filter(({ text }) => !seen.has(text.toLowerCase())),
    ),
    trialOf(`Antelope synonyms, ${half}`, catalog, distinct(synonyms).filter(isInHalf)),
  ];
}
