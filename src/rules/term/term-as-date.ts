import { quote } from '../../base/wording';
import { isCasDate } from '../../model/cas-dates';
import { isFlowables, type TermRule } from '../../model/rule';
import { removalOf } from '../../model/removal';

const MONTH = '(?:Jan|Feb|M[aä]r|Mrz|Apr|Ma[iy]|Ju[nl]|Aug|Sept?|O[ck]t|Nov|De[cz])';
const DAY = String.raw`(?:0?[1-9]|[12]\d|3[01])`;
/** Only the forms that programs write. `Oct-4` is a protein, and a person may mean `9/11/2001`. */
const DATE = new RegExp(
  `^(?:${[
    String.raw`${DAY}-${MONTH}(?:-\d\d(?:\d\d)?)?`,
    String.raw`[0-3]\d\. ${MONTH}`,
    String.raw`${MONTH}-0[1-9]`,
    String.raw`(?:\d{4}-\d\d-\d\d|\d\d?[/.]\d\d?[/.]\d{4})[ T]0?0:00(?::00(?:\.0+)?)?Z?`,
  ].join('|')})$`,
  'i',
);
/** In the item of a holiday, a date is meant. */
const NAMES_A_DAY =
  /day\b|\b(?:eve|christmas|halloween|january|february|march|april|may|june|july|august|september|october|november|december)(?: |$)/i;

const termAsDate: TermRule = {
  scope: 'term',
  name: 'term-as-date',
  severity: 'warning',
  appliesTo: (list) => !isFlowables(list),
  trigger: /^(?:\s|\d\d?[-.] ?[A-Za-z][A-Za-zä]{2,3}(?:\s*$|-\d)|[A-Za-zä]{3,4}-0|\d[\d./-]{7,9}[ T]0)/,
  check: (term, { terms }) =>
    DATE.test(term.trim()) && !terms.some((other) => other !== term && NAMES_A_DAY.test(other))
      ? `${quote(term.trim())} is a date, which a spreadsheet may have made from a term such as SEPT7 or 3-4. Restore that term, and format its column as text.`
      : undefined,
  fixes: removalOf,
};

/** Among substances, `cas-as-date` says more about the dates that it knows. */
export const TERM_AS_DATE: readonly TermRule[] = [
  termAsDate,
  {
    ...termAsDate,
    appliesTo: isFlowables,
    check: (term, item) => (isCasDate(term) ? undefined : termAsDate.check(term, item)),
  },
];
