import { isObject, type JsonObject, type JsonValue } from '../../base/json-value';
import { quote } from '../../base/wording';
import { SynListError } from '../../model/errors';
import { type Item, nameOf, SYNONYMS } from '../../model/item';
import { tidyTerms, toTerm } from '../../model/terms';

export function itemToJson(item: Item, nameKey: string): JsonObject {
  const [name = '', ...synonyms] = tidyTerms(item.terms);
  return Object.fromEntries<JsonValue>([
    [nameKey, name],
    [SYNONYMS, synonyms],
    ...structuredClone(item.attributes),
  ]);
}

/** Reads parsed JSON in any of the three dialects. */
export function listFromJson(
  json: unknown,
  kind: string,
  nameKey: string,
): { items: Item[]; ignoreCase: boolean } {
  const entries = isObject(json) ? json[kind] : undefined;
  if (!isObject(json) || !Array.isArray(entries)) {
    throw new SynListError(`Expected an object with an array under ${quote(kind)}.`);
  }
  const ignoreCase = json.ignoreCase ?? json.ignore_case ?? false;
  if (typeof ignoreCase !== 'boolean') throw new SynListError('The case flag must be true or false.');
  return {
    items: entries.map((entry, at) => itemFromJson(entry, nameKey, `${kind}[${String(at)}]`)),
    ignoreCase,
  };
}

function itemFromJson(entry: unknown, nameKey: string, place: string): Item {
  if (!isObject(entry)) throw new SynListError(`${place} must be an object.`);
  const { [nameKey]: name, [SYNONYMS]: synonyms = [], ...attributes } = entry;
  if (typeof name !== 'string') throw new SynListError(`${place} needs a string under ${quote(nameKey)}.`);
  if (!Array.isArray(synonyms) || !synonyms.every((term) => typeof term === 'string')) {
    throw new SynListError(`"${SYNONYMS}" of ${place} must be an array of strings.`);
  }
  const terms = tidyTerms([name, ...synonyms]).map(toTerm);
  if (nameOf({ terms }) === '') throw new SynListError(`${place} has only blank terms.`);
  return { terms, attributes: new Map(Object.entries(structuredClone(attributes) as JsonObject)) };
}
