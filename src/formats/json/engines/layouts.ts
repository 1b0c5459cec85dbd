/** How each engine that keeps its synonyms as records lays them out. It is plain data, with nothing of JSON's syntax. */
import {
  type Direction,
  EXPANDED_TO_NAME,
  NAME_EXPANDS,
  NAME_IS_REPLACED,
  REDUCED_TO_NAME,
  REPLACED_BY_NAME,
} from '../../../model/direction';
import type { EngineName } from '../../../model/engines';
import { SYNONYMS } from '../../../model/item';

/** One kind of record. */
export interface RecordForm {
  /** What it has under the layout's `typeKey`. */
  readonly type?: string;
  /** Holds its name. Without this or `inputsKey`, its first synonym names it. */
  readonly nameKey?: string;
  /** Holds an array of inputs. */
  readonly inputsKey?: string;
  readonly synonymsKey: string;
  readonly direction?: Direction;
  /** None of its synonyms may be a phrase. */
  readonly holdsWords?: boolean;
}

export interface RecordLayout {
  /** The keys that lead to the records, in what the engine's API takes. */
  readonly path: readonly string[];
  /** The form that states no direction. */
  readonly plain: RecordForm;
  /** The form of a new one-way record. */
  readonly oneWay?: RecordForm;
  /** Forms that do more than their direction says, so that no record becomes one of them by an edit. */
  readonly special?: readonly RecordForm[];
  /** That of all records, where the engine knows no other. */
  readonly direction?: Direction;
  /** Each record holds a Solr rule, which has its own direction. */
  readonly holdsRules?: boolean;
  readonly typeKey?: string;
  /** A type may be in another case, or have an underscore between its words. */
  readonly takesAnyCase?: boolean;
  readonly idKey?: string;
  /** The engine makes ids of its own kind for records that have none. */
  readonly makesIds?: boolean;
  /** The name and the synonyms stand in an object of their own, under this key. */
  readonly wrapperKey?: string;
  /** Its value limits a record to some searches. */
  readonly scopeKey?: string;
  /** They say how one record is applied, so a new record does not take them from its neighbours. */
  readonly settingKeys?: readonly string[];
  /** The engine refuses a record whose synonyms are empty. */
  readonly needsSynonyms?: boolean;
  /** A name matches only if it is among its own synonyms. */
  readonly repeatsName?: boolean;
}

const VALUE: RecordForm = { nameKey: 'value', synonymsKey: SYNONYMS };
const CORRECTION: RecordForm = {
  nameKey: 'word',
  synonymsKey: 'corrections',
  direction: NAME_EXPANDS,
  holdsWords: true,
};

export const RECORD_LAYOUTS: Readonly<Partial<Record<EngineName, RecordLayout>>> = {
  algolia: {
    path: [],
    plain: { type: 'synonym', synonymsKey: SYNONYMS },
    oneWay: { type: 'oneWaySynonym', nameKey: 'input', synonymsKey: SYNONYMS, direction: NAME_EXPANDS },
    special: [
      { ...CORRECTION, type: 'altCorrection1' },
      { ...CORRECTION, type: 'altCorrection2' },
      {
        type: 'placeholder',
        nameKey: 'placeholder',
        synonymsKey: 'replacements',
        direction: EXPANDED_TO_NAME,
      },
    ],
    typeKey: 'type',
    takesAnyCase: true,
    idKey: 'objectID',
    needsSynonyms: true,
  },
  typesense: {
    path: ['items'],
    plain: { synonymsKey: SYNONYMS },
    oneWay: { nameKey: 'root', synonymsKey: SYNONYMS, direction: NAME_EXPANDS },
    idKey: 'id',
    scopeKey: 'locale',
    settingKeys: ['locale', 'symbols_to_index'],
    needsSynonyms: true,
  },
  mongodb: {
    path: [],
    plain: { type: 'equivalent', synonymsKey: SYNONYMS },
    oneWay: { type: 'explicit', inputsKey: 'input', synonymsKey: SYNONYMS, direction: NAME_IS_REPLACED },
    typeKey: 'mappingType',
    idKey: '_id',
    makesIds: true,
    needsSynonyms: true,
  },
  elasticsearch: { path: ['synonyms_set'], plain: { synonymsKey: SYNONYMS }, holdsRules: true, idKey: 'id' },
  dialogflow: { path: [], plain: VALUE, direction: REPLACED_BY_NAME, repeatsName: true },
  alexa: { path: ['values'], plain: VALUE, direction: REDUCED_TO_NAME, wrapperKey: 'name' },
  rasa: { path: ['rasa_nlu_data', 'entity_synonyms'], plain: VALUE, direction: REPLACED_BY_NAME },
};
