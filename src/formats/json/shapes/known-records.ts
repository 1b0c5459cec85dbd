/** The records of programs whose keys no guess would get right. */
import { SYNONYMS } from '../../../model/item';
import { isSketch, type Sketch, valueAt } from '../syntax/sketch';
import { isMost } from './evidence';
import { type ListSchema, ownRecords } from './schema';

/** Each of its types has its own keys, and the first records need not show them all. */
const ALGOLIA: ListSchema = {
  shape: 'records',
  nameKeys: ['input', 'word', 'placeholder'],
  isNameOptional: true,
  synonymsKeys: [SYNONYMS, 'corrections', 'replacements'],
  idKey: 'objectID',
};
const ALGOLIA_TYPE = /^(?:synonym|one_?waysynonym|altcorrection[12]|placeholder)$/i;
/** The values of a slot type. */
const ALEXA: ListSchema = { ...ownRecords('value'), wrapperKey: 'name' };
/** A list entity of LUIS and the Bot Framework. */
const LUIS: ListSchema = { shape: 'records', nameKeys: ['canonicalForm'], synonymsKeys: ['list'] };

export function knownSchemaOf(records: readonly Sketch[]): ListSchema | undefined {
  const mostAre = (fits: (record: Sketch) => boolean): boolean =>
    isMost(records.filter(fits).length, records);
  if (mostAre(isAlgolia)) return ALGOLIA;
  if (mostAre(isLuis)) return LUIS;
  return mostAre(wraps('value')) && records.some(wraps(SYNONYMS)) ? ALEXA : undefined;
}

function isAlgolia(record: Sketch): boolean {
  const type = valueAt(record, 'type');
  const hasTerms = ALGOLIA.synonymsKeys.some((key) => isSketch(valueAt(record, key), '['));
  return typeof type === 'string' && ALGOLIA_TYPE.test(type) && hasTerms;
}

function isLuis(record: Sketch): boolean {
  return typeof valueAt(record, 'canonicalForm') === 'string' && isSketch(valueAt(record, 'list'), '[');
}

function wraps(key: string): (record: Sketch) => boolean {
  return (record) => {
    const wrapped = valueAt(record, 'name');
    return isSketch(wrapped, '{') && wrapped.keys.includes(key);
  };
}
