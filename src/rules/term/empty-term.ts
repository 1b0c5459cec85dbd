import { withoutTerms } from '../../model/item';
import type { TermRule } from '../../model/rule';
import { isBlank } from '../../model/terms';

export const emptyTerm: TermRule = {
  scope: 'term',
  name: 'empty-term',
  severity: 'warning',
  titleForAll: (amount) => `Remove all ${amount} blank terms`,
  trigger: /^\s|^$/,
  check: (term) => (isBlank(term) ? 'This term is blank.' : undefined),
  tidying: {
    title: 'Remove the blank term',
    // A program may well look up a space or a tab.
    safetyFor: (term) => (term === '' ? 'safe' : 'unsafe'),
    apply: (item, blanks) => withoutTerms(item, [...blanks]) ?? item,
  },
};
