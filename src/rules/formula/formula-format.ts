import { codePointName, quote } from '../../base/wording';
import { isFlowables, type ItemRule } from '../../model/rule';
import { elementsOf, isPlaceholder, recased } from './formula';
import { checkFormulas, replacing, wordFor } from './written-formula';

const INVISIBLE = /(?!\s)[\p{Cc}\p{Cf}]|\ufeff/gu;
const MAY_HAVE_STRAYS = /[^!-~]/;
/** A space before a digit or a dot belongs to a hydrate: `CuSO4 5H2O`. */
const SPACED_OUT = /^[A-Za-z\d]+(?:\s+[A-Z][A-Za-z\d]*)+$/;

export const formulaFormat: ItemRule = {
  scope: 'item',
  name: 'formula-format',
  severity: 'warning',
  appliesTo: isFlowables,
  titleForAll: (amount) => `Correct all ${amount} formulas`,

  check(entry, report) {
    checkFormulas(entry, report, (formula, name) => {
      const clean = withoutStrays(formula);
      const readings = recased(clean, name);
      if (readings.length > 0)
        return `The formula ${quote(clean)} has a symbol in the wrong case: it should be ${readings.join(' or ')}.`;
      return clean === formula
        ? undefined
        : `The formula ${quote(clean)} is written with ${straysIn(formula)}.`;
    });
  },

  fixes({ ref: entry, term: formula }) {
    const clean = withoutStrays(formula);
    const readings = recased(clean, wordFor(entry));
    const safety = readings.length === 0 ? 'safe' : readings.length === 1 ? 'unsafe' : undefined;
    return (readings.length > 0 ? readings : [clean]).map((reading) => ({
      title: `Write the formula as ${quote(reading)}`,
      safety,
      changes: () => replacing(entry, formula, reading),
    }));
  },
};

function withoutStrays(formula: string): string {
  if (!MAY_HAVE_STRAYS.test(formula)) return formula;
  const trimmed = formula.replace(INVISIBLE, '').trim();
  if (isPlaceholder(trimmed)) return formula;
  const joined = trimmed.replace(/\s+/g, '');
  // In `CH3 CH2 OH` an element stands twice: it is a structural formula, and its spaces show the groups.
  const isMolecular = SPACED_OUT.test(trimmed) && elementsOf(joined)?.size === joined.match(/[A-Z]/g)?.length;
  return isMolecular ? joined : trimmed;
}

function straysIn(formula: string): string {
  const hidden = new Set(formula.match(/[^\S ]|[\p{Cc}\p{Cf}]/gu));
  if (hidden.size === 0) return 'a space';
  return `${hidden.size > 1 ? 'characters' : 'a character'} that cannot be seen: ${[...hidden].map(codePointName).join(', ')}`;
}
