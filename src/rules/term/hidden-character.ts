import { codePointName, quote } from '../../base/wording';
import type { TermRule } from '../../model/rule';
import { ungarbled } from './garbled-text';

const ACTS_AS_SPACE = String.raw`\t-\r\x85\xa0\u2007\u2028\u2029\u202f`;
const INVISIBLE = String.raw`\0-\x1f\x7f-\x9f\xad\u180e\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff`;
const JOINER = String.raw`\u200c\u200d`;
/** Joiners belong in emoji and in Persian and Indic words. Beside a Latin letter or at an edge they do nothing. */
const IDLE_JOINER = `(?<![^\\0-\\u024f])[${JOINER}]|[${JOINER}](?![^\\0-\\u024f])`;
const HIDDEN = new RegExp(`[${ACTS_AS_SPACE}${INVISIBLE}]|${IDLE_JOINER}`, 'g');
const SPACE_RUN = new RegExp(`[ ${ACTS_AS_SPACE}]+`, 'g');

export const hiddenCharacter: TermRule = {
  scope: 'term',
  name: 'hidden-character',
  severity: 'warning',
  titleForAll: (amount) => `Repair all ${amount} terms with hidden characters`,
  trigger: new RegExp(`[${ACTS_AS_SPACE}${INVISIBLE}${JOINER}]`),
  check(term, { terms }) {
    const hidden = term.trim().match(HIDDEN);
    // In garbled text these characters are parts of letters, and removing them would prevent its repair.
    if (!hidden || ungarbled(term)) return undefined;
    // Beside the plain spelling, one with no-break spaces is a variant that finds text copied from the web.
    const plain = term.replaceAll('\xa0', ' ');
    if (term !== terms[0] && !plain.match(HIDDEN) && terms.includes(plain)) return undefined;
    const names = [...new Set(hidden)].map(codePointName);
    return `${quote(term.trim())} holds ${names.length > 1 ? 'characters' : 'a character'} that cannot be seen: ${names.join(', ')}.`;
  },
  respellings(term) {
    const spaced = term.replace(SPACE_RUN, (run) => (/[^ ]/.test(run) ? ' ' : run));
    const spelling = spaced.replace(HIDDEN, '').trim();
    return spelling === '' ? [] : [{ title: `Repair to ${quote(spelling)}`, spelling, safety: 'unsafe' }];
  },
};
