import { quote } from '../../base/wording';
import type { ItemRule } from '../../model/rule';
import { isBlank } from '../../model/terms';

/** Up to here, comparing every pair is quicker than building a set. */
const FEW_TERMS = 16;

export const duplicateTerm: ItemRule = {
  scope: 'item',
  name: 'duplicate-term',
  severity: 'warning',
  titleForAll: (amount) => `Remove all ${amount} duplicates`,

  check({ terms }, report) {
    const seen = terms.length > FEW_TERMS ? new Set<string>() : undefined;
    // The name may stand among the synonyms once: one dialect requires it.
    for (let at = 1; at < terms.length; at++) {
      const term = terms[at]!;
      const isRepeat = seen ? seen.has(term) : terms.indexOf(term, 1) < at;
      seen?.add(term);
      if (isRepeat && !isBlank(term)) report(at, `${quote(term)} is listed twice in this item.`);
    }
  },

  tidying: {
    title: 'Remove the duplicate',
    safetyFor: () => 'safe',
    apply(item, repeated) {
      const seen = new Set<string>();
      const isFirst = (term: string): boolean => !seen.has(term) && Boolean(seen.add(term));
      return {
        ...item,
        terms: item.terms.filter((term, at) => at === 0 || !repeated.has(term) || isFirst(term)),
      };
    },
  },
};
