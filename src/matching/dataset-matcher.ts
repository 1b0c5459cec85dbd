import { forEach, type Work } from '../base/work';
import type { Dataset } from '../engine/dataset/dataset';
import type { Entry } from '../model/record';
import { Matcher } from './resolve/matcher';

/** Beyond this many changed entries, a new index is built in slices instead of the old one being mended at once. */
const MOST_FOLLOWED = 200;

interface Kept {
  readonly matcher: Matcher<Entry>;
  entries: ReadonlySet<Entry>;
  revision: number;
  /** An index that was left half built, or was built while the dataset changed, cannot follow a change. */
  unfinishedBuilds: number;
}

const matchers = new WeakMap<Dataset, Kept>();

/** A matcher for the dataset as it is now, with its indexes built. They are kept, and follow edits. */
export function* matcherOf(
  dataset: Dataset,
  needs: 'variants' | 'suggestions' = 'suggestions',
): Work<Matcher<Entry>> {
  let kept = matchers.get(dataset);
  const { revision } = dataset.source;
  if (kept?.revision !== revision) {
    const entries = new Set<Entry>();
    yield* forEach(dataset.refs(), (entry) => entries.add(entry));
    kept = matchers.get(dataset);
    if (!kept || !follow(kept, dataset, entries))
      matchers.set(
        dataset,
        (kept = { matcher: new Matcher(dataset), entries, revision, unfinishedBuilds: 0 }),
      );
  }
  kept.unfinishedBuilds++;
  yield* needs === 'variants' ? kept.matcher.prepareVariants() : kept.matcher.prepare();
  if (dataset.source.revision === revision) kept.unfinishedBuilds--;
  return kept.matcher;
}

function follow(kept: Kept, dataset: Dataset, entries: ReadonlySet<Entry>): boolean {
  if (kept.revision === dataset.source.revision) return true;
  const gone = [...kept.entries].filter((entry) => !entries.has(entry));
  const come = [...entries].filter((entry) => !kept.entries.has(entry));
  if (kept.unfinishedBuilds > 0 || gone.length + come.length > MOST_FOLLOWED) return false;
  for (const entry of gone) kept.matcher.replaced(entry, dataset.itemOf(entry), undefined);
  for (const entry of come) kept.matcher.replaced(entry, undefined, dataset.itemOf(entry));
  Object.assign(kept, { entries, revision: dataset.source.revision });
  return true;
}
