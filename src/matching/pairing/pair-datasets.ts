/** Pairing for lists in files, whose items may have ids, formulas and units. */
import type { Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import { flowsOf } from '../../formats';
import type { KeyFunction } from '../../model/policy';
import type { Entry, FileRecord } from '../../model/record';
import { conversionBetween } from './conversion';
import { type Facts, NO_FACTS, universalIds } from './evidence';
import { type Pairing, pairItems } from './pair-items';
import { type PairingOptions, pairLists } from './pair-lists';
import type { Pair } from './pairs';
import type { Verdict } from './verdict';

/** A verdict for each item of `from`, in its order. */
export function pairDatasets(
  from: Dataset,
  to: Dataset,
  options: Omit<PairingOptions<Entry, Entry>, 'factsOf'> = {},
): Work<Verdict<Entry, Entry>[]> {
  return pairLists(from, to, { ...options, factsOf });
}

/** Why no factor converts between two items, where that holds for all their units. */
export function noteOnUnits({ from, to }: Pair<Entry, Entry>): string | undefined {
  const unitsOf = (entry: Entry): string[] => [...new Set(flowsOf(entry).map(({ unit }) => unit))];
  const notes = unitsOf(from).flatMap((unit) =>
    unit === '' ? [] : unitsOf(to).map((other) => conversionBetween(unit, other).note),
  );
  return notes.includes(undefined) ? undefined : notes[0];
}

/** Which entry of one version of a list has become which of the next. `ownersOf` looks a term up in that one. */
export function pairVersions(
  before: readonly Entry[],
  after: readonly Entry[],
  keyOf: KeyFunction,
  ownersOf?: (term: string) => readonly Entry[],
): Work<Pairing<Entry, Entry>> {
  return pairItems(before, after, keyOf, { ownersOf, idsOf: (entry) => factsOf(entry).ids });
}

function factsOf(entry: Entry): Facts {
  const [{ attributes, grouping }] = entry.records as [FileRecord];
  if (attributes.size === 0 && grouping === undefined && entry.records.length === 1) return NO_FACTS;
  const flows = flowsOf(entry);
  if (flows.every(({ id, formula }) => id === '' && formula === '')) return NO_FACTS;
  return {
    ids: universalIds(flows.map(({ id }) => id)),
    formula: flows.find(({ formula }) => formula !== '')?.formula ?? '',
  };
}
