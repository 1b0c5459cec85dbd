import { quote } from '../../base/wording';
import { canonicalCas, DASH, intendedCas, writtenCas } from '../../model/cas';
import { isFlowables, type TermRule } from '../../model/rule';

export const casFormat = casFormatFor(0);

/** For a list that pads its numbers with zeros to this length. */
export function casFormatFor(length: number): TermRule {
  const spellingOf = (term: string): string | undefined => writtenCas(intendedCas(term) ?? '', length);
  return {
    scope: 'term',
    name: 'cas-format',
    severity: 'warning',
    titleForAll: (amount) =>
      `Write all ${amount} CAS numbers ${length > 0 ? 'like the others' : 'in canonical form'}`,
    appliesTo: isFlowables,
    trigger: new RegExp(`${DASH} ?\\d\\d ?${DASH} ?\\d`),
    check(term) {
      const cas = spellingOf(term);
      if (cas === undefined || cas === term.trim()) return undefined;
      if (!canonicalCas(term))
        return `${quote(term.trim())} is not recognised as the CAS number ${cas} until it is written that way.`;
      return length > 0
        ? `The CAS number ${term.trim()} is not padded like the others of this list. Write ${cas}.`
        : `The CAS number ${cas} is padded with zeros.`;
    },
    respellings(term) {
      const cas = spellingOf(term)!;
      return [{ title: `Write it as ${cas}`, spelling: cas, safety: canonicalCas(term) ? 'safe' : 'unsafe' }];
    },
  };
}
