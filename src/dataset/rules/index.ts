import { FAULT_SEVERITIES } from '../problem';
import { casAsDate } from './cas-as-date';
import { casCheckDigit } from './cas-check-digit';
import { caseClash } from './case-clash';
import { casFormat } from './cas-format';
import { casNotName } from './cas-not-name';
import { doubleSpace } from './double-space';
import { duplicateTerm } from './duplicate-term';
import { emptyTerm } from './empty-term';
import { garbledText } from './garbled-text';
import { hiddenCharacter } from './hidden-character';
import { misplacedFile } from './misplaced-file';
import { misspeltKey } from './misspelt-key';
import { parentCycle } from './parent-cycle';
import { parentShape } from './parent-shape';
import type { Rule } from './rule';
import { secondCas } from './second-cas';
import { sharedTerm } from './shared-term';
import { termLength } from './term-length';
import { unknownParent } from './unknown-parent';
import { untrimmedTerm } from './untrimmed-term';

/** Fix-all works in this order. Garbled text is repaired first, since trimming could cut a byte from it. */
export const RULES: readonly Rule[] = [
  termLength,
  parentShape,
  sharedTerm,
  caseClash,
  misspeltKey,
  secondCas,
  unknownParent,
  parentCycle,
  garbledText,
  hiddenCharacter,
  untrimmedTerm,
  doubleSpace,
  casFormat,
  casAsDate,
  casCheckDigit,
  emptyTerm,
  duplicateTerm,
  casNotName,
  misplacedFile,
];

export const RULE_NAMES: readonly string[] = [
  ...new Set([...Object.keys(FAULT_SEVERITIES), ...RULES.map(({ name }) => name)]),
];
