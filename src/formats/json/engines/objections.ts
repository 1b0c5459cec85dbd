import { quote } from '../../../base/wording';
import type { DirectedTerms } from '../../../model/direction';
import { ENGINES } from '../../../model/engines';
import type { ListSchema } from '../shapes/schema';
import { layoutOf } from './forms';
import type { RecordForm } from './layouts';

export interface Objection {
  readonly rule: 'shape' | 'engine-limit';
  /** The position of the term that it is about, if there is one. */
  readonly at?: number;
  readonly message: string;
}

/** What the engine would refuse, or leave unused, in a record of this form. */
export function objectionsTo(record: DirectedTerms, form: RecordForm, schema: ListSchema): Objection[] {
  if (schema.engine === undefined) return [];
  const { title } = ENGINES[schema.engine];
  const { terms, direction } = record;
  if (layoutOf(schema)!.needsSynonyms && terms.length <= (direction?.count ?? 0)) {
    const message = `${title} refuses an entry with no ${quote(form.synonymsKey)}. Add one, or remove the entry.`;
    return [{ rule: 'shape', message }];
  }
  const objections: Objection[] = [];
  for (let at = 1; at < terms.length; at++) {
    const message = objectionToSynonym(terms[at]!, terms[0]!, form, schema);
    if (message !== undefined) objections.push({ rule: 'engine-limit', at, message });
  }
  return objections;
}

function objectionToSynonym(
  term: string,
  name: string,
  { holdsWords }: RecordForm,
  { engine, entityKind }: ListSchema,
): string | undefined {
  if (holdsWords && /\S\s+\S/.test(term))
    return `${quote(term)} is a phrase, and a correction must be one word. Put it in a one-way synonym.`;
  if (entityKind === 'KIND_LIST' && term !== name)
    return `In a list entity, the only synonym of ${quote(name)} is the value itself. Remove ${quote(term)}, or make this a map entity.`;
  // An entries file does not say its kind, and a regular expression stands there as its own synonym.
  const isText = entityKind === undefined ? term !== name : entityKind === 'KIND_MAP';
  if (engine === 'dialogflow' && isText && /[()]/.test(term))
    return `Dialogflow ES refuses round brackets in a synonym. Write ${quote(term)} without them.`;
  return undefined;
}
