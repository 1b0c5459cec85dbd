/** Terms by language: `"synonyms": {"en": ["couch"]}`, or `"en": ["couch"]`, or `"en": {"primary": "sofa"}`. */
import { fits } from '../../../model/reading';
import { meaningOf } from '../../columns';
import { isSketch, type Sketched } from '../syntax/sketch';

/** The keys that lead from a record to one of its values. */
export type KeyPath = readonly string[];

/** The common codes of ISO 639-1. `id` and `to` are left out, since as keys they nearly always mean something else. */
const CODES =
  'af|am|ar|az|be|bg|bn|bs|ca|cs|cy|da|de|el|en|eo|es|et|eu|fa|fi|fr|ga|gl|gu|ha|he|hi|hr|hu|hy|is|it|ja|ka|kk|km|kn|ko|ku|ky|la|lb|lo|lt|lv|mk|ml|mn|mr|ms|mt|my|nb|ne|nl|nn|no|pa|pl|ps|pt|ro|ru|si|sk|sl|sq|sr|sv|sw|ta|te|th|tl|tr|uk|ur|uz|vi|yo|zh|zu';
const LANGUAGE = new RegExp(
  `^(?:${CODES}|${CODES.toUpperCase()})(?:[_-](?:[A-Z][a-z]{3}|[A-Za-z]{2}|\\d{3})){0,2}$`,
);
const TERM_MEANINGS = new Set(['preferred', 'name', 'term', 'caption', 'synonyms', 'synonym']);

export function isLanguage(key: string): boolean {
  return LANGUAGE.test(key);
}

export function languageAt(path: KeyPath): string | undefined {
  return path[placeOfLanguage(path)];
}

export function inLanguage(path: KeyPath, language: string): KeyPath {
  return path.with(placeOfLanguage(path), language);
}

/** For a path below a key that holds terms. Within a language, other keys may say something about it. */
export function leadsToTerms(path: KeyPath): boolean {
  const key = path.at(-1)!;
  return (
    path.length - 1 <= placeOfLanguage(path) || key === 'primary' || TERM_MEANINGS.has(meaningOf(key) ?? '')
  );
}

/** Whether an object at this path is divided further. */
export function mayBeDivided(path: KeyPath): boolean {
  return path.length - 1 <= placeOfLanguage(path);
}

/** The terms of an object at this path, if it is one that divides them by language. */
export function termsByLanguage(path: KeyPath, object: Sketched): string | string[] | undefined {
  if (!isSketch(object, '{')) return undefined;
  const isOfOneLanguage = isLanguage(path[0]!);
  const fit = object.keys.filter(isOfOneLanguage ? (key) => leadsToTerms([...path, key]) : isLanguage);
  if (!fits(fit.length, isOfOneLanguage ? 0 : object.keys.length)) return undefined;
  let hasArray = false;
  const termsAt = (inner: KeyPath, value: Sketched): string[] => {
    if (!isSketch(value)) return typeof value === 'string' ? [value] : [];
    if (value.bracket === '{')
      return value.keys.flatMap((key, at) =>
        leadsToTerms([...inner, key]) ? termsAt([...inner, key], value.values[at]!) : [],
      );
    hasArray = true;
    return value.values.filter((term) => typeof term === 'string');
  };
  const terms = termsAt(path, object);
  return (hasArray as boolean) ? terms : terms[0];
}

function placeOfLanguage(path: KeyPath): number {
  return isLanguage(path[0]!) ? 0 : 1;
}
