import type { Span } from '../../../base/text-edit';
import { type Block, blockIndexAt, compareBlocks, type Fault } from '../../../model/block';
import type { SourceView } from '../../../model/list';
import { firstCommentOrLastComma } from '../syntax/container';
import { Scanner } from '../syntax/scanner';

const MAY_BE_LAX = /\/[/*]|,\s*[\]}]/;

/** The first comment or trailing comma of a `.json` file. One is enough for a strict parser to refuse it all. */
export function invalidJsonFaults(source: SourceView): [Block, Fault][] {
  if (!/\.json$/i.test(source.path)) return [];
  let first: Block | undefined;
  for (const blocks of [source.selectBlocks(isLax), [...source.frame].flatMap(commaBefore)])
    for (const block of blocks) if (!first || compareBlocks(block, first) < 0) first = block;
  if (!first) return [];

  const { text } = first;
  const span: Span = firstCommentOrLastComma(text) ?? { start: text.length - 1, end: text.length };
  const isComma = text[span.start] === ',';
  const message = `JSON allows no ${isComma ? 'comma before a closing bracket' : 'comments'}, so most programs cannot read this file. Remove ${isComma ? 'it' : 'them'}, or name the file .jsonc if your program accepts that.`;
  const repair = isComma ? { title: 'Remove the comma', edit: { ...span, text: '' } } : undefined;
  return [[first, { rule: 'invalid-json', ...span, message, repair, isRecovered: true }]];
}

function isLax(block: Block): boolean {
  return (
    MAY_BE_LAX.test(block.text) && isWellFormed(block) && firstCommentOrLastComma(block.text) !== undefined
  );
}

/** After a syntax error, what looks like a comment may be part of a string. */
function isWellFormed({ faults }: Block): boolean {
  return faults.every(({ rule }) => rule !== 'syntax');
}

/** A list's closing bracket is a block of its own, and the comma before it belongs to the last element. */
function commaBefore(closing: Block): Block[] {
  const { token } = new Scanner(closing.text);
  if ((token !== ']' && token !== '}') || !isWellFormed(closing)) return [];
  const last = closing.file.blocks[blockIndexAt(closing.file, closing.start) - 1];
  return last?.text.endsWith(',') && isWellFormed(last) ? [last] : [];
}
