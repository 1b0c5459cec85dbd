import type { Rule } from '../../../model/rule';
import { duplicateInRule } from './duplicate-term';
import { erasedTerm } from './erased-term';
import { hiddenInRule } from './hidden-character';
import { overlap } from './overlap';
import { repeatedRule } from './repeated-rule';
import { ruleChain } from './rule-chain';

/** For a list whose records are the rules of a search engine, in any format. */
export const SOLR_RULES: readonly Rule[] = [
  hiddenInRule,
  erasedTerm,
  duplicateInRule,
  repeatedRule,
  ruleChain,
  overlap,
];
