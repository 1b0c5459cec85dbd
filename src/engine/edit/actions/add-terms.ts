import { quote } from '../../../base/wording';
import { type Change, ownersOf } from '../../../model/catalog';
import { SynListError, TakenTermError } from '../../../model/errors';
import { nameOf } from '../../../model/item';
import { addSynonyms } from '../../../model/operations';
import type { Entry } from '../../../model/record';
import type { Dataset } from '../../dataset/dataset';
import { refuseWrittenRule } from './one-way';

/** Gives an item, or else a new one, terms that a user has typed. A known term is refused, where `addSynonyms` would follow it. */
export function addTerms(dataset: Dataset, terms: readonly string[], entry?: Entry): Change<Entry>[] {
  for (const term of terms) {
    const owners = ownersOf(dataset, term);
    if (entry && owners.includes(entry))
      throw new SynListError(`${quote(term.trim())} is a term of this item already.`);
    const mayJoinThem = (entry !== undefined || terms.length > 1) && dataset.policy.mayShare(term);
    if (owners.length > 0 && !mayJoinThem) throw new TakenTermError(term.trim(), owners.map(nameOf));
    refuseWrittenRule(dataset, term);
  }
  return addSynonyms(dataset, terms, entry);
}
