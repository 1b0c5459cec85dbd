/** Which keys of a list's objects hold what. They get their roles as the headers of a table do. */
import { addTo } from '../../../base/collections';
import { quote, quoteAll } from '../../../base/wording';
import { SYNONYMS } from '../../../model/item';
import { fits, SUPPORT } from '../../../model/reading';
import { contentOf, type Field, type FieldValue, guessRoles, meaningOf } from '../../columns';
import { flowFieldOf } from '../../columns/flow-labels';
import { isAboutTerms } from '../../columns/ranks';
import { isSketch, type Sketch, type Sketched, valueAt } from '../syntax/sketch';
import { type Evidence, type Guess, propose, textsIn } from './evidence';
import { isLanguage, termsByLanguage } from './languages';
import { type ListSchema, SOLR_LINES } from './schema';
import { guessDivided, separatorIn, UNDIVIDED, withDivided } from './separators';
import { areTerms, isListKey, isSynonymFilter } from './signs';
import { guessWithKey, guessWithOwnKeys, isLabelOfTerms } from './unread-keys';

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
): Guess[] {
  const { options } = evidence;
  const isKeyed = ownKeys !== undefined;
  const isChosen = options.nameColumn !== undefined || options.synonymsColumn !== undefined;
  if (isKeyed && records.some(isSynonymFilter)) return [];
  if (!isKeyed && !isChosen && fits(records.filter(isLuis).length, records.length))
    return [propose(LUIS, { isCertainByContent: true })];

  const fields = fieldsOf(records, [
    options.nameColumn,
    options.casColumn,
    ...(options.synonymsColumn ?? []),
  ]);
  const keys = fields.map(({ label }) => label);
  const contextKeys = isKeyed ? [] : contextKeysOf(records, keys);
  const hasNoRole = (label: string): boolean => NO_ROLE.test(label) || contextKeys.includes(label);
  // A lone code, such as "no" or "is", may be anything.
  const codes = keys.filter(isLanguage);
  const hasOtherCodes = keys.some((key) => /^[a-z]{2}$/.test(key) && key !== 'id' && !isLanguage(key));
  const mayBeCodes =
    (evidence.expectsList || isChosen) &&
    !hasOtherCodes &&
    (isChosen || fits(records.filter((record) => record.keys.some(isLanguage)).length, records.length)) &&
    !ownKeys?.some(isListKey) &&
    (codes.length > 1 || codes[0] === 'en' || isChosen);
  const ofLanguages = mayBeCodes
    ? codes.filter((code) => code !== options.nameColumn && (options.synonymsColumn?.includes(code) ?? true))
    : [];
  const roles = guessRoles(
    fields.map((field) =>
      hasNoRole(field.label) || ofLanguages.includes(field.label) ? { ...field, label: '' } : field,
    ),
    {
      name: options.nameColumn ? keys.indexOf(options.nameColumn) : undefined,
      cas:
        options.casColumn === undefined
          ? undefined
          : options.casColumn
            ? keys.indexOf(options.casColumn)
            : null,
      synonyms: options.synonymsColumn?.map((key) => keys.indexOf(key)),
    },
  );
  const isLabelled = ({ label }: Field): boolean =>
    isChosen || meaningOf(label) !== undefined || ofLanguages.includes(label);
  const named = options.nameColumn === '' ? undefined : fields[roles.name ?? -1];
  const lacksName = !isKeyed || contentOf(ownKeys) === 'codes';
  const name = named && (isLabelled(named) || (lacksName && mayBeNames(named, records))) ? named : undefined;
  const cas = fields[roles.cas ?? -1];
  const labelled = roles.synonyms
    .map((at) => fields[at]!)
    .filter((field) => ofLanguages.length === 0 || isLabelled(field));
  const withRole = [...new Set([...labelled, ...fields.filter(({ label }) => ofLanguages.includes(label))])];
  const hasContexts = contextKeys.length > 0 && name !== undefined && isLabelled(name);
  const synonyms =
    withRole.length > 0 || options.synonymsColumn || hasContexts
      ? withRole
      : fields.filter((field) => field !== name && isTermLists(field));
  if (isKeyed && synonyms.length === 0 && name && /^(?:preferred|target)$/.test(meaningOf(name.label) ?? ''))
    return [
      propose({ shape: 'records', key: 'synonym', nameKeys: [name.label], synonymsKeys: [], isPaired: true }),
    ];

  const isPlain = synonyms.length > 0 && synonyms.every(isLabelled);
  const isAsked = evidence.isDeclared && (name !== undefined || records.length === 0);
  // Few objects, with arrays under many unknown keys, are sections that each hold a list.
  const manyKeyed = records.length > Math.max(fields.length, 2);
  const isLikely =
    synonyms.length > 0 ? !isKeyed || manyKeyed || evidence.isDeclared : name && (cas ?? hasContexts);
  const isFlowList = hasContexts && evidence.isRoot;
  if (!isPlain && !isAsked && !isFlowList && !(evidence.expectsList && isLikely)) return [];

  const values = synonyms.flatMap((field) => field.values);
  const hasLanguageKeys = ofLanguages.length > 0;
  const languages = hasLanguageKeys
    ? 'keys'
    : [name, ...synonyms].some((key) => key?.isByLanguage)
      ? 'within'
      : undefined;
  const texts = languages ? [] : values.filter((value) => typeof value === 'string');
  if (!evidence.isDeclared && !areTerms(values.flat())) return [];
  if (!name && isKeyed && options.shape !== 'records' && areSolrLines(values.flat())) return [];
  const synonymsKeys = synonyms.length > 0 ? synonyms.map(({ label }) => label) : [SYNONYMS];
  const idKey = keys.find((key) => /^(?:_?id|objectID)$/.test(key) && key !== name?.label);
  const isSolrLine =
    !name &&
    texts.length > values.length / 2 &&
    2 * texts.filter((text) => /[|;]/.test(separatorIn(text) ?? '')).length < texts.length;
  const isSolr = options.shape ? options.shape === 'rules' : isSolrLine && !options.separator;
  if (isSolr && !isKeyed) {
    const schema = {
      ...SOLR_LINES,
      synonymsKeys: synonymsKeys.slice(0, 1),
      idKey: records.length > 0 ? idKey : 'id',
    };
    return [propose(schema, { isCertainByContent: synonymsKeys[0] === SYNONYMS })];
  }

  // One string among arrays is a slip, unless the user has named its key.
  const isSlip = texts.length === 1 && values.length > 2 && options.synonymsColumn === undefined;
  const takesText = Boolean(options.separator) || (texts.length > 0 && !isSlip);
  const isPaired = takesText && roles.hasOneSynonym && !!name && !isKeyed && !options.separator;
  const isNameOptional =
    !isKeyed &&
    (records.length > 0 || options.nameColumn === '') &&
    (!name || name.label === ROOT || name.values.length <= records.length / 2);
  // Such records may well be an engine's, and what that engine needs does no harm to another program.
  const isPlainArray = !isKeyed && !takesText && !cas && !languages && synonymsKeys.join() === SYNONYMS;
  const isLikeEntities =
    evidence.isRoot && keys.toSorted().join() === 'synonyms,value' && name?.label === 'value';
  const isLikeTypesense = isNameOptional && (name?.label ?? ROOT) === ROOT;
  const schema: ListSchema = {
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
    isNameAbsent: isNameOptional && !name,
    isNameByLanguage: name?.isByLanguage,
    synonymsKeys,
    languages,
    casKey: cas?.label,
    idKey: isNameOptional || isPaired || idKey === 'objectID' ? idKey : undefined,
    takesText,
    isPaired,
    hasContexts: (hasContexts && !isPaired) || undefined,
  };
  const isSaidByKeys = (!name || isLabelled(name)) && (synonyms.length === 0 || isPlain);
  const whole = propose(schema, {
    support: isSaidByKeys ? SUPPORT.certain : SUPPORT.likely,
    isCertainByContent: synonyms.some((field) => /^synonyms$/i.test(field.label) && isTermLists(field)),
    mayBeDivided: takesText && !isPaired,
  });
  const divided = whole.mayBeDivided ? guessDivided(schema, texts, options.separator) : undefined;
  const guesses = withDivided(whole, divided, UNDIVIDED.synonyms);
  const best = guesses.reduce((one, other) => (other.support > one.support ? other : one));
  const read = [name, cas, ...synonyms].filter((field) => field !== undefined);
  const known = new Set([...(ownKeys ?? []), ...read.flatMap((field) => field.values.flat())]);
  const lacksSynonyms = values.flat().every((text) => text.trim() === '');
  const withFurtherKeys = fields.flatMap((field) => {
    if (read.includes(field) || hasNoRole(field.label)) return [];
    const mayStandIn = isTermLists(field) || (isPlain && !isAboutTerms(field.label));
    const isLikely = isLabelOfTerms(field.label) || (lacksSynonyms && mayStandIn);
    if (!isLikely && !isTermLists(field)) return [];
    return guessWithKey(best.schema, field, known, isLikely ? best.support : SUPPORT.remote / 2) ?? [];
  });
  // Of several arrays under unknown keys, any may be something else, unless the keys are codes for languages or places.
  const isMixed = !isPlain && synonyms.length > 1 && synonymsKeys.some(({ length }) => length > 2);
  const withOneKey = (isMixed ? synonymsKeys : []).map((key) =>
    propose(
      { ...best.schema, synonymsKeys: [key] },
      { support: best.support, evidence: `nothing says that all of ${quoteAll(synonymsKeys)} hold synonyms` },
    ),
  );
  const withOwnKeys = name && ownKeys && !name.isByLanguage ? guessWithOwnKeys(best, ownKeys, read) : [];
  const nesting = nestingKeyOf(records, synonymsKeys);
  return [...guesses, ...withFurtherKeys, ...withOneKey, ...withOwnKeys].map((guess) =>
    nesting === undefined
      ? guess
      : {
          ...guess,
          support: Math.min(guess.support, SUPPORT.likely),
          description: `${guess.description}, but without the records within ${quote(nesting)}`,
          unread: `the records within ${quote(nesting)}`,
        },
  );
}

