import type { Span } from '../../base/text-edit';
import { finish } from '../../base/work';
import { PARENT } from '../../core/item';
import { familyOf } from '../../core/policy';
import type { Block, SourceFile } from '../../model/block';
import { blockIndexAt } from '../../model/block-file';
import type { Header } from '../../model/header';
import type { SourceView } from '../../model/list';
import { type FileRecord, isRecord } from '../../model/record';
import { toLiteral } from '../../syntax/json/literal';
import type { ItemSnippet, TypedValue } from '../format';
import { isOpening } from './read/read-list';
import { layoutWithin } from './write/write-list';
import { type Layout, standardLayout } from './write/layout';
import { openingOf, writeStyleOf } from './write/style';
import { writeRecords } from './write/write-entries';

/** A half-typed word may be a block of its own, so the neighbouring items can be this many blocks away. */
const BLOCKS_AROUND = 2;
const COMMENTS_AND_SPACE = /\/\/.*\n|\/\*[^]*?\*\/|\s+/g;

/** These go by the text, since a value that is being typed may not be readable yet. */
const VALUE_BEFORE = new RegExp(`"${PARENT}"\\s*:\\s*("(?:[^"\\\\\\n]|\\\\.)*|\\w*)$`);
const STRING_AFTER = /^(?:[^"\\\n]|\\.)*"(?=\s*(?:[,}/]|$))/;
const WORD_AFTER = /^\w*/;

export function parentAt(
  source: SourceView,
  header: Header,
  record: FileRecord,
  offset: number,
): TypedValue | undefined {
  const written = VALUE_BEFORE.exec(record.text.slice(0, offset - record.start))?.[1];
  if (written === undefined) return undefined;
  const isQuoted = written.startsWith('"');
  const rest =
    (isQuoted ? STRING_AFTER : WORD_AFTER).exec(record.text.slice(offset - record.start))?.[0] ?? '';
  const { escapeStyle, unencodable } = writeStyleOf(source, header, standardLayout(0), [record.file.path]);
  return {
    typed: isQuoted ? written.slice(1) : written,
    replaced: { start: offset - written.length, end: offset + rest.length },
    literalOf: (term) => toLiteral(term, escapeStyle, unencodable),
  };
}

export function newItemInList(source: SourceView, file: SourceFile, word: Span): ItemSnippet | undefined {
  const at = blockIndexAt(file, word.start);
  const blocks = file.blocks.slice(Math.max(at - BLOCKS_AROUND, 0), at + BLOCKS_AROUND + 1);
  const previous = blocks.findLast((block) => endOfPredecessor(block) <= word.start);
  if (!previous) return undefined;
  const list = isOpening(previous) ? previous.opens.pointer : previous.list;
  const header = source.headers.find((candidate) => candidate.list === list);

  const text = blocks.map((block) => block.text).join('');
  const codeBetween = (start: number, end = Infinity): string =>
    text.slice(start - blocks[0]!.start, end - blocks[0]!.start).replace(COMMENTS_AND_SPACE, '');
  const previousEnd = endOfPredecessor(previous);
  const before = codeBetween(previousEnd, word.start);
  if (!header || (before !== '' && before !== ',')) return undefined;
  return {
    text:
      itemTemplate(source, header, layoutWithin(openingOf(source, header)!)) +
      (/^[{["]/.test(codeBetween(word.end)) ? ',' : ''),
    commaAt: before === '' && isRecord(previous) ? previousEnd : undefined,
  };
}

/** A new item follows another item, or the bracket that opens a list. */
function endOfPredecessor(block: Block): number {
  if (isRecord(block)) return block.start + block.bodyEnd;
  return isOpening(block) && block.opens.plan ? block.start + block.text.length : Infinity;
}

/** Has the file's own writer lay out an item whose values are tab stops. */
export function itemTemplate(source: SourceView, header: Header, usual: Layout): string {
  const attributes = new Map(familyOf(header.kind) === 'compartments' ? [[PARENT, '<3>']] : []);
  const style = writeStyleOf(source, header, usual, []);
  const item = { terms: ['<1:name>', '<2:synonym>'], attributes };
  const [written] = finish(writeRecords([{ type: 'create', item }], style)).values();
  return written!.body.replace(/[$\\]/g, '\\$&').replace(/<(\d(?::\w+)?)>/g, '${$1}');
}
