import { forEach, type Work } from '../../base/work';
import type { Dataset } from '../../engine/dataset/dataset';
import { asLookedUp, ownersOf } from '../../model/catalog';

interface Knowledge {
  readonly dataset: Dataset;
  /** How many of the different values are terms of it, `of` how many. */
  readonly known: number;
  readonly of: number;
}

/** The dataset that knows most of the values comes first. */
export function* rankByKnownValues(
  datasets: readonly Dataset[],
  values: readonly string[],
): Work<Knowledge[]> {
  const different = new Set<string>();
  yield* forEach(values, (value) => value !== '' && different.add(value));
  const ranking: Knowledge[] = [];
  for (const dataset of datasets) {
    let known = 0;
    yield* forEach(different, (value) => ownersOf(dataset, asLookedUp(dataset, value)).length > 0 && known++);
    ranking.push({ dataset, known, of: different.size });
  }
  return ranking.sort((a, b) => b.known - a.known);
}
