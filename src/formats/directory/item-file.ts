import { ensure } from '../../base/collections';
import type { Block, BlockReader, SourceFile } from '../../model/block';
import { ItemRecord, RecordOrigin } from '../../model/lean-record';
import { type FileRecord, FullRecord, type RecordContent } from '../../model/record';
import { plainPatternOf, termsIn } from '../json/read/lean-records';
import { readElement } from '../json/read/read-entry';
import { type ListSchema, ownRecords } from '../json/shapes/schema';
import { withComments } from '../json/syntax/container';
import { Parser } from '../json/syntax/parser';
import type { RecordText } from '../json/write/write-entries';

/** The patterns of the space within an item, and of what ends its file. */
const AS_A_FILE = { space: String.raw`[ \t\r\n]*`, end: '$' };

const readersByNameKey = new Map<string, BlockReader>();

/** Reads an item's file as one block. */
export function itemFileReader(nameKey: string): BlockReader {
  return ensure(readersByNameKey, nameKey, () => readerOf(ownRecords(nameKey)));
}

function readerOf(schema: ListSchema): BlockReader {
  const plainPattern = plainPatternOf(schema, AS_A_FILE);
  const readAgain = (text: string): RecordContent => readElement(new Parser(text, 0), 0, schema, 0)!;
  return (file, text) => {
    const terms = plainPattern && plainTermsOf(plainPattern, text);
    return terms
      ? new ItemRecord(new RecordOrigin(file, '', undefined, readAgain), 0, text, text.length, terms)
      : parseFile(file, text, schema);
  };
}

function plainTermsOf(pattern: RegExp, text: string): string[] | undefined {
  pattern.lastIndex = 0;
  const match = pattern.exec(text);
  return match ? termsIn(match) : undefined;
}

function parseFile(file: SourceFile, text: string, schema: ListSchema): Block {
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
