import { quote } from '../../base/wording';
import { finish } from '../../base/work';
import { canonicalCas, casFromDigits, casNumbersOf, writtenCas } from '../../model/cas';
import {
  casNumbersOfDate,
  DATE_ORDERS,
  type DateOrder,
  isCasDate,
  isDateSerial,
} from '../../model/cas-dates';
import type { List } from '../../model/list';
import type { Entry } from '../../model/record';
import { isFlowables, type TermRule } from '../../model/rule';

export const casAsDate: TermRule = {
  scope: 'term',
  name: 'cas-as-date',
  severity: 'warning',
  titleForAll: (amount) => `Restore all ${amount} CAS numbers`,
  appliesTo: isFlowables,
  trigger:
    /^\s?\d{1,5}[/.-]\d\d?[/.-]\d|^\s?\d{4,7}(?:\.0)?\s*$|^\s?\d\d?\.?[ /-][A-Za-z]{3,9}\.?[ /-]\d\d|^\s?[A-Za-z]{3,9}\.?[ -]\d\d?,?[ /-]\d\d|^\s\s/,
  check(term, { terms }) {
    if (canonicalCas(term)) return undefined;
    if (!isDateSerial(term)) return isCasDate(term) ? `${quote(term.trim())} is a date.` : undefined;
    // Some codes of any kind read as such a serial. In an item that has its number, that is what this one is.
    const numbers = casNumbersOf(terms);
    const isCode = numbers.length > 0 && !readingsOf(term, DATE_ORDERS).some((cas) => numbers.includes(cas));
    return isCode ? undefined : `${quote(term.trim())} looks like the serial number of a date.`;
  },
  respellings: (term, list) =>
    readingsOf(term, list.derived(ordersIn)).map((cas) => ({
      title: cas === withHyphens(term) ? `Add the hyphens: ${cas}` : `Restore the CAS number ${cas}`,
      spelling: writtenCas(cas, list.policy.casLength)!,
      safety: 'unsafe',
    })),

  explain({ term }, list) {
    const dated = casNumbersOfDate(term, list.derived(ordersIn));
    if (dated.length === 0)
      return 'A spreadsheet may have made it from a CAS number, but no reading has a valid check digit.';
    const bare = withHyphens(term);
    const doubt = bare ? ` It may also be ${bare} without its hyphens, so look the substance up.` : '';
    return `A spreadsheet may have made it from the CAS number ${dated.join(' or ')}.${doubt}`;
  },
};

function readingsOf(term: string, orders: readonly DateOrder[]): string[] {
  const bare = withHyphens(term);
  return [...casNumbersOfDate(term, orders), ...(bare ? [bare] : [])];
}

function withHyphens(term: string): string | undefined {
  return casFromDigits(term.trim().replace(/\.0$/, ''));
}

/** One date in ten has a valid reading either way. The others show how the spreadsheet wrote them, if they agree. */
function ordersIn(list: List): readonly DateOrder[] {
  const shown = new Set<DateOrder>();
  for (const { terms } of finish(list.select(mayHoldDate))) {
    for (const term of terms) {
      const possible = DATE_ORDERS.filter((order) => casNumbersOfDate(term, [order]).length > 0);
      if (possible.length === 1) shown.add(possible[0]!);
    }
  }
  return shown.size === 1 ? [...shown] : DATE_ORDERS;
}

function mayHoldDate({ terms }: Entry): boolean {
  return terms.some((term) => casAsDate.trigger.test(term));
}
