import type { List } from './list';

/** Each link of a chain is followed to the end, so a generated chain would take quadratic time. */
const MOST_FOLLOWED = 100;

/**
 * What a term would come to if each replacement were followed by the next. Nothing for a loop, or for more terms than
 * anyone wrote by hand. `replacementsOf` gives them by key, and nothing for a term that stays.
 */
export function endsOfChain(
  term: string,
  { policy }: List,
  replacementsOf: (key: string, spelling: string) => ReadonlyMap<string, string> | undefined,
): string[] {
  const reached = new Map([[policy.keyOf(term), term]]);
  const ends: string[] = [];
  for (const [key, spelling] of reached) {
    const replacements = replacementsOf(key, spelling);
    if (!replacements) ends.push(spelling);
    else if (reached.size + replacements.size > MOST_FOLLOWED) return [];
    else for (const replacement of replacements) reached.set(...replacement);
  }
  return ends;
}
