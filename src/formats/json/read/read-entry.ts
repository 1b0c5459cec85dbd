/** Reads one element or member of a list. Offsets count from `origin`, and `depth` containers are open around it. */
import { quote } from '../../../base/wording';
import type { RecordContent } from '../../../model/record';
import { isMetadata, mayBeMetadata } from '../shapes/metadata';
import { hasObjects, type ListSchema } from '../shapes/schema';
import type { Parser } from '../syntax/parser';
import { valueAhead } from '../syntax/sketch';
import { ObjectParser } from './object-parser';
import { readSolrLine } from './read-rule';
import { RecordParser } from './record-parser';

/** `undefined` for an element that holds no terms. */
export function readElement(
  parser: Parser,
  origin: number,
  schema: ListSchema,
  depth: number,
): RecordContent | undefined {
  if (hasObjects(schema)) {
    const object = new ObjectParser(parser, origin, schema, depth);
    // The opening brace may be missing.
    return parser.at('{') || (parser.at('string') && parser.peek() === ':') ? object.read() : object.misfit();
  }
  const record = new RecordParser(parser, origin, schema, depth);
  if (schema.shape !== 'groups') record.solrLine = readSolrLine(parser, origin, depth);
  else if (parser.at('[')) {
    parser.beginRecord();
    record.found.readArray(schema, depth);
  } else record.misfit();
  return record.content();
}

/** `undefined` for metadata. */
export function readMember(
  parser: Parser,
  origin: number,
  schema: ListSchema,
  depth: number,
): RecordContent | undefined {
  const record = new (hasObjects(schema) ? ObjectParser : RecordParser)(parser, origin, schema, depth);
  const { start, end } = parser;
  const key = parser.readKey() ?? '';
  if (parser.lacksValue()) return undefined;
  if (mayBeMetadata(key) && isMetadata(key, valueAhead(parser), schema)) {
    parser.readValue(depth);
    return undefined;
  }
  if (schema.key !== 'id') record.found.add(key, start, end);
  record.hasName = schema.key === 'name';
  if (schema.shape === 'aliases') record.readName(depth);
  else if (!(record instanceof ObjectParser))
    record.found.readSynonyms(schema, depth, () => `The value of ${quote(key)}`);
  else if (parser.at('{')) return record.read();
  else record.misfit();
  return schema.key === 'synonym' && !record.hasName ? undefined : record.content();
}
