import { addTo } from '../../base/collections';
import { forEach, isTimeToPause, type Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import type { Entry } from '../../model/record';
import { parentOf } from '../../model/tree';
import { labelOf } from './labels';

const LONGEST_PATH = 8;

/** Every entry of a dataset, once. Only compartments have children. */
export interface Hierarchy {
  readonly roots: readonly Entry[];
  readonly children: ReadonlyMap<Entry, readonly Entry[]>;
}

/** A broken tree hides nothing: an item with an unknown parent is a root, and so is one item of each cycle. */
export function* hierarchyOf(dataset: Dataset): Work<Hierarchy> {
  const parents = dataset.family === 'compartments' ? yield* parentsWithoutCycles(dataset) : undefined;
  const roots: Entry[] = [];
  const children = new Map<Entry, Entry[]>();
  yield* forEach(dataset.refs(), (entry) => {
    const parent = parents?.get(entry);
    if (parent) addTo(children, parent, entry);
    else roots.push(entry);
  });
  return { roots, children };
}

function* parentsWithoutCycles(dataset: Dataset): Work<Map<Entry, Entry | undefined>> {
  const parents = new Map<Entry, Entry | undefined>();
  for (const start of dataset.refs()) {
    const walk = new Set<Entry>();
    let at: Entry | undefined = start;
    for (; at && !parents.has(at); at = parents.get(at)) {
      walk.add(at);
      parents.set(at, parentOf(dataset, at));
      if (isTimeToPause(parents.size)) yield;
    }
    if (at && walk.has(at)) parents.set(at, undefined);
  }
  return parents;
}

/** `Emissions › to air › urban air`. A very long or circular path loses its beginning. */
export function pathOf(dataset: Dataset, entry: Entry): string {
  const lineage: Entry[] = [];
  let at: Entry | undefined = entry;
  for (; at && lineage.length < LONGEST_PATH && !lineage.includes(at); at = parentOf(dataset, at))
    lineage.unshift(at);
  return [...(at ? ['…'] : []), ...lineage.map(labelOf)].join(' › ');
}
