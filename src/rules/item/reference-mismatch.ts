import { quote, quoteAll } from '../../base/wording';
import { haveOtherAtoms } from '../../model/atoms';
import { canonicalCas, casNumbersOf } from '../../model/cas';
import { ownersOf } from '../../model/catalog';
import type { Entry } from '../../model/record';
import type { ItemRule } from '../../model/rule';
import { checkFormulas, wordFor } from '../formula/written-formula';

const ADVICE = 'One of the two lists is wrong.';

export const referenceMismatch: ItemRule = {
  scope: 'item',
  name: 'reference-mismatch',
  severity: 'warning',
  appliesTo: ({ reference }) => reference !== undefined,

  check(entry, report, list) {
    const reference = list.reference!;
    const name = wordFor(entry);
    const numbers = casNumbersOf(entry.terms);
    const named = name === '' ? [] : ownersOf(reference.list, name);
    const numbered = numbers.flatMap((number) => ownersOf(reference.list, number));
    const agreed = named.filter((item) => numbered.includes(item));

    const theirNumbers = named.flatMap(({ terms }) => casNumbersOf(terms));
    if (
      numbers.length > 0 &&
      named.length > 0 &&
      agreed.length === 0 &&
      numbered.length + theirNumbers.length > 0
    ) {
      const facts = [
        `${describe(name, named[0]!)} has ${theirNumbers.length > 0 ? theirNumbers.join(' or ') : 'no number'}`,
        ...(numbered.length > 0 ? [`${numbers.join(' or ')} is ${quoteAll(numbered.map(wordFor))}`] : []),
      ];
      const message = `${quote(name)} has the CAS number ${numbers.join(' and ')} here. In ${reference.name}, ${facts.join(', and ')}. ${ADVICE}`;
      report(
        entry.terms.findIndex((term) => canonicalCas(term)),
        message,
      );
      return;
    }

    const same = [agreed, named, numbered].find((items) => items.length > 0) ?? [];
    checkFormulas(entry, report, (formula) => {
      const theirs = [...new Set(same.flatMap(reference.flowsOf).map((flow) => flow.formula))];
      if (theirs.length === 0 || !theirs.every((other) => haveOtherAtoms(formula, other))) return undefined;
      return `${quote(name)} has the formula ${quote(formula.trim())} here, but ${quoteAll(theirs)} in ${reference.name}. ${ADVICE}`;
    });
  },
};

function describe(name: string, item: Entry): string {
  const theirs = wordFor(item);
  return theirs === name ? 'it' : `it is ${quote(theirs)}, which`;
}
