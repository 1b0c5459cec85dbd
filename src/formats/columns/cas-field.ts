import type { Span } from '../../base/text-edit';
import { quote } from '../../base/wording';
import type { Fault } from '../../model/block';
import { casShape, intendedCas } from '../../model/cas';
import { casFromUndatedDigits, isCasDate } from '../../model/cas-dates';
import { isBlank } from '../../model/terms';
import { isPlaceholder } from './content';

/**
 * What is wrong with a value in a column or under a key for CAS numbers. Rules see only terms, so only the reader knows
 * that a number was meant here. What looks like one, or like a date that was one, is left to the rules.
 */
export function casFieldFault(value: string, { start, end }: Span): Fault | undefined {
  if (casShape(value.trim()) || isBlank(value) || isPlaceholder(value)) return undefined;
  if (intendedCas(value) || isCasDate(value)) return undefined;
  const fault = { start, end, term: value, isRecovered: true };
  const cas = casFromUndatedDigits(value);
  if (cas === undefined) {
    const message = `${quote(value.trim())} is not a CAS number, and so counts as a synonym. Correct or remove it.`;
    return { ...fault, rule: 'not-a-cas-number', message };
  }
  return {
    ...fault,
    rule: 'cas-format',
    message: `${quote(value.trim())} is the CAS number ${cas}, but lacks its hyphens.`,
    repair: {
      title: 'Write the CAS number with its hyphens',
      edit: { start, end, text: cas },
      isSafe: true,
    },
  };
}
