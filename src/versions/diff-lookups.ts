/** Which terms get another answer from one version of a list than from the other. */
import { ensure } from '../base/collections';
import { forEach, type Work } from '../base/work';
import type { Dataset } from '../engine/dataset/dataset';
import { asLookedUp, findOwner, foremostOwnersOf } from '../model/catalog';
import { AmbiguousTermError } from '../model/errors';
import { nameOf } from '../model/item';
import type { Entry } from '../model/record';
import { tidyTerms } from '../model/terms';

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
  const ambiguous = new Map<string, ChangedLookups['ambiguous'][number]>();
  const lost: ChangedLookups['lost'][number][] = [];
  const redirected: ChangedLookups['redirected'][number][] = [];
  const seen = new Set<string>();
  yield* forEach(entries, ({ terms }) => {
    for (const term of tidyTerms(terms)) {
      if (seen.has(term)) continue;
      seen.add(term);
      const [old, { names, answer }] = [answerIn(before, term), answerIn(after, term)];
      const hasLostAnswer = old.answer !== undefined && answer === undefined;
      if (names.length > 1 && (old.names.length <= 1 || hasLostAnswer))
        ensure(ambiguous, after!.policy.keyOf(term), () => ({ term, names }));
      const from = (old.answer === undefined ? old.names : [old.answer]).find((name) => name !== answer);
      if (from === undefined) continue;
      if (names.length === 0) lost.push({ term, from });
      else if (answer !== undefined) redirected.push({ term, from, to: answer });
    }
  });
  return { ambiguous: [...ambiguous.values()], lost, redirected };
}

/** The names of the items that have a term, and the one that a lookup chooses, as it may by an exact spelling. */
function answerIn(dataset: Dataset | undefined, written: string): { names: string[]; answer?: string } {
  if (!dataset) return { names: [] };
  const term = asLookedUp(dataset, written);
  const owners = foremostOwnersOf(dataset, term);
  const names = owners.map(nameOf);
  if (owners.length <= 1) return { names, answer: names[0] };
  try {
    return { names, answer: nameOf(findOwner(dataset, term)!) };
  } catch (error) {
    if (error instanceof AmbiguousTermError) return { names };
    throw error;
  }
}
