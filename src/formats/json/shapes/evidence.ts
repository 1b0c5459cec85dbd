import { listed, quote, quoteAll } from '../../../base/wording';
import type { ReadOptions } from '../../../model/config';
import { type EngineName, ENGINES } from '../../../model/engines';
import { type Proposal, type Reading, SUPPORT } from '../../../model/reading';
import type { Sketch } from '../syntax/sketch';
import { hasObjects, type ListSchema, type Shape } from './schema';

/** What is known of a container before its content is looked at. */
export interface Evidence {
  readonly options: ReadOptions;
  /** The configuration's key for names. */
  readonly nameKey: string;
  /** The user has said that this very container is a list. */
  readonly isDeclared: boolean;
  /** The user, or the name of the file, has said that there is a list here or nearby. */
  readonly expectsList: boolean;
  readonly isRoot: boolean;
  /** Its key says that it holds synonyms. */
  readonly hasSynonymKey: boolean;
  /** It is a list even with nothing in it. */
  readonly mayBeEmpty: boolean;
  /** The engine that keeps its records in such a place. */
  readonly likelyEngine?: EngineName;
}

/** One way to read a container. */
export interface Guess extends Proposal {
  readonly schema: ListSchema;
  /** Its content alone leaves no doubt that it is a list. */
  readonly isCertainByContent?: boolean;
  /** Its texts are taken whole only because those seen so far have no separator. */
  readonly mayBeDivided?: boolean;
}

/** What a guess says besides its reading. */
export type Grounds = Partial<Omit<Guess, 'schema' | 'reading' | 'description'>>;

/** Without grounds, the content speaks for itself. */
export function propose(schema: ListSchema, grounds: Grounds = {}): Guess {
  const reading = readingOf(schema);
  return { schema, reading, description: describe(schema, reading), support: SUPPORT.certain, ...grounds };
}

export function textsIn({ values }: Pick<Sketch, 'values'>): string[] {
  return values.filter((value) => typeof value === 'string');
}

/** The declaration that gives this schema. An empty text says that there is no such key, or no separator. */
function readingOf(schema: ListSchema): Reading {
  const { shape, engine, nameKeys, synonymsKeys, casKey = '', separator = '' } = schema;
  if (engine) return { shape, engine };
  if (shape === 'names') return { shape, separator };
  if (!hasObjects(schema)) return { shape };
  if (shape === 'rules') return { shape, synonymsColumn: synonymsKeys };
  const nameColumn = schema.isNameAbsent ? '' : (nameKeys[0] ?? '');
  return { shape, nameColumn, synonymsColumn: synonymsKeys, casColumn: casKey, separator };
}

const DESCRIPTIONS: Record<Shape, string> = {
  names: 'names, each with its synonyms',
  aliases: 'aliases, each with its name',
  records: 'records',
  groups: 'groups of terms',
  rules: 'Solr rules',
};

function describe({ shape, engine, key, languages }: ListSchema, reading: Reading): string {
  if (engine) return `${DESCRIPTIONS[shape]} of ${ENGINES[engine].title}`;
  const { nameColumn, synonymsColumn = [], casColumn, separator } = reading;
  const roles = [
    nameColumn
      ? `names in ${quote(nameColumn)}`
      : key === 'name' && shape === 'records' && 'their keys for names',
    casColumn && `CAS numbers in ${quote(casColumn)}`,
    synonymsColumn.length > 0 && `synonyms${languages ? ' by language' : ''} in ${quoteAll(synonymsColumn)}`,
  ].flatMap((role) => role || []);
  const keys = roles.length > 0 ? `, with ${listed(roles)}` : '';
  return `${DESCRIPTIONS[shape]}${keys}${separator ? `, divided by ${quote(separator)}` : ''}`;
}
