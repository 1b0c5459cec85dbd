import { codePointName, quote } from '../../base/wording';
import type { TermRule } from '../../model/rule';
import { SCRIPTS_MEET, strayLettersIn, unmixed } from '../../model/scripts';

export const mixedScript: TermRule = {
  scope: 'term',
  name: 'mixed-script',
  severity: 'warning',
  titleForAll: (amount) => `Repair all ${amount} terms that mix alphabets`,
  trigger: SCRIPTS_MEET,
  check(written) {
    const term = written.trim();
    const [stray, ...more] = strayLettersIn(term);
    if (!stray) return undefined;
    const letter = term[stray.at]!;
    const others = more.length > 0 ? `, and ${String(more.length)} more such` : '';
    return (
      `Character ${String(stray.at + 1)} of ${quote(term)} is the ${stray.script} letter ${quote(letter)} (${codePointName(letter)}) ` +
      `in a ${stray.wordScript} word${others}, so a search for that word misses it. Write the ${stray.wordScript} ${quote(stray.twin)}.`
    );
  },
  respellings: (term) => [
    {
      title: `Write ${quote(unmixed(term).trim())} in one alphabet`,
      spelling: unmixed(term),
      safety: 'unsafe',
    },
  ],
};
