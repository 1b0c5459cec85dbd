/** Each method takes a catalog, and gives a function from a text to the refs of its five best items. */
import { distance } from 'fastest-levenshtein';
import Fuse from 'fuse.js';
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

export function fuse(catalog) {
  const index = new Fuse(termsOf(catalog), { keys: ['term'] });
  return (text) => [...new Set(index.search(text, { limit: 50 }).map(({ item }) => item.ref))].slice(0, 5);
}
