import { quote } from '../../base/wording';
import { nameOfElement } from '../../model/elements';
import { isFlowables, type ItemRule } from '../../model/rule';
import { isProse, missingFrom, recased } from './formula';
import { checkFormulas, replacing } from './written-formula';

export const formulaMismatch: ItemRule = {
  scope: 'item',
  name: 'formula-mismatch',
  severity: 'warning',
  appliesTo: isFlowables,

  check(entry, report) {
    checkFormulas(entry, report, (written, name) => {
      const formula = written.trim();
      if (isProse(formula)) return `${quote(formula)} is text, and not a formula. Correct or remove it.`;
      const missing = missingFrom(formula, name);
      // A slip of case explains it, and `formula-format` has the fix.
      if (missing.length === 0 || recased(formula, name).length > 0) return undefined;
      const elements = missing.map((symbol) => `${nameOfElement(symbol)} (${symbol})`).join(' and ');
      return `${quote(name)} has ${elements} in its name, but not in its formula ${quote(formula)}.`;
    });
  },
  // Only a reference can tell the right formula, or whether it is the name that is wrong.
  fixes: ({ ref: entry, term: formula }) => [
    {
      title: `Remove the formula ${quote(formula.trim())}`,
      changes: () => replacing(entry, formula, undefined),
    },
  ],
};
