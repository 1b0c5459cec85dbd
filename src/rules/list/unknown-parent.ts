import { quote } from '../../base/wording';
import { ownersOf, type Place } from '../../model/catalog';
import { parentPlaceOf } from '../../model/entry';
import { nameOf, PARENT, withAttribute } from '../../model/item';
import type { List } from '../../model/list';
import { update } from '../../model/operations';
import type { Entry } from '../../model/record';
import { type Fix, isCompartments, type ListRule } from '../../model/rule';
import { parentTermOf } from '../../model/tree';

export const unknownParent: ListRule = {
  scope: 'list',
  name: 'unknown-parent',
  severity: 'error',
  appliesTo: isCompartments,

  *suspects(list) {
    return (yield* list.treeFlaws()).withUnknownParent;
  },
  check(entry, report, list) {
    const [term, place] = [parentTermOf(entry), parentPlaceOf(entry)];
    if (term === undefined || !place || ownersOf(list, term).length > 0) return;
    report(
      { ...place, term },
      `The parent of ${quote(nameOf(entry))} is unknown: no item has the term ${quote(term)}.`,
    );
  },
  fixes: makeRoot,
};

export function makeRoot({ ref: entry }: Place<Entry>, list: List): Fix[] {
  const changes: Fix['changes'] = () => [update(entry, withAttribute(list.itemOf(entry), PARENT, undefined))];
  return [{ title: `Make ${quote(nameOf(entry))} a root`, changes }];
}
