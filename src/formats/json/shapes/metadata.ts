/** Members that stand among a list's own, and say something about the file. */
import { fits } from '../../../model/reading';
import { isSketch, type Sketch, type Sketched } from '../syntax/sketch';
import { isLanguage } from './languages';
import { hasObjects, type ListSchema } from './schema';

const WORD =
  '(?:comments?|notes?|help|readme|docs?|documentation|desc|description|about|info|meta|metadata|version|schema|id|title|name|author|licen[sc]e|sources?|lang|language|locale|count|total|date|usage|purpose|instructions?|examples?|(?:last[ _-]?)?(?:updated|modified|created|generated)(?:[ _-]?(?:at|on|by))?|schema[_-]?version)';
const REMARK = /^(?:[_$]+(?:comments?|notes?|readme|meta|metadata|schema)(?:[\W_\d].*)?|(?:\/\/+|#+)\d*)$/i;
/** `"version": ["edition"]` is an entry like any other, so with these it depends on the value. */
const DOUBTFUL = new RegExp(`^(?:[_$#]|//|${WORD}$)`, 'i');
const MARKED_WORD = new RegExp(`^[_$]+${WORD}_*$`, 'i');
const PROSE = /^(?:[\s=*#-]*|(?:[^\s,;|]+ ){4}.*|.* .* .*\.|[^,;|]{40}.*)$/s;
const PLAIN_WORD = new RegExp(`^${WORD}$`, 'i');
const CREDIT = /^(?:licen[sc]e|copyright|creator|generator|maintainer|publisher|contact|homepage)s?$/i;
/** Lists are often kept for each field of some data, and fields have such names too. */
const FIELD_NAME =
  /^(?:desc|description|title|name|id|author|sources?|lang|language|locale|date|usage|purpose)$/i;
const SECTION_KEY = /^(?:config|settings|options|stats|statistics)$|antonym|stop_?words/i;
const VERSION_OR_ADDRESS = /^(?:v?\d[\d.:TZ +/-]*|https?:.*)$/;

export function mayBeMetadata(key: string): boolean {
  return DOUBTFUL.test(key);
}

/** Only the kind of the value counts and, for a string, its text. */
export function isMetadata(key: string, value: Sketched, schema: ListSchema): boolean {
  if (!DOUBTFUL.test(key)) return false;
  if (REMARK.test(key)) return true;
  if (typeof value === 'string') return !schema.takesText || hasObjects(schema) || isRemark(key, value);
  if (schema.shape === 'aliases') return true;
  return !isSketch(value, hasObjects(schema) ? '{' : '[') || MARKED_WORD.test(key);
}

function isRemark(key: string, text: string): boolean {
  if (PROSE.test(text) || (MARKED_WORD.test(key) && key !== '_id')) return true;
  return PLAIN_WORD.test(key) && VERSION_OR_ADDRESS.test(text);
}

/** Whether what stands under this key, beside some lists, is no further list. */
export function isMetadataSection(key: string, value: Sketched): boolean {
  if (SECTION_KEY.test(key)) return true;
  if (DOUBTFUL.test(key)) return !(FIELD_NAME.test(key) && isSketch(value, '{') && mapsTerms(value));
  return isSketch(value, '{') && describesFile(value);
}

/** Whether nothing in an object is of the kind that describes a file, in one language or in several. */
function mapsTerms({ keys, values }: Sketch): boolean {
  const isTerm = (value: Sketched): boolean =>
    typeof value === 'string'
      ? !PROSE.test(value) && !VERSION_OR_ADDRESS.test(value)
      : isSketch(value, '[') && value.values.every(isTerm);
  const isOfFile = (key: string): boolean => DOUBTFUL.test(key) || CREDIT.test(key) || isLanguage(key);
  return fits(values.filter((value, at) => isTerm(value) && !isOfFile(keys[at]!)).length, values.length);
}

/** Of a key as programs write it: `document_creator` is a creator, and `releaseDate` a date. */
function lastWordOf(key: string): string {
  return /(?<=[a-z][_-])[a-z]+$|(?<=[a-z])[A-Z][a-z]+$/.exec(key)?.[0] ?? key;
}

/** `{"title": "name", "author": "writer"}` maps the names of fields, so one member at least has to be a plain remark. */
export function describesFile({ keys, values }: Sketch): boolean {
  const isPlainRemark = (key: string, at: number): boolean => {
    const value = values[at];
    const word = PLAIN_WORD.test(key) ? key : lastWordOf(key);
    return CREDIT.test(key) || (PLAIN_WORD.test(word) && typeof value === 'string' && isRemark(word, value));
  };
  const usual = keys.filter((key) =>
    [key, lastWordOf(key)].some((word) => DOUBTFUL.test(word) || CREDIT.test(word)),
  );
  const hasLists = values.filter((value) => isSketch(value)).length * 2 >= values.length;
  return !hasLists && keys.some(isPlainRemark) && 2 * usual.length > keys.length;
}
