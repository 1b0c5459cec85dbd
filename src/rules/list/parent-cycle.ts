import { quote } from '../../base/wording';
import { finish } from '../../base/work';
import { parentPlaceOf } from '../../model/entry';
import { nameOf } from '../../model/item';
import { isCompartments, type ListRule } from '../../model/rule';
import { parentTermOf } from '../../model/tree';
import { makeRoot } from './unknown-parent';

export const parentCycle: ListRule = {
  scope: 'list',
  name: 'parent-cycle',
  severity: 'error',
  appliesTo: isCompartments,
  *suspects(list) {
    return (yield* list.treeFlaws()).inCycles;
  },
  check(entry, report, list) {
    const [term, place] = [parentTermOf(entry), parentPlaceOf(entry)];
    if (term === undefined || !place || !finish(list.treeFlaws()).inCycles.has(entry)) return;
    report(
      { ...place, term },
      `${quote(nameOf(entry))} lies within itself: its parent ${quote(term)} leads back to it.`,
    );
  },
  fixes: makeRoot,
};
