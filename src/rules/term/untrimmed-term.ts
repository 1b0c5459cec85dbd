import { codePointName, quote } from '../../base/wording';
import type { TermRule } from '../../model/rule';
import { isBlank } from '../../model/terms';

export const untrimmedTerm: TermRule = {
  scope: 'term',
  name: 'untrimmed-term',
  severity: 'warning',
  titleForAll: (amount) => `Trim all ${amount} terms`,
  trigger: /^\s|\s$/,
  check(term) {
    if (term === term.trim() || isBlank(term)) return undefined;
    const [before, after] = [term !== term.trimStart(), term !== term.trimEnd()];
    const character = term.at(before ? 0 : -1)!;
    const space = character === ' ' ? 'a space' : `white space (${codePointName(character)})`;
    return `${quote(term.trim())} has ${space} ${before && after ? 'around' : before ? 'before' : 'after'} it.`;
  },
  respellings: (term) => [{ title: `Trim to ${quote(term.trim())}`, spelling: term.trim(), safety: 'safe' }],
};
