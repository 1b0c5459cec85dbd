/** What its values say of a column, or of a key. */
import type { Span } from '../../base/text-edit';
import { quote } from '../../base/wording';
import type { Fault } from '../../model/block';
import { canonicalCas, casShape, intendedCas } from '../../model/cas';
import { casFromUndatedDigits, isCasDate } from '../../model/cas-dates';
import { isBlank } from '../../model/terms';

/** A cell or a scalar as text, or an array of strings. */
export type FieldValue = string | readonly string[];

export type Content =
  | 'blank'
  | 'cas'
  /** Flags, numbers, dates, ids and addresses, which name nothing. */
  | 'codes'
  /** A few values over and over, like units or classes. */
  | 'categories'
  | 'lists'
  | 'text';

const PLACEHOLDER =
  /^(?:n\.? ?\/?[ad]\.?|#n\/a|k\.? ?a\.?|s\/o|[-–—_?.x*/]+|0+(?:\.0+)?|0+-0+-0+|no[ _-]?cas(?:[ _-]?(?:rn|no\.?|number))?|none|null|nan|nil|unknown|various|multiple|mixture|tbd|proprietary|confidential|trade secret|(?:no|not|kein|keine|nicht|sans|non|sin)(?: [^\s\d]+){1,3}|keine?|unbekannt|inconnu|desconocido)$/i;
const CODE = new RegExp(
  `^(?:${[
    'true|false|yes|no|y|n|x|ja|nein|oui|non|s[ií]|wahr|falsch|vrai|faux',
    '[-+]?[\\d.,]*\\d(?:e[-+]?\\d+)?%?',
    '\\d+[-/.]\\d+[-/.]\\d+(?:[ T][\\d:.+Z-]+)?',
    '[\\da-f]{8}(?:-?[\\da-f]{4}){3}-?[\\da-f]{12}',
    '[a-z]+[:_-]?\\d{5,}',
    'https?://\\S+',
  ].join('|')})$`,
  'i',
);
/** Made up for a substance that has no number, and too long to be mistaken for one: `2099000000-00-0`. */
const STAND_IN = /^[1-9]\d{7,}-00-0$/;
/** Fewer values than this may repeat by chance. */
const FEWEST_FOR_CATEGORIES = 8;

/** What people write in a column of CAS numbers where there is none. */
export function isPlaceholder(text: string): boolean {
  return PLACEHOLDER.test(text.trim().replace(/^[([<](.+)[)\]>]$/, '$1'));
}

export function contentOf(values: readonly FieldValue[]): Content {
  const texts = values
    .flat()
    .map((value) => value.trim())
    .filter((text) => text !== '');
  if (texts.length === 0) return 'blank';
  const telling = texts.filter((text) => !isPlaceholder(text));
  if (telling.filter(canonicalCas).length > 0.6 * telling.length) return 'cas';
  if (telling.filter((text) => CODE.test(text)).length >= 0.9 * telling.length) return 'codes';
  if (texts.length >= FEWEST_FOR_CATEGORIES && new Set(texts).size <= texts.length / 4) return 'categories';
  return values.some((value) => typeof value !== 'string') ? 'lists' : 'text';
}

/**
 * What is wrong with a value in a column or under a key for CAS numbers. Rules see only terms, so only the reader knows
 * that a number was meant here. What looks like one, or like a date that was one, is left to the rules.
 */
export function casFieldFault(value: string, { start, end }: Span): Fault | undefined {
  if (casShape(value.trim()) || isBlank(value) || isPlaceholder(value)) return undefined;
  if (STAND_IN.test(value.trim()) || intendedCas(value) || isCasDate(value)) return undefined;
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
