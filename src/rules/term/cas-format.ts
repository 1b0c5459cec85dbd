import { quote } from '../../base/wording';
import { canonicalCas } from '../../core/cas';
import { isFlowables, type TermRule } from '../rule';

const DASH = String.raw`[-\u2010-\u2015\u2212\ufe58\ufe63\uff0d]`;
const PUNCTUATION = String.raw`[\s.,:;#*'"()[\]]{0,4}`;
const LABEL = String.raw`CAS(?:[\s-]?(?:RN|No|Nr|Number))?`;
const DRESSED_UP = new RegExp(
  `^${PUNCTUATION}(?:${LABEL}${PUNCTUATION})?(\\d{2,12}) ?${DASH} ?(\\d\\d) ?${DASH} ?(\\d)${PUNCTUATION}$`,
  'i',
);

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

function intendedCas(term: string): string | undefined {
  return canonicalCas(term) ?? canonicalCas(DRESSED_UP.exec(term.trim())?.slice(1).join('-') ?? '');
}
