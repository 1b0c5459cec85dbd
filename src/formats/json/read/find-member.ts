import type { AttributeFinder } from '../../../model/record';
import { Parser } from '../../../syntax/json/parser';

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
