import type { Severity } from '../model/problem';
import type { Rule } from '../model/rule';
import { formulaFormat } from './formula/formula-format';
import { formulaMismatch } from './formula/formula-mismatch';
import { casNotName } from './item/cas-not-name';
import { duplicateTerm } from './item/duplicate-term';
import { parentShape } from './item/parent-shape';
import { referenceMismatch } from './item/reference-mismatch';
import { secondCas } from './item/second-cas';
import { swappedTerms } from './item/swapped-terms';
import { termLength } from './item/term-length';
import { unitAsTerm } from './item/unit-as-term';
import { engineLimit } from './list/engine-limit';
import { parentCycle } from './list/parent-cycle';
import { PLACEHOLDER_TERM } from './list/placeholder-term';
import { ruleChain } from './list/rule-chain';
import { sharedIdentifier } from './list/shared-identifier';
import { sharedTerm } from './list/shared-term';
import { thesaurus } from './list/thesaurus';
import { unknownParent } from './list/unknown-parent';
import { BROKEN_TERM } from './term/broken-term';
import { repeatedRow } from './mapping/repeated-row';
import { unitMismatch } from './mapping/unit-mismatch';
import { unknownTarget } from './mapping/unknown-target';
import { casAsDate } from './term/cas-as-date';
import { casCheckDigit } from './term/cas-check-digit';
import { casFormat } from './term/cas-format';
import { doubleSpace } from './term/double-space';
import { emptyTerm } from './term/empty-term';
import { garbledText } from './term/garbled-text';
import { hiddenCharacter } from './term/hidden-character';
import { mixedScript } from './term/mixed-script';
import { TERM_AS_DATE } from './term/term-as-date';
import { untrimmedTerm } from './term/untrimmed-term';

/** The rules for every format. Fix-all works in this order. Garbled text is repaired first, since trimming could cut a byte from it. */
export const RULES: readonly Rule[] = [
  termLength,
  parentShape,
  sharedTerm,
  ruleChain,
  ...PLACEHOLDER_TERM,
  sharedIdentifier,
  thesaurus,
  engineLimit,
  secondCas,
  unknownParent,
  parentCycle,
  garbledText,
  hiddenCharacter,
  mixedScript,
  ...BROKEN_TERM,
  untrimmedTerm,
  doubleSpace,
  casFormat,
  casAsDate,
  ...TERM_AS_DATE,
  casCheckDigit,
  emptyTerm,
  duplicateTerm,
  swappedTerms,
  unitAsTerm,
  casNotName,
  formulaFormat,
  formulaMismatch,
  referenceMismatch,
  unknownTarget,
  unitMismatch,
  repeatedRow,
];

/** The rules that readers report under. */
export const READER_RULES: Readonly<Record<string, Severity>> = {
  syntax: 'error',
  shape: 'error',
  encoding: 'error',
  'broken-reference': 'error',
  'misread-line': 'warning',
  'misspelt-key': 'warning',
  'cas-format': 'warning',
  'not-a-cas-number': 'warning',
  'engine-limit': 'warning',
  'invalid-json': 'warning',
  'bare-term': 'warning',
  'cell-error': 'warning',
  'skipped-row': 'info',
  'unsure-reading': 'warning',
};
