import { quote } from '../../base/wording';
import { finish } from '../../base/work';
import { nameOf } from '../../core/item';
import { parentTermOf } from '../../core/tree';
import { parentPlaceOf } from '../../model/entry';
import { isCompartments, type ListRule } from '../rule';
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
