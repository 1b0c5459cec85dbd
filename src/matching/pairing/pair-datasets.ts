/** Pairing for lists in files, whose items may have ids, formulas and units. */
import type { Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import { flowsOf } from '../../formats';
import type { Entry } from '../../model/record';
import { conversionBetween } from './conversion';
import { type Facts, NO_FACTS, universalIds } from './evidence';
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

export function factsOf(entry: Entry): Facts {
  const flows = flowsOf(entry);
  if (flows.every(({ id, formula }) => id === '' && formula === '')) return NO_FACTS;
  return {
    ids: universalIds(flows.map(({ id }) => id)),
    formula: flows.find(({ formula }) => formula !== '')?.formula ?? '',
  };
}
