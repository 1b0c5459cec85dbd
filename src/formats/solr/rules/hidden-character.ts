import type { TermRule } from '../../../model/rule';
import { hiddenCharacter } from '../../../rules/term/hidden-character';
import { holdsRules } from './rule-set';

/** Lucene stores a zero between the words of a term, and some keepers write it so themselves. */
const spaced = (term: string): string => term.replaceAll('\0', ' ');

export const hiddenInRule: TermRule = {
  ...hiddenCharacter,
  replaces: hiddenCharacter,
  appliesTo: holdsRules,
  check: (term, item) => hiddenCharacter.check(spaced(term), item),
  respellings: (term, list) => hiddenCharacter.respellings!(spaced(term), list),
};
