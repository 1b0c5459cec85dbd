import type { JsonValue } from '../../../base/json-value';
import type { AttributeFinder, FileRecord } from '../../../model/record';
import { Parser } from '../syntax/parser';
import { schemaOf } from './scope-stack';

/** Reads the record's object again, up to the member. */
export const findMember: AttributeFinder = ({ text, bodyStart }, key) => {
  const parser = new Parser(text, bodyStart);
  // In a map, the object follows the record's own key.
  if (parser.at('string')) parser.readKey();
  if (!parser.at('{')) return undefined;
  parser.advance();
  while (parser.nextMember()) {
    const found = parser.readKey();
    const { start } = parser;
    if (parser.readValue(0) !== undefined && found === key) return { start, end: parser.previousEnd };
  }
  return undefined;
};

/** The id that a search engine knows a record by, or the key that it stands under in place of a name. */
export function idOf(record: FileRecord): [key: string, id: JsonValue] | undefined {
  const { key, idKey } = schemaOf(record) ?? {};
  if (key === 'id') return ['key', new Parser(record.text, record.bodyStart).string()];
  const span = idKey === undefined ? undefined : findMember(record, idKey);
  return span && [idKey!, new Parser(record.text, span.start).readValue(0) ?? null];
}
