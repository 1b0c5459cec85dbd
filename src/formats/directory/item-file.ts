import type { Block, BlockReader } from '../../model/block';
import { type FileRecord, FullRecord } from '../../model/record';
import { readElement } from '../json/read/read-entry';
import { ownRecords } from '../json/shapes/schema';
import { withComments } from '../json/syntax/container';
import { Parser } from '../json/syntax/parser';
import type { RecordText } from '../json/write/write-entries';

/** Reads an item's file as one block. */
export function itemFileReader(nameKey: string): BlockReader {
  const schema = ownRecords(nameKey);
  return (file, text): Block => {
    const parser = new Parser(text, 0);
    if (parser.at('end')) parser.reportSyntax(0, text.length, 'This file is empty. It should hold one item.');
    const content = parser.at('end') ? undefined : readElement(parser, 0, schema, 0);
    if (!parser.at('end'))
      parser.reportSyntax(parser.start, parser.end, 'Text follows the item. A file holds one item.');
    // A conflict marker further on still has to be found.
    while (!parser.at('end')) parser.advance();

    const faults = parser.faultsBefore(text.length);
    const block = { file, start: 0, text, reach: text.length, next: undefined, faults, list: '' };
    return content ? new FullRecord(block, content) : block;
  };
}

/** The whole text of an item's file. What stood around the record in its old file stays. */
export function itemFileText(
  { body, comments }: RecordText,
  old: FileRecord | undefined,
  eol: string,
): string {
  const before = old?.text.slice(0, old.bodyStart) ?? '';
  const after = old?.text.slice(old.bodyEnd) ?? eol;
  return before + withComments(eol, comments, eol).slice(eol.length) + body + after;
}
