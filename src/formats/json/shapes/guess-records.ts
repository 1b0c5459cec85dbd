/** Which keys of a list's objects hold what. They get their roles as the headers of a table do. */
import { addTo } from '../../../base/collections';
import { quote, quoteAll } from '../../../base/wording';
import { SYNONYMS } from '../../../model/item';
import { contentOf, type Field, type FieldValue, guessRoles, meaningOf } from '../../columns';
import { isSketch, type Sketch, type Sketched, valueAt } from '../syntax/sketch';
import { type Evidence, type Guess, isMost, separatorIn, textsIn } from './evidence';
import { type ListSchema, SOLR_LINES } from './schema';
import { areTerms, isSynonymFilter } from './signs';

const SENTENCE = /^(?:\S+ ){4}.*\.$/;
/** The key of Typesense's one-way synonyms. */
const ROOT = 'root';
/** However like terms their values are. */
const NO_ROLE =
  /^(?:type|kind|locale|lang(?:uage)?(?:_?code)?|description|definitions?|meanings?|comments?|notes?|categor(?:y|ies)|pos|tags|examples?|antonyms?|related|symbols_to_index)$/i;

/** `ownKeys` are those that the records stand under, if the list is an object. */
export function guessRecords(
  records: readonly Sketch[],
  ownKeys: readonly string[] | undefined,
  evidence: Evidence,
): Guess | undefined {
  const { options } = evidence;
  const isKeyed = ownKeys !== undefined;
  const isChosen = options.nameColumn !== undefined || options.synonymsColumn !== undefined;
  if (isKeyed && records.some(isSynonymFilter)) return undefined;
  if (!isKeyed && !isChosen && isMost(records.filter(isLuis).length, records))
    return { schema: LUIS, isCertainByContent: true };

  const fields = fieldsOf(records, [
    options.nameColumn,
    options.casColumn,
    ...(options.synonymsColumn ?? []),
  ]);
  const keys = fields.map(({ label }) => label);
  const roles = guessRoles(
    fields.map((field) => (NO_ROLE.test(field.label) ? { ...field, label: '' } : field)),
    {
      name: options.nameColumn === undefined ? undefined : keys.indexOf(options.nameColumn),
      cas:
        options.casColumn === undefined
          ? undefined
          : options.casColumn
            ? keys.indexOf(options.casColumn)
            : null,
      synonyms: options.synonymsColumn?.map((key) => keys.indexOf(key)),
    },
  );
  const isLabelled = ({ label }: Field): boolean => isChosen || meaningOf(label) !== undefined;
  const named = fields[roles.name ?? -1];
  const lacksName = !isKeyed || contentOf(ownKeys) === 'codes';
  const name = named && (isLabelled(named) || (lacksName && mayBeNames(named, records))) ? named : undefined;
  const cas = fields[roles.cas ?? -1];
  const withRole = roles.synonyms.map((at) => fields[at]!);
  const synonyms =
    withRole.length > 0 ? withRole : fields.filter((field) => field !== name && isTermLists(field));
  if (isKeyed && synonyms.length === 0 && name && /^(?:preferred|target)$/.test(meaningOf(name.label) ?? ''))
    return {
      schema: { shape: 'records', key: 'synonym', nameKeys: [name.label], synonymsKeys: [], isPaired: true },
    };

  const isPlain = synonyms.length > 0 && synonyms.every(isLabelled);
  const isAsked = evidence.isDeclared && (name !== undefined || records.length === 0);
  // Few objects, with arrays under many unknown keys, are sections that each hold a list.
  const manyKeyed = records.length > Math.max(fields.length, 2);
  const isLikely = synonyms.length > 0 ? !isKeyed || manyKeyed || evidence.isDeclared : name && cas;
  if (!isPlain && !isAsked && !(evidence.expectsList && isLikely)) return undefined;

  const values = synonyms.flatMap((field) => field.values);
  const texts = values.filter((value) => typeof value === 'string');
  if (!evidence.isDeclared && !areTerms(values.flat())) return undefined;
  if (!name && isKeyed && areSolrLines(values.flat())) return undefined;
  const synonymsKeys = synonyms.length > 0 ? synonyms.map(({ label }) => label) : [SYNONYMS];
  const idKey = keys.find((key) => /^(?:_?id|objectID)$/.test(key) && key !== name?.label);
  const isSolrLine = !name && texts.length > values.length / 2 && !/[|;]/.test(separatorIn(texts, 0.5) ?? '');
  const isSolr = options.shape ? options.shape === 'rules' : isSolrLine && !options.separator;
  if (isSolr && !isKeyed) {
    const schema = {
      ...SOLR_LINES,
      synonymsKeys: synonymsKeys.slice(0, 1),
      idKey: records.length > 0 ? idKey : 'id',
    };
    return { schema, isCertainByContent: synonymsKeys[0] === SYNONYMS };
  }

  // One string among arrays is a slip.
  const takesText = options.separator !== undefined || texts.length > 1 || texts.length > values.length / 2;
  const isPaired = takesText && roles.hasOneSynonym && !!name && !isKeyed && options.separator === undefined;
  const separator = options.separator ?? (takesText && !isPaired ? separatorIn(texts, 0.2) : undefined);
  const isNameOptional =
    !isKeyed &&
    records.length > 0 &&
    (!name || name.label === ROOT || name.values.length <= records.length / 2);
  const nesting = nestingKeyOf(records, synonymsKeys);
  const notes = [
    name && !isChosen && !isLabelled(name) && `names are in ${quote(name.label)}`,
    synonyms.length > 0 && !isPlain && `synonyms are in ${quoteAll(synonymsKeys)}`,
    separator !== options.separator && `synonyms are divided by ${quote(separator!)}`,
    nesting !== undefined && `the records within ${quote(nesting)} are not read`,
  ].filter((note) => typeof note === 'string');
  // Such records may well be an engine's, and what that engine needs does no harm to another program.
  const isPlainArray = !isKeyed && !takesText && !cas && synonymsKeys.join() === SYNONYMS;
  const isLikeEntities =
    evidence.isRoot && keys.toSorted().join() === 'synonyms,value' && name?.label === 'value';
  const isLikeTypesense = isNameOptional && (name?.label ?? ROOT) === ROOT;
  return {
    schema: {
      shape: 'records',
      layout: isPlainArray
        ? isLikeTypesense
          ? 'typesense'
          : isLikeEntities
            ? 'dialogflow'
            : undefined
        : undefined,
      key: isKeyed ? (name ? 'id' : 'name') : undefined,
      nameKeys: name ? [name.label] : isKeyed ? [] : [isNameOptional ? ROOT : evidence.nameKey],
      isNameOptional,
      synonymsKeys,
      casKey: cas?.label,
      idKey: isNameOptional || isPaired || idKey === 'objectID' ? idKey : undefined,
      takesText,
      separator,
      isPaired,
    },
    isCertainByContent: synonyms.some((field) => /^synonyms$/i.test(field.label) && isTermLists(field)),
    note: notes.length > 0 ? notes.join(', ') : undefined,
  };
}

