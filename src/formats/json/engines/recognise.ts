/** Whose records an array holds, judged from their keys and from where they stand. */
import { baseName } from '../../../base/paths';
import type { EngineName } from '../../../model/engines';
import { fits } from '../../../model/reading';
import { meaningOf } from '../../columns';
import { type Evidence, type Guess, propose } from '../shapes/evidence';
import { isSketch, type Sketch, valueAt } from '../syntax/sketch';
import { formOfType, formsOf, schemaFor } from './forms';
import { RECORD_LAYOUTS, type RecordLayout } from './layouts';

/** The ends of the pointers at which only one engine keeps its records. */
const PLACES: readonly [EngineName, RegExp][] = [
  ['elasticsearch', /\/synonyms_set$/],
  ['rasa', /\/rasa_nlu_data\/entity_synonyms$/],
  ['alexa', /(?:\/languageModel|^)\/types\/\d+\/values$|\/valueSupplier\/values$/],
];
/** An agent's export has one such file for each entity and language. */
const DIALOGFLOW_ENTRIES = /_entries_[a-z]{2,3}(?:-\w+)?\.json$/i;

/** The engine that a list's place speaks for. `entityKind` is that of the object around it. */
export function engineAt(path: string, pointer: string, entityKind?: string): EngineName | undefined {
  if (pointer === '') return DIALOGFLOW_ENTRIES.test(baseName(path)) ? 'dialogflow' : undefined;
  if (entityKind !== undefined && /\/(?:entities|entries)$/.test(pointer)) return 'dialogflow';
  return PLACES.find(([, place]) => place.test(pointer))?.[0];
}

/** The `kind` of a Dialogflow entity type, which older exports give as flags. */
export function entityKindOf(sketch: Sketch): string | undefined {
  const kind = valueAt(sketch, 'kind');
  if (typeof kind === 'string' && /^KIND_(?:MAP|LIST|REGEXP)$/.test(kind)) return kind;
  if (!sketch.keys.includes('isEnum') && !sketch.keys.includes('isOverridable')) return undefined;
  if (valueAt(sketch, 'isRegexp') === true) return 'KIND_REGEXP';
  return valueAt(sketch, 'isEnum') === true ? 'KIND_LIST' : 'KIND_MAP';
}

const SIGNS: readonly [EngineName, (record: Sketch, layout: RecordLayout) => boolean][] = [
  [
    'algolia',
    (record, layout) => hasType(record, layout) && (has(record, layout.idKey) || hasNoName(record, layout)),
  ],
  ['mongodb', (record, layout) => has(record, layout.typeKey)],
  [
    'typesense',
    (record, layout) => [layout.oneWay!.nameKey, ...layout.settingKeys!].some((key) => has(record, key)),
  ],
  ['alexa', (record, layout) => has(termsPartOf(record, layout), layout.plain.synonymsKey)],
];

export function guessEngineRecords(sketch: Sketch, evidence: Evidence): Guess | undefined {
  const { options, likelyEngine } = evidence;
  const chosen = [options.nameColumn, options.synonymsColumn, options.casColumn, options.separator];
  if (sketch.bracket !== '[' || chosen.some((option) => option !== undefined)) return undefined;
  const records = sketch.values.filter((value) => isSketch(value, '{'));
  const fitsEngine = (engine: EngineName): boolean => {
    const layout = RECORD_LAYOUTS[engine];
    if (!layout) return false;
    if (sketch.values.length === 0)
      return engine === likelyEngine || (evidence.mayBeEmpty && !layout.holdsRules);
    return fits(records.filter((record) => fitsLayout(record, layout)).length, sketch.values.length);
  };
  const engine =
    [options.engine, likelyEngine].find((named) => named && fitsEngine(named)) ??
    SIGNS.find(
      ([told, isSign]) => fitsEngine(told) && records.some((one) => isSign(one, RECORD_LAYOUTS[told]!)),
    )?.[0];
  return engine && propose(schemaFor(engine)!, { isCertainByContent: true });
}

function fitsLayout(record: Sketch, layout: RecordLayout): boolean {
  const { plain, typeKey, holdsRules } = layout;
  const part = termsPartOf(record, layout);
  if (!part) return false;
  const synonyms = valueAt(part, plain.synonymsKey);
  if (holdsRules) return typeof synonyms === 'string';
  if (plain.nameKey !== undefined) return typeof valueAt(part, plain.nameKey) === 'string';
  const hasTerms = formsOf(layout).some(({ synonymsKey }) => isSketch(valueAt(part, synonymsKey), '['));
  return hasTerms && (typeKey === undefined ? hasNoName(record, layout) : has(record, typeKey));
}

function termsPartOf(record: Sketch, { wrapperKey }: RecordLayout): Sketch | undefined {
  const part = wrapperKey === undefined ? record : valueAt(record, wrapperKey);
  return isSketch(part, '{') ? part : undefined;
}

function has(record: Sketch | undefined, key: string | undefined): boolean {
  return record?.keys.includes(key!) === true;
}

function hasType(record: Sketch, layout: RecordLayout): boolean {
  return formOfType(layout, valueAt(record, layout.typeKey!)) !== undefined;
}

/** Whether it has no further key that holds terms, as the records of a list that is no engine's would. */
function hasNoName(record: Sketch, layout: RecordLayout): boolean {
  const form =
    layout.typeKey === undefined ? layout.oneWay : formOfType(layout, valueAt(record, layout.typeKey));
  const own = [layout.idKey, layout.typeKey, form?.nameKey, form?.synonymsKey, ...(layout.settingKeys ?? [])];
  return record.keys.every((key) => own.includes(key) || meaningOf(key) === undefined);
}
