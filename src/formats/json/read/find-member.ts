import type { JsonValue } from '../../../base/json-value';
import type { AttributeFinder, FileRecord } from '../../../model/record';
import { formOfType, layoutOf } from '../engines/forms';
import type { RecordForm } from '../engines/layouts';
import { Parser } from '../syntax/parser';
import { Scanner } from '../syntax/scanner';
import { schemaOf } from './scope-stack';
import { asJson } from './translated';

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

/** The text under a key of the object that `from` is at. It does not move, and counts the look in its `reach`. */
export function textAhead(from: Scanner, key: string): string | undefined {
  const scanner = new Scanner(from.text, from.at('{') ? from.end : from.start);
  let text: string | undefined;
  let depth = 1;
  // A brace that follows no key begins the next record, after one that was left open.
  while (depth > 0 && !scanner.at('end') && !(scanner.at('{') && depth === 1 && scanner.previous !== ':')) {
    const isWanted =
      depth === 1 && scanner.at('string') && scanner.previous !== ':' && scanner.string() === key;
    if (scanner.at('{') || scanner.at('[')) depth++;
    else if (scanner.at('}') || scanner.at(']')) depth--;
    scanner.advance();
    if (!isWanted || !scanner.at(':')) continue;
    scanner.advance();
    if (scanner.at('string')) text = scanner.string();
    break;
  }
  from.reach = Math.max(from.reach, scanner.reach);
  return text;
}

/** For a record of an engine. */
export function formOf(record: FileRecord): RecordForm | undefined {
  const schema = schemaOf(record);
  const layout = schema && layoutOf(schema);
  if (layout?.typeKey === undefined) return (record.direction && layout?.oneWay) ?? layout?.plain;
  return formOfType(layout, textAhead(new Scanner(record.text, record.bodyStart), layout.typeKey));
}

/** The id that a search engine knows a record by, or the key that it stands under in place of a name. */
export function idOf(written: FileRecord): [key: string, id: JsonValue] | undefined {
  const record = asJson(written);
  const { key, idKey } = schemaOf(record) ?? {};
  if (key === 'id') return ['key', new Parser(record.text, record.bodyStart).string()];
  const span = idKey === undefined ? undefined : findMember(record, idKey);
  return span && [idKey!, new Parser(record.text, span.start).readValue(0) ?? null];
}
