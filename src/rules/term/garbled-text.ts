import { WINDOWS_1252_EXTRAS } from '../../base/windows-1252';
import { quote } from '../../base/wording';
import type { TermRule } from '../rule';

/** The first two bytes of a UTF-8 sequence, as Latin-1 or Windows-1252 shows them. */
const MISREAD_PAIR = new RegExp(`[\\xc2-\\xf4][\\x80-\\xbf${WINDOWS_1252_EXTRAS}]`);
/** `É’` and `ß“` occur in sound text, and would decode to phonetic letters and to rare scripts. */
const UNLIKELY_RESULT = /[\u0240-\u02af\u0700-\u07ff]/;

export const garbledText: TermRule = {
  scope: 'term',
  name: 'garbled-text',
  severity: 'warning',
  titleForAll: (amount) => `Repair all ${amount} garbled terms`,
  trigger: MISREAD_PAIR,
  check(term) {
    const repaired = ungarbled(term);
    return (
      repaired && `${quote(term.trim())} looks like ${quote(repaired)} that was read in the wrong encoding.`
    );
  },
  respellings: (term) => [
    { title: `Repair to ${quote(ungarbled(term)!)}`, spelling: ungarbled(term)!, safety: 'unsafe' },
  ],
};

/** The term as it was before UTF-8 was read as Latin-1, once or more often; `undefined` if it was not. */
export function ungarbled(term: string): string | undefined {
  if (!MISREAD_PAIR.test(term)) return undefined;
  const bytes = Array.from(term, (character) => {
    const windowsAt = WINDOWS_1252_EXTRAS.indexOf(character);
    return windowsAt >= 0 ? 0x80 + windowsAt : character.charCodeAt(0);
  });
  if (bytes.some((byte) => byte > 0xff)) return undefined;
  const decoded = new TextDecoder().decode(Uint8Array.from(bytes));
  if (decoded.includes('\ufffd') || UNLIKELY_RESULT.test(decoded)) return undefined;
  return ungarbled(decoded) ?? (decoded.trim() || undefined);
}
