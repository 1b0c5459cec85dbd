import { quote, quoteAll } from '../../base/wording';
import type { RecordChange } from '../../model/change';
import { DroppedValueError } from '../../model/files';
import type { Format } from '../../model/format';
import type { FileRecord } from '../../model/record';

/** Refuses to remove a record whose terms go to another file, if it has values that would not go with them. */
export function refuseToStrandValues(
  changes: readonly RecordChange[],
  formatOf: (record: FileRecord) => Format,
  home: string,
): void {
  const destinations = new Map<string, string>();
  for (const change of changes) {
    if (change.type !== 'update' && change.type !== 'create') continue;
    const path = (change.type === 'update' ? change.ref : change.origin)?.file.path ?? home;
    for (const term of change.item.terms) destinations.set(term, path);
  }
  for (const change of changes) {
    if (change.type !== 'remove') continue;
    const { terms, file } = change.ref;
    const leaving = terms.findLast((term) => (destinations.get(term) ?? file.path) !== file.path);
    const keys =
      leaving === undefined ? [] : [...(formatOf(change.ref).ownValuesOf?.(change.ref).keys() ?? [])];
    if (keys.length > 0)
      throw new DroppedValueError(
        file.path,
        `what it says of ${quote(leaving!)} under ${quoteAll(keys)} cannot go into another file.`,
      );
  }
}
