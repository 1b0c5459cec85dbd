import { quote } from '../../base/wording';
import { canonicalCas, DASH, intendedCas } from '../../model/cas';
import { isFlowables, type TermRule } from '../../model/rule';

export const casFormat: TermRule = {
  scope: 'term',
  name: 'cas-format',
  severity: 'warning',
  titleForAll: (amount) => `Write all ${amount} CAS numbers in canonical form`,
  appliesTo: isFlowables,
  trigger: new RegExp(`${DASH} ?\\d\\d ?${DASH} ?\\d`),
  check(term) {
    const cas = intendedCas(term);
    if (cas === undefined || cas === term.trim()) return undefined;
    return canonicalCas(term)
      ? `The CAS number ${cas} is padded with zeros.`
      : `${quote(term.trim())} is not recognised as the CAS number ${cas} until it is written that way.`;
  },
  respellings(term) {
    const cas = intendedCas(term)!;
    return [{ title: `Write it as ${cas}`, spelling: cas, safety: canonicalCas(term) ? 'safe' : 'unsafe' }];
  },
};
