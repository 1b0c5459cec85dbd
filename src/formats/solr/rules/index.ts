import { hasEffects } from '../../../model/effects';
import type { Rule, RuleOverride, TermRule } from '../../../model/rule';
import { duplicateTerm } from './duplicate-term';
import { ERASED_TERM } from './erased-term';
import { overlap, rivalValues } from './overlap';
import { repeatedRule } from './repeated-rule';
import { ruleChain } from './rule-chain';

/** Lucene stores a zero between the words of a term, and some keepers write it so themselves. */
const spaced = (term: string): string => term.replaceAll('\0', ' ');

const hiddenCharacter: RuleOverride = {
  name: 'hidden-character',
  appliesTo: hasEffects,
  override: (general: TermRule): TermRule => ({
    ...general,
    check: (term, item) => general.check(spaced(term), item),
    respellings: (term, list) => general.respellings!(spaced(term), list),
  }),
};

/** For a list of Solr lines, in a file of their own or in JSON. */
export const SOLR_RULES: readonly (Rule | RuleOverride)[] = [
  hiddenCharacter,
  ...ERASED_TERM,
  duplicateTerm,
  repeatedRule,
  ruleChain,
  overlap,
  rivalValues,
];
