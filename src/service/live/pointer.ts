import type { Source } from '../../engine/dataset/source';
import { firstRecordOf } from '../../model/entry';
import { SynListError } from '../../model/errors';
import type { Entry } from '../../model/record';
import { successorOf } from '../language/target';
import type { LiveSource } from './live-source';

/** A dataset, an item or a term as a view or a picker shows it. Its source may have changed since. */
export interface Pointer {
  readonly live: LiveSource;
  /** Absent while the source is not loaded. */
  readonly list?: string;
  readonly entry?: Entry;
  readonly term?: string;
}

/** The item that a pointer stands for in the source as it is now. Refuses if that is in doubt. */
export function currentEntry(source: Source, { live, entry, term }: Pointer): Entry {
  const dataset = entry && source.datasetOf(firstRecordOf(entry));
  const successor = dataset && successorOf(dataset, entry, term);
  if (!successor) throw changedMeanwhile(live);
  return successor;
}

export function changedMeanwhile({ name }: LiveSource): SynListError {
  return new SynListError(`${name} has changed meanwhile, so nothing was done. Try again.`);
}
