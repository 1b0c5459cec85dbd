import { quote } from '../../base/wording';
import { canonicalCas } from '../../core/cas';
import type { Place } from '../../core/catalog';
import { canonicalizeCas, detach, setName } from '../../core/operations';
import { isSharedCas } from '../../core/shared-cas';
import type { Dataset } from '../../dataset/dataset';
import type { Entry } from '../../model/record';
import type { Fix } from '../../rules/rule';
import { type Action, offer } from './action';

/** What can be done to any term, with or without a problem, that needs no second item. */
export function termActionsFor(dataset: Dataset, place: Place<Entry>): Action[] {
  const { ref, term } = place;
  const cas = dataset.family === 'flowables' ? ref.terms.map(canonicalCas).find(Boolean) : undefined;
  const fixes: Fix[] = [
    { title: `Detach ${quote(term.trim())} as an item of its own`, changes: () => detach(dataset, place) },
    {
      title: `Make ${quote(term.trim())} the name`,
      changes: () => (term === ref.terms[0] ? [] : setName(dataset, place)),
    },
  ];
  if (cas) {
    const casAsName = dataset.policy.casAsName && !isSharedCas(dataset, cas);
    const title = `Canonicalize the CAS number ${cas}${casAsName && !canonicalCas(ref.terms[0]!) ? ' and make it the name' : ''}`;
    fixes.push({ title, changes: () => canonicalizeCas(dataset, [ref], casAsName) });
  }
  return fixes.flatMap((fix) => offer(dataset, fix));
}
