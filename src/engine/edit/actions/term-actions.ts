import { quote, quoteAll } from '../../../base/wording';
import { CasCanonicalizer } from '../../../model/canonicalize-cas';
import { canonicalCas } from '../../../model/cas';
import { type Change, claimantsOf, ownersOf, type Place } from '../../../model/catalog';
import { SynListError, UnassignedValuesError } from '../../../model/errors';
import { detach, setName } from '../../../model/operations';
import type { Entry } from '../../../model/record';
import type { Fix } from '../../../model/rule';
import type { Dataset } from '../../dataset/dataset';
import { type Action, offer } from './action';
import { makeTwoWay } from './one-way';

/** What can be done to any term, with or without a problem, that needs no second item. */
export function termActionsFor(dataset: Dataset, place: Place<Entry>): Action[] {
  const { ref, term } = place;
  const cas = dataset.family === 'flowables' ? ref.terms.map(canonicalCas).find(Boolean) : undefined;
  const fixes: Fix[] = [
    ...waysToDetach(dataset, place),
    {
      title: `Make ${quote(term.trim())} the name`,
      changes: () => (term === ref.terms[0] ? [] : setName(dataset, place)),
    },
    { title: 'Make this rule two-way', changes: () => makeTwoWay(dataset, ref) },
  ];
  if (cas) {
    const casAsName = dataset.policy.casAsName && ownersOf(dataset, cas).length === 1;
    const title = `Canonicalize the CAS number ${cas}${casAsName && !canonicalCas(ref.terms[0]!) ? ' and make it the name' : ''}`;
    fixes.push({ title, changes: () => new CasCanonicalizer(dataset, casAsName).changesFor(ref) });
  }
  return fixes.flatMap((fix) => offer(dataset, fix));
}

/** One way, or two where the term is a name and the user has to say who keeps the item's values. */
export function waysToDetach(
  dataset: Dataset,
  place: Place<Entry>,
): { title: string; changes: () => Change<Entry>[] }[] {
  const term = quote(place.term.trim());
  try {
    detach(dataset, place);
  } catch (error) {
    if (!(error instanceof SynListError)) throw error;
    if (error instanceof UnassignedValuesError) {
      const keys = quoteAll(error.keys);
      return [
        {
          title: `Detach ${term}, which keeps ${keys}`,
          changes: () => detach(dataset, place, { valuesTo: 'term' }),
        },
        {
          title: `Detach ${term}, and leave ${keys} with ${quote(error.restName)}`,
          changes: () => detach(dataset, place, { valuesTo: 'rest' }),
        },
      ];
    }
  }
  const outcome =
    claimantsOf(dataset, place.term).length > 1 ? 'a new item, which still shares it' : 'an item of its own';
  return [{ title: `Detach ${term} as ${outcome}`, changes: () => detach(dataset, place) }];
}
