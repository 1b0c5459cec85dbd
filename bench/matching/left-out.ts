/** Each item is left out of the list in turn and its terms are looked up, so that any match is wrong. */
import { distance } from 'fastest-levenshtein';
import { groupBy } from '../../src/base/collections';
import { Matcher } from '../../src/matching/resolve/matcher';
import { termsOf } from './methods';
import { percent } from './report';

const THRESHOLD = 0.8;

export function reportLeftOut(catalog) {
  let absent;
  const matcher = new Matcher({
    ...catalog,
    refs: () => [...catalog.refs()].filter((ref) => ref !== absent),
    ownersOfKey: (key) => catalog.ownersOfKey(key).filter((ref) => ref !== absent),
  });
  matcher.resolve('any text builds the indexes');

  const wrong = { exact: [], variant: [], fuzzy: [], none: [] };
  for (const [ref, item] of catalog.items.entries()) {
    absent = ref;
    matcher.replaced(ref, item, undefined);
    for (const term of item.terms) {
      const match = matcher.resolve(term, THRESHOLD);
      wrong[match.kind].push({ term, other: match.ref });
    }
    matcher.replaced(ref, undefined, item);
  }

  const terms = termsOf(catalog);
  console.log(`\nEach of ${catalog.items.length} items left out in turn, ${terms.length} terms looked up`);
  console.log(`  Names with another item's term one edit away: ${namesOneEditAway(catalog, terms)}`);
  console.log(
    `  Names with another item's punctuation-blind fingerprint: ${namesWithSameLetters(catalog, terms)}`,
  );
  console.log(`  exact, since two items have the term: ${wrong.exact.length}`);
  for (const kind of ['variant', 'fuzzy']) {
    console.log(`  ${kind}${kind === 'fuzzy' ? ` at ${THRESHOLD}` : ''}: ${wrong[kind].length}`);
    for (const { term, other } of wrong[kind]) console.log(`    ${term} → ${catalog.items[other].terms[0]}`);
  }
}

function shareOfNames({ items }, collides) {
  return percent(
    items.filter(({ terms }, ref) => collides(terms[0].toLowerCase(), ref)).length,
    items.length,
  );
}

function namesOneEditAway(catalog, terms) {
  const byLength = groupBy(terms, ({ term }) => term.length);
  return shareOfNames(catalog, (name, own) =>
    [-1, 0, 1].some((more) =>
      byLength.get(name.length + more)?.some(({ term, ref }) => ref !== own && distance(name, term) <= 1),
    ),
  );
}

function namesWithSameLetters(catalog, terms) {
  const fingerprint = (text) => text.replace(/[^a-z\d]/g, '');
  const byFingerprint = groupBy(terms, ({ term }) => fingerprint(term));
  return shareOfNames(catalog, (name, own) =>
    byFingerprint.get(fingerprint(name)).some(({ ref }) => ref !== own),
  );
}
