import type { Direction } from '../../../model/direction';
import type { EngineName } from '../../../model/engines';
import { SYNONYMS } from '../../../model/item';
import { isLanguage } from './languages';

export const SHAPES = ['names', 'aliases', 'records', 'groups', 'rules'] as const;
export type Shape = (typeof SHAPES)[number];

/** How the elements or members of one list hold their terms. It is plain data, and part of the reader's state. */
export interface ListSchema {
  readonly shape: Shape;
  /** The program whose list it is, by its content or by a declaration. */
  readonly engine?: EngineName;
  /** The engine whose records these look like. They are read and written as its own, also where `engine` is in doubt. */
  readonly layout?: EngineName;
  /** That of the records which state none. */
  readonly direction?: Direction;
  /** For the entries of a Dialogflow entity type, its `kind`. */
  readonly entityKind?: string;
  /** Present if the list is an object: what each member's key is to its item. */
  readonly key?: 'name' | 'synonym' | 'id';
  /** In a record that is an object, the first of these that it has holds the name. */
  readonly nameKeys: readonly string[];
  /** Where a record has none of those, its first synonym names it. */
  readonly isNameOptional?: boolean;
  /** No record has a name, and `nameKeys` only says where one would stand. */
  readonly isNameAbsent?: boolean;
  /** New synonyms go to the first of these that the record has. In `rules`, it holds the Solr line. */
  readonly synonymsKeys: readonly string[];
  /** The terms are divided by language: `within` the values of those keys, or by the record's own `keys`. */
  readonly languages?: 'within' | 'keys';
  /** So is the name. That of the first language names the item, and the others are synonyms. */
  readonly isNameByLanguage?: boolean;
  /** Holds an array of terms that stand before the synonyms. */
  readonly inputsKey?: string;
  readonly casKey?: string;
  /** It tells the form of a record, and is no attribute. */
  readonly typeKey?: string;
  /** The name and the synonyms stand in an object of their own, under this key. */
  readonly wrapperKey?: string;
  /** It tells records apart and says nothing of their items, so it is no attribute, and hinders no merge. */
  readonly idKey?: string;
  /** Text may stand in place of an array of synonyms. */
  readonly takesText?: boolean;
  /** What divides synonyms within such text. */
  readonly separator?: string;
  /** A record has room for one synonym, so an item has a record for each. */
  readonly isPaired?: boolean;
  /** Its records are flows, and an item has one for each of its contexts. */
  readonly hasContexts?: boolean;
}

export const NAMES: ListSchema = { shape: 'names', key: 'name', nameKeys: [], synonymsKeys: [] };
export const ALIASES: ListSchema = {
  shape: 'aliases',
  key: 'synonym',
  nameKeys: [],
  synonymsKeys: [],
  takesText: true,
  isPaired: true,
};
export const GROUPS: ListSchema = { shape: 'groups', nameKeys: [], synonymsKeys: [] };
export const SOLR_LINES: ListSchema = { shape: 'rules', nameKeys: [], synonymsKeys: [] };

/** The records of SynList's own files, and of the Python packages'. */
export function ownRecords(nameKey: string): ListSchema {
  return { shape: 'records', nameKeys: [nameKey], synonymsKeys: [SYNONYMS] };
}

/** Whether each record is, or has as its value, an object. */
export function hasObjects({ nameKeys, synonymsKeys }: ListSchema): boolean {
  return nameKeys.length + synonymsKeys.length > 0;
}

export function holdsTerms(schema: ListSchema, key: string): boolean {
  const { nameKeys, inputsKey, casKey } = schema;
  return nameKeys.includes(key) || holdsSynonyms(schema, key) || key === inputsKey || key === casKey;
}

export function holdsSynonyms({ synonymsKeys, languages, nameKeys }: ListSchema, key: string): boolean {
  return synonymsKeys.includes(key) || (languages === 'keys' && isLanguage(key) && !nameKeys.includes(key));
}

/** For a message to someone whose file has none of them. */
export const SHAPE_EXAMPLES =
  'names {"sofa": ["couch"]}, aliases {"couch": "sofa"}, records [{"name": "sofa", "synonyms": ["couch"]}], groups [["sofa", "couch"]] and rules ["sofa, couch"]';
