import { quote } from '../../base/wording';
import { doubtfulCasIn } from '../../model/entry';
import { removeTerm } from '../../model/operations';
import { isFlowables, type ItemRule } from '../../model/rule';

/** Not `mg`, `g`, `t` or `l`, which are symbols and trade names too where a list has everything in lower case. */
const UNIT = /^(?:kg|Kg|kilograms?|tonnes?|lbs?|[NS]?m[23²³]|m2\*?a|[kMG]J|[kMG]Wh|k?Bq)$/;
const LONGEST_UNIT = 'kilograms'.length;

export const unitAsTerm: ItemRule = {
  scope: 'item',
  name: 'unit-as-term',
  severity: 'warning',
  appliesTo: isFlowables,

  check(entry, report) {
    const { terms } = entry;
    for (let at = 1; at < terms.length; at++) {
      const term = terms[at]!;
      // In the place of a CAS number, its reader has reported it.
      if (term.length > LONGEST_UNIT || !UNIT.test(term) || doubtfulCasIn(entry).includes(term)) continue;
      report(at, `${quote(term)} is a unit, and may have slipped in from another column. Remove it.`);
    }
  },
  fixes: ({ ref, term }, list) => [
    { title: `Remove ${quote(term)} here`, changes: () => removeTerm(list, term, [ref]) },
  ],
};
