/** Which terms get another answer from one version of a list than from the other. */
import { ensure } from '../base/collections';
import { forEach, type Work } from '../base/work';
import { areMirrors, asLookedUp, findOwner, foremostOwnersOf } from '../core/catalog';
import { nameOf } from '../core/item';
import { tidyTerms } from '../core/terms';
import type { Dataset } from '../dataset/dataset';
import type { Entry } from '../model/record';

export interface ChangedLookups {
  /** Terms that several items have now, and at most one had before. */
  readonly ambiguous: readonly { readonly term: string; readonly names: readonly string[] }[];
  /** Terms that no item has any more. */
  readonly lost: readonly { readonly term: string; readonly from: string }[];
  /** Terms that now answer with another name. */
  readonly redirected: readonly { readonly term: string; readonly from: string; readonly to: string }[];
}

/** Looks up each term of the entries in both versions. */
export function* changedLookups(
  before: Dataset | undefined,
  after: Dataset | undefined,
  entries: Iterable<Entry>,
): Work<ChangedLookups> {
  const [namesBefore, namesAfter] = [lookupIn(before), lookupIn(after)];
  const ambiguous = new Map<string, ChangedLookups['ambiguous'][number]>();
  const lost: ChangedLookups['lost'][number][] = [];
  const redirected: ChangedLookups['redirected'][number][] = [];
  const seen = new Set<string>();
  yield* forEach(entries, ({ terms }) => {
    for (const term of tidyTerms(terms)) {
      if (seen.has(term)) continue;
      seen.add(term);
      const [olds, names] = [namesBefore(term), namesAfter(term)];
      if (names.length > 1) {
        if (olds.length <= 1) ensure(ambiguous, after!.policy.keyOf(term), () => ({ term, names }));
        continue;
      }
      const [to] = names;
      const from = olds.find((name) => name !== to);
      if (from === undefined) continue;
      if (to === undefined) lost.push({ term, from });
      else redirected.push({ term, from, to });
    }
  });
  return { ambiguous: [...ambiguous.values()], lost, redirected };
}

/** The names of the items that a term refers to. */
function lookupIn(dataset: Dataset | undefined): (term: string) => readonly string[] {
  if (!dataset) return () => [];
  return (written) => {
    const term = asLookedUp(dataset, written);
    const owners = foremostOwnersOf(dataset, term);
    const areAlike = owners.length > 1 && areMirrors(dataset, owners);
    return (areAlike ? [findOwner(dataset, term)!] : owners).map(nameOf);
  };
}
