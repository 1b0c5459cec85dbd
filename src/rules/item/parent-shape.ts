import { describeValue } from '../../base/json-value';
import { parentPlaceOf } from '../../model/entry';
import { PARENT } from '../../model/item';
import { isCompartments, type ItemRule } from '../../model/rule';

/** A reader cannot report this: only in a tree does `parent` have to be a term, and the kind may be read last. */
export const parentShape: ItemRule = {
  scope: 'item',
  name: 'shape',
  severity: 'error',
  appliesTo: isCompartments,

  check(entry, report) {
    const parent = entry.attributes.get(PARENT) ?? null;
    const place = parent === null || typeof parent === 'string' ? undefined : parentPlaceOf(entry);
    if (place)
      report(
        { ...place, term: '' },
        `A parent must be a term in double quotes or null, not ${describeValue(parent)}.`,
      );
  },
};
