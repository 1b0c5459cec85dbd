/** Each method takes a catalog, and gives a function from a text to the refs of its five best items. */
import { distance } from 'fastest-levenshtein';
import Fuse from 'fuse.js';
import { addTo } from '../../src/base/collections';
import { finish } from '../../src/base/work';
import { Matcher } from '../../src/matching/resolve/matcher';

export function termsOf(catalog) {
  return catalog.items.flatMap(({ terms }, ref) => terms.map((term) => ({ ref, term: term.toLowerCase() })));
}

export function synList(catalog) {
  const matcher = new Matcher(catalog);
  finish(matcher.prepare());
  return (text) => matcher.suggest(text).map(({ ref }) => ref);
}

export function levenshteinScan(catalog) {
  const items = catalog.items.map(({ terms }) => terms.map((term) => term.toLowerCase()));
  return (text) => {
    const sought = text.toLowerCase();
    const best = [];
    for (const [ref, terms] of items.entries()) {
      let edits = Infinity;
      for (const term of terms) edits = Math.min(edits, distance(sought, term));
      if (best.length === 5 && edits >= best[4].edits) continue;
      best.push({ ref, edits });
      best.sort((a, b) => a.edits - b.edits).splice(5);
    }
    return best.map(({ ref }) => ref);
  };
}

/** The cosine of TF-IDF vectors of 2- to 4-grams within words, weighted as scikit-learn does. */
export function tfIdf(catalog) {
  const terms = termsOf(catalog);
  const counts = terms.map(({ term }) => countGrams(term));
  const frequencies = new Map();
  for (const grams of counts)
    for (const gram of grams.keys()) frequencies.set(gram, (frequencies.get(gram) ?? 0) + 1);
  const idf = new Map(
    Array.from(frequencies, ([gram, count]) => [gram, 1 + Math.log((1 + terms.length) / (1 + count))]),
  );
  const postings = new Map();
  for (const [at, grams] of counts.entries()) {
    const norm = Math.hypot(...Array.from(grams, ([gram, count]) => count * idf.get(gram)));
    for (const [gram, count] of grams) addTo(postings, gram, { at, weight: (count * idf.get(gram)) / norm });
  }
  return (text) => {
    const cosines = new Float64Array(terms.length);
    for (const [gram, count] of countGrams(text.toLowerCase())) {
      const own = count * idf.get(gram);
      for (const { at, weight } of postings.get(gram) ?? []) cosines[at] += own * weight;
    }
    const best = [];
    while (best.length < 5) {
      const top = cosines.reduce((leader, cosine, at) => (cosine > cosines[leader] ? at : leader), 0);
      if (cosines[top] === 0) break;
      cosines[top] = 0;
      if (!best.includes(terms[top].ref)) best.push(terms[top].ref);
    }
    return best;
  };
}

function countGrams(text) {
  const counts = new Map();
  for (const word of text.split(/\s+/).map((bare) => ` ${bare} `)) {
    for (let length = 2; length <= 4; length++) {
      for (let at = 0; at + length <= word.length; at++) {
        const gram = word.slice(at, at + length);
        counts.set(gram, (counts.get(gram) ?? 0) + 1);
      }
    }
  }
  return counts;
}

export function fuse(catalog) {
  const index = new Fuse(termsOf(catalog), { keys: ['term'] });
  return (text) => [...new Set(index.search(text, { limit: 50 }).map(({ item }) => item.ref))].slice(0, 5);
}
