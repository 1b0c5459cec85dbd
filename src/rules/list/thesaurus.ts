import { count } from '../../base/wording';
import { done } from '../../base/work';
import { CONFIG_FILE } from '../../model/config';
import type { List } from '../../model/list';
import type { Entry } from '../../model/record';
import type { ListRule } from '../../model/rule';

const MOST_SHARED_TERMS = 20;
/** From this many shared terms on, counting them after each keystroke would be felt. */
const MANY = 1000;

interface Overlap {
  /** The number of keys that are shared. */
  readonly terms: number;
  readonly items: number;
  /** The sizes of the list when it was counted. */
  readonly basis: readonly [sharedKeys: number, items: number];
}

const latestOverlaps = new WeakMap<List, Overlap>();

/** One note in place of a warning for each term, where overlap is what the list is for. */
export const thesaurus: ListRule = {
  scope: 'list',
  name: 'thesaurus',
  severity: 'info',
  appliesTo: mayBeThesaurus,
  suspects: (list) => done(isThesaurus(list) ? [list.derived(firstEntryOf)] : []),
  check(entry, report, list) {
    if (!isThesaurus(list) || entry !== list.derived(firstEntryOf)) return;
    const { terms, items } = list.derived(overlapOf);
    const overlap = `${count(terms, 'term')} are shared among ${count(items)} of its ${count(list.size, 'item')}, and are not reported`;
    report(
      0,
      list.info.mayOverlap
        ? `This list is a thesaurus: ${overlap}. To see each, set "shared-term" under "rules" in ${CONFIG_FILE}.`
        : `This list may be misread, or a thesaurus: ${overlap}. To see each, say how to read it with --name-column, or under "datasets" in ${CONFIG_FILE}.`,
    );
  },
};

export function isThesaurus(list: List): boolean {
  if (!mayBeThesaurus(list) || list.sharedKeys().size <= MOST_SHARED_TERMS) return false;
  const { terms, items } = list.derived(overlapOf);
  return terms > MOST_SHARED_TERMS && 3 * items > list.size;
}

function mayBeThesaurus({ info, config }: List): boolean {
  return (info.mayOverlap ?? info.isUnsure) === true && !config.rules.has('shared-term');
}

function firstEntryOf(list: List): Entry {
  const [first] = list.refs();
  return first!;
}

/** A large overlap is counted again only once the list has changed by a hundredth. */
function overlapOf(list: List): Overlap {
  const basis = [list.sharedKeys().size, list.size] as const;
  const latest = latestOverlaps.get(list);
  const isClose = (before: number, at: number): boolean => 100 * Math.abs(before - basis[at]!) < before;
  if (latest && basis[0] > MANY && latest.basis.every(isClose)) return latest;

  const touched = new Set<Entry>();
  let terms = 0;
  for (const key of list.sharedKeys().keys()) {
    const owners = list.ownersOfKey(key);
    if (list.policy.mayShare(key)) continue;
    terms++;
    for (const owner of owners) touched.add(owner);
  }
  const overlap = { terms, items: touched.size, basis };
  latestOverlaps.set(list, overlap);
  return overlap;
}
