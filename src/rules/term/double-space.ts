import { quote } from '../../base/wording';
import type { TermRule } from '../../model/rule';

export const doubleSpace: TermRule = {
  scope: 'term',
  name: 'double-space',
  severity: 'info',
  titleForAll: (amount) => `Use one space in all ${amount} terms`,
  trigger: / {2}/,
  check: (term) =>
    term.trim().includes('  ') ? `${quote(term.trim())} has two spaces in a row.` : undefined,
  respellings: (term) => [
    { title: 'Use one space', spelling: term.trim().replace(/ {2,}/g, ' '), safety: 'unsafe' },
  ],
};
