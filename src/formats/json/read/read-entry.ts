import { describeValue, type JsonValue } from '../../../base/json-value';
import { quote } from '../../../base/wording';
import { NO_ATTRIBUTES, SYNONYMS } from '../../../core/item';
import type { Fault } from '../../../model/block';
import type { RecordContent } from '../../../model/record';
import type { Parser } from '../../../syntax/json/parser';
import { findMember } from './find-member';

export interface RecordShape {
  readonly nameKey: string;
  /** How many containers are open inside the record's braces. */
  readonly depth: number;
}

/** Reads the record at the parser's `{`, or at its first key where the brace is missing. Offsets count from `origin`. */
export function readRecord(parser: Parser, origin: number, shape: RecordShape): RecordContent {
  const opening = parser.start;
  const terms = [''];
  const termOffsets = [opening - origin, parser.end - origin];
  let attributes: Map<string, JsonValue> | undefined;
  let hasName = false;
  let hasSynonyms = false;

  parser.beginRecord();
  const hasBrace = parser.at('{');
  if (hasBrace) parser.advance();
  else parser.reportSyntax(parser.start, parser.end, 'An opening "{" is missing before this.');

  for (let hasMore = !hasBrace || parser.nextMember(); hasMore; hasMore = parser.nextMember()) {
    const key = parser.readKey();
    const { start } = parser;
    if (key === SYNONYMS && !hasSynonyms) {
      hasSynonyms = true;
      readSynonyms(parser, origin, shape.depth, terms, termOffsets);
      continue;
    }
    const value = parser.readValue(shape.depth, key === shape.nameKey);
    if (key === undefined || value === undefined) continue;

    if (key === shape.nameKey && !hasName) {
      hasName = true;
      termOffsets[0] = start - origin;
      termOffsets[1] = parser.previousEnd - origin;
      if (typeof value === 'string') terms[0] = value;
      else reportNotText(parser, start, value, 'A name');
    } else if (key === shape.nameKey || key === SYNONYMS || attributes?.has(key)) {
      reportShape(parser, start, `The key ${quote(key)} is given twice in this item.`);
    } else {
      (attributes ??= new Map<string, JsonValue>()).set(key, value);
    }
  }
  if (!hasName) {
    parser.report({
      rule: 'shape',
      start: opening,
      end: opening + 1,
      message: `This item has no ${quote(shape.nameKey)}.`,
    });
  }
  return {
    // An array that grew by pushing has spare room, which adds up over a large file. A copy has none.
    terms: terms.slice(),
    termOffsets: termOffsets.slice(),
    attributes: attributes ?? NO_ATTRIBUTES,
    findAttribute: findMember,
    bodyStart: opening - origin,
    bodyEnd: parser.previousEnd - origin,
  };
}

function readSynonyms(
  parser: Parser,
  origin: number,
  depth: number,
  terms: string[],
  termOffsets: number[],
): void {
  if (!parser.at('[')) {
    const { start } = parser;
    const value = parser.readValue(depth, true);
    if (value === undefined) return;
    const written = parser.text.slice(start, parser.previousEnd);
    const array = value === null ? '[]' : typeof value === 'string' ? `[${written}]` : undefined;
    const message = `"${SYNONYMS}" must be an array of terms, not ${describeValue(value)}.`;
    reportShape(parser, start, message, array === undefined ? undefined : ['Make it an array', array]);
    return;
  }
  parser.openArray();
  while (parser.nextElement(true)) {
    const { start, previous } = parser;
    const value = parser.readValue(depth + 1);
    // With a colon on either side, this is the next member of a record whose array was left open.
    if (value === undefined || previous === ':' || parser.at(':')) continue;
    if (typeof value === 'string') {
      terms.push(value);
      termOffsets.push(start - origin, parser.previousEnd - origin);
    } else reportNotText(parser, start, value, 'A synonym');
  }
}

function reportNotText(parser: Parser, start: number, value: JsonValue, subject: string): void {
  const quoted = `"${parser.text.slice(start, parser.previousEnd)}"`;
  const canBeQuoted = typeof value === 'number' || typeof value === 'boolean';
  const message = `${subject} must be text in double quotes, not ${describeValue(value)}.`;
  reportShape(parser, start, message, canBeQuoted ? ['Put it in quotes', quoted] : undefined);
}

/** Reports the value that was just read. */
function reportShape(
  parser: Parser,
  start: number,
  message: string,
  rewrite?: [title: string, text: string],
): void {
  const end = parser.previousEnd;
  const repair: Fault['repair'] = rewrite && { title: rewrite[0], edit: { start, end, text: rewrite[1] } };
  parser.report({ rule: 'shape', start, end, message, repair });
}

/** Reads a value that stands where a record should. */
export function readNonRecord(parser: Parser, { nameKey, depth }: RecordShape): void {
  const { start } = parser;
  const value = parser.readValue(depth - 1);
  if (value === undefined) return;
  reportShape(
    parser,
    start,
    `An item must be an object with a ${quote(nameKey)}, not ${describeValue(value)}.`,
  );
}
