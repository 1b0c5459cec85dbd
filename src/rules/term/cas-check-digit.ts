import { canonicalCas, casShape, expectedCheckDigit } from '../../model/cas';
import { isFlowables, type TermRule } from '../../model/rule';

/** It has no fix: any of the digits may be the wrong one. */
export const casCheckDigit: TermRule = {
  scope: 'term',
  name: 'cas-check-digit',
  severity: 'warning',
  appliesTo: isFlowables,
  trigger: /-\d\d-\d/,
  check(term) {
    const shape = canonicalCas(term) ? undefined : casShape(term.trim());
    if (shape === undefined) return undefined;
    return (
      `${term.trim()} is not a valid CAS number: its other digits call for the check digit ` +
      `${String(expectedCheckDigit(shape))}. Any digit may be the wrong one, so look it up.`
    );
  },
};
