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

  check({ terms, languages, localNames }, report) {
    const seen = languages || terms.length > FEW_TERMS ? new Set<string>() : undefined;
    // The name may stand among the synonyms once: one dialect requires it.
    for (let at = 1; at < terms.length; at++) {
      if (localNames?.includes(at)) continue;
      const term = terms[at]!;
      // A word may be the same in two languages.
      const key = languages ? `${languages[at] ?? ''}\0${term}` : term;
      const isRepeat = seen ? seen.has(key) : terms.indexOf(term, 1) < at;
      seen?.add(key);
      if (isRepeat && !isBlank(term)) report(at, `${quote(term)} is listed twice in this item.`);
    }
  },

  tidying: {
    title: 'Remove the duplicate',
    safetyFor: () => 'safe',
    apply(item, repeated) {
      const seen = new Set<string>();
      const isFirst = (term: string): boolean => !seen.has(term) && Boolean(seen.add(term));
      const terms = item.terms.filter((term, at) => at === 0 || !repeated.has(term) || isFirst(term));
      return terms.length < item.terms.length ? { ...item, terms } : item;
    },
  },
};
