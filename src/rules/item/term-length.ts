import type { ItemRule } from '../../model/rule';
import { LONGEST_TERM, tooLongMessage } from '../../model/terms';

export const termLength: ItemRule = {
  scope: 'item',
  name: 'shape',
  severity: 'error',

  check({ terms }, report) {
    for (let at = 0; at < terms.length; at++) {
      const term = terms[at]!;
      if (term.length > LONGEST_TERM && term.trim().length > LONGEST_TERM) report(at, tooLongMessage(term));
    }
  },
};
