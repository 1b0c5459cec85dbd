import { ANY_SYMBOL } from './elements';

/** Symbols with counts, brackets, a charge or a hydrate's dot. */
const FORMULA = new RegExp(`^(?:${ANY_SYMBOL}|[\\d()[\\]+\\-.·])+$`);
/** `HFCs` ends in no caesium. */
const PLURAL_ACRONYM = /^[A-Z]{3,}s$/;
const CAPITAL = /[A-Z]/;

/** Whether a term is a valid formula as it is spelled, so that another case could mean other elements. */
export function isFormula(term: string): boolean {
  return FORMULA.test(term) && CAPITAL.test(term) && !PLURAL_ACRONYM.test(term);
}