/** The keys with text or arrays of text. Those that the user has `chosen` count although no record may show them. */
function fieldsOf(records: readonly Sketch[], chosen: readonly (string | undefined)[]): Field[] {
  const valuesByKey = new Map<string, FieldValue[]>();
  for (const { keys, values } of records) {
    for (const [at, value] of values.entries()) {
      if (typeof value === 'string') addTo(valuesByKey, keys[at]!, value);
      else if (isSketch(value, '[') && 2 * textsIn(value).length >= value.values.length)
        addTo(valuesByKey, keys[at]!, textsIn(value));
    }
  }
  for (const key of chosen) if (key && !valuesByKey.has(key)) valuesByKey.set(key, []);
  return Array.from(valuesByKey, ([label, values]) => ({ label, values }));
}

function isTermLists({ label, values }: Field): boolean {
  return !NO_ROLE.test(label) && values.some((value) => typeof value !== 'string' && value.length > 0);
}

function mayBeNames({ values }: Field, records: readonly Sketch[]): boolean {
  const sentences = values.flat().filter((text) => SENTENCE.test(text));
  return new Set(values).size >= 0.8 * records.length && !isMost(sentences.length, values);
}

/** The key under which records hold further ones, as in a tree of concepts. */
function nestingKeyOf(records: readonly Sketch[], synonymsKeys: readonly string[]): string | undefined {
  const isRecord = (value: Sketched): boolean =>
    isSketch(value, '{') && value.keys.some((key) => synonymsKeys.includes(key));
  return records.flatMap(({ keys, values }) =>
    keys.filter((_, at) => isSketch(values[at]) && values[at].values.some(isRecord)),
  )[0];
}

function areSolrLines(texts: readonly string[]): boolean {
  return texts.length > 0 && texts.filter((text) => /,|=>/.test(text)).length >= 0.8 * texts.length;
}

/** A list entity of LUIS and the Bot Framework, whose keys no guess would get right. */
const LUIS: ListSchema = { shape: 'records', nameKeys: ['canonicalForm'], synonymsKeys: ['list'] };

function isLuis(record: Sketch): boolean {
  return typeof valueAt(record, 'canonicalForm') === 'string' && isSketch(valueAt(record, 'list'), '[');
}