interface Key extends Field {
  /** Its values are objects that divide terms by language. */
  readonly isByLanguage?: boolean;
}

/** The keys with text or arrays of text. Those that the user has `chosen` count although no record may show them. */
function fieldsOf(records: readonly Sketch[], chosen: readonly (string | undefined)[]): Key[] {
  const valuesByKey = new Map<string, FieldValue[]>();
  const byLanguage = new Set<string>();
  for (const { keys, values } of records) {
    for (const [at, value] of values.entries()) {
      const terms = termsByLanguage([keys[at]!], value);
      if (terms !== undefined) {
        byLanguage.add(keys[at]!);
        addTo(valuesByKey, keys[at]!, terms);
      } else if (typeof value === 'string') addTo(valuesByKey, keys[at]!, value);
      else if (isSketch(value, '[') && 2 * textsIn(value).length >= value.values.length)
        addTo(valuesByKey, keys[at]!, textsIn(value));
    }
  }
  for (const key of chosen) if (key && !valuesByKey.has(key)) valuesByKey.set(key, []);
  return Array.from(valuesByKey, ([label, values]) => ({
    label,
    values,
    isByLanguage: byLanguage.has(label) || undefined,
  }));
}

/** Where the records are flows, as those of Brightway and flowmapper are, the keys of their contexts. A flow has a unit too. */
function contextKeysOf(records: readonly Sketch[], keys: readonly string[]): string[] {
  const contexts = keys.filter((key) => flowFieldOf(key) === 'context');
  const isFlow = (record: Sketch): boolean =>
    record.keys.some((key) => contexts.includes(key)) &&
    record.keys.some((key) => flowFieldOf(key) === 'unit');
  return contexts.length > 0 && fits(records.filter(isFlow).length, records.length) ? contexts : [];
}

function isTermLists({ label, values }: Field): boolean {
  return !NO_ROLE.test(label) && values.some((value) => typeof value !== 'string' && value.length > 0);
}

function mayBeNames({ values }: Field, records: readonly Sketch[]): boolean {
  const sentences = values.flat().filter((text) => SENTENCE.test(text));
  return new Set(values).size >= 0.8 * records.length && !fits(sentences.length, values.length);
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
