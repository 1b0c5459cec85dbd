import type { Fault } from '../model/block';
import { canonicalCas, casNumbersOf } from '../model/cas';
import { firstRecordOf } from '../model/entry';
import { type Habit, USUAL } from '../model/habit';
import { isPair } from '../model/record';
import { isFlowables, type TermRule } from '../model/rule';
import { isBlank } from '../model/terms';
import { casNotName } from './item/cas-not-name';
import { secondCas } from './item/second-cas';
import { casFormat, casFormatFor } from './term/cas-format';
import { untrimmedTerm } from './term/untrimmed-term';

const OTHERWISE = 1;
const AFTER_FIRST_PART = '-00-0'.length;
/** Publishers pad the first part to six digits or more, so a number of that length shows nothing. */
const FULL_LENGTH = 6 + AFTER_FIRST_PART;

/** Items have words for names, beside their CAS numbers. The policy follows it, and with that the rule does not apply. */
export const wordsAsNames: Habit = {
  rule: casNotName.name,
  share: 1 / 2,
  appliesTo: isFlowables,
  survey({ terms }, count) {
    const at = terms.findIndex(canonicalCas);
    if (at >= 0) count(at === 0 ? USUAL : OTHERWISE);
  },
};

/** Its manner is the length of a padded number. */
export const paddedCas: Habit = {
  rule: casFormat.name,
  share: 2 / 3,
  appliesTo: isFlowables,
  survey({ terms }, count) {
    const number = terms.find(canonicalCas)?.trim();
    if (number?.startsWith('0')) count(number.length);
    else if (number && number.length < FULL_LENGTH) count(USUAL);
  },
  describe: (amount, length) =>
    `${amount} short CAS numbers are padded with zeros to ${String(length - AFTER_FIRST_PART)} digits before the first hyphen, so new ones are too.`,
  adapt: (_, length) => casFormatFor(length),
};

/** A register's list keeps the numbers that were replaced. Only its keeper can tell those from wrong merges. */
const severalCas: Habit = {
  rule: secondCas.name,
  share: 1 / 5,
  appliesTo: (list) => !list.policy.multipleCas,
  survey({ terms }, count) {
    const [first, last] = [terms.findIndex(canonicalCas), terms.findLastIndex(canonicalCas)];
    if (first >= 0) count(first < last && casNumbersOf(terms).length > 1 ? OTHERWISE : USUAL);
  },
  describe: (amount) =>
    `${amount} items with a CAS number have several, which may be wrong merges. If a register has replaced their numbers, set "multipleCas" to true.`,
  graveRule: secondCas,
  adapt: () => ({ ...secondCas, check: () => undefined }),
};

/** Where each row maps one spelling to a name, the spellings are often copied from data just as they came. */
const rawSpellings: Habit = {
  rule: untrimmedTerm.name,
  share: 1 / 10,
  appliesTo: ({ info }) => !info.analysis && !info.engine,
  survey(entry, count) {
    if (!isPair(firstRecordOf(entry))) return;
    for (let at = 1; at < entry.terms.length; at++) {
      const term = entry.terms[at]!;
      count(term === term.trim() || isBlank(term) ? USUAL : OTHERWISE);
    }
  },
  describe: (amount) =>
    `${amount} spellings have white space around them, so they are treated as raw data and are not trimmed.`,
  adapt: (): TermRule => ({
    ...untrimmedTerm,
    check: (term, item) => (term === item.terms[0] ? untrimmedTerm.check(term, item) : undefined),
  }),
};

const placeholderLines: Habit = {
  rule: 'misread-line',
  share: 1 / 5,
  appliesTo: ({ info }) => info.analysis !== undefined,
  survey({ records }, count) {
    for (const { faults } of records) count(faults.some(isLoneTerm) ? OTHERWISE : USUAL);
  },
  describe: (amount) =>
    `${amount} lines have a single term. They do nothing, and are treated as placeholders.`,
  covers: isLoneTerm,
};

function isLoneTerm(fault: Fault): boolean {
  return fault.isLoneTerm === true;
}

export const HABITS: readonly Habit[] = [wordsAsNames, paddedCas, severalCas, rawSpellings, placeholderLines];
