import { decodeAs, encodeAs, findUnencodable, REPLACEMENT } from '../../base/encodings';
import { ENTITY, withoutEntities } from '../../base/entities';
import { quote } from '../../base/wording';
import type { TermRule } from '../../model/rule';

/** The first bytes of a UTF-8 sequence, as Latin-1 or Windows-1252 may show them. */
const MISREAD_BYTES = /(?:[\xc2-\xdf]|[\xe0-\xf4][\x80-\xbf\u0152-\u2122])[\x80-\xbf\u0152-\u2122]/;
const MISREAD_AS = ['windows1252', 'iso88591'];
/** `É’` and `ß“` occur in sound text, and would decode to phonetic letters and to rare scripts. */
const UNLIKELY_RESULT = /[\u0240-\u02af\u0700-\u07ff]/;

export const garbledText: TermRule = {
  scope: 'term',
  name: 'garbled-text',
  severity: 'warning',
  titleForAll: (amount) => `Repair all ${amount} garbled terms`,
  trigger: new RegExp(`${MISREAD_BYTES.source}|${ENTITY.source}`),
  check(term) {
    const repaired = repairOf(term);
    const cause = ungarbled(term) ? 'read in the wrong encoding' : 'escaped for HTML';
    return repaired && `${quote(term.trim())} looks like ${quote(repaired)} that was ${cause}.`;
  },
  respellings: (term) => [
    { title: `Repair to ${quote(repairOf(term)!)}`, spelling: repairOf(term)!, safety: 'unsafe' },
  ],
};

function repairOf(term: string): string | undefined {
  const repaired = withoutEntities(ungarbled(term) ?? term);
  return (repaired !== term && repaired.trim()) || undefined;
}

/** The term as it was before UTF-8 was read as Latin-1, once or more often; `undefined` if it was not. */
export function ungarbled(term: string): string | undefined {
  if (!MISREAD_BYTES.test(term)) return undefined;
  const encoding = MISREAD_AS.find((name) => findUnencodable(term, name) === undefined);
  if (!encoding) return undefined;
  const decoded = decodeAs(encodeAs(term, encoding), 'utf8');
  if (decoded.includes(REPLACEMENT) || UNLIKELY_RESULT.test(decoded)) return undefined;
  return ungarbled(decoded) ?? (decoded.trim() || undefined);
}
