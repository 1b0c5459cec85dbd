import { type Catalog, listingOnly } from '../../model/catalog';
import { likelyNames } from '../nomenclature/likely-names';
import { formulaKey, formulaOf } from '../nomenclature/symbols';
import { Matcher } from './matcher';
import type { Candidate } from './ranking';

/** Only so many items are indexed. */
const MOST_ITEMS = 2000;
const PAIR_MASK = 0xffff;
/** Set, it makes an ASCII letter small. */
const CASE_BIT = 0x20;

/** Suggestions for a single text. Reading every term once costs a fraction of indexing them all. */
export function suggestOnce<Ref>(catalog: Catalog<Ref>, text: string, limit: number): Candidate<Ref>[] {
  const sought = (catalog.policy.family === 'flowables' ? likelyNames(text)[0] : undefined) ?? text;
  return new Matcher(listingOnly(catalog, closestItems(catalog, sought))).suggest(text, limit);
}

/** By the pairs of letters that one of their terms shares with the text, or by their formula. They keep their order. */
function closestItems<Ref>(catalog: Catalog<Ref>, text: string): Ref[] {
  const refs = [...catalog.refs()];
  if (refs.length <= MOST_ITEMS) return refs;
  // By pair: 0 if the text lacks it, else the last term that had it, so that none counts twice.
  const lastTerms = new Int32Array(PAIR_MASK + 1);
  for (let at = 1; at < text.length; at++) lastTerms[pairAt(text, at)] = -1;

  let serial = 0;
  const likenessOf = (term: string): number => {
    // A short name shares few pairs with a long description of it.
    if (
      term.length < text.length &&
      /[ ,;]/.test(text[term.length]!) &&
      text.slice(0, term.length).toLowerCase() === term.toLowerCase()
    )
      return 1;
    let shared = 0;
    serial++;
    for (let at = 1; at < term.length; at++) {
      const pair = pairAt(term, at);
      if (lastTerms[pair] === 0 || lastTerms[pair] === serial) continue;
      lastTerms[pair] = serial;
      shared++;
    }
    return shared / (term.length + text.length + 1);
  };
  const formula = formulaKey(text);
  const scores = Float32Array.from(refs, (ref) => {
    const item = catalog.itemOf(ref);
    if (formula !== undefined && formulaKey(formulaOf(item) ?? '') === formula) return 1;
    return item.terms.reduce((best, term) => Math.max(best, likenessOf(term)), 0);
  });
  const least = scores.toSorted().at(-MOST_ITEMS)!;
  let ties = MOST_ITEMS - scores.filter((score) => score > least).length;
  return refs.filter((_, at) => scores[at]! > least || (scores[at] === least && ties-- > 0));
}

function pairAt(text: string, at: number): number {
  return (((text.charCodeAt(at - 1) | CASE_BIT) << 8) ^ (text.charCodeAt(at) | CASE_BIT)) & PAIR_MASK;
}
