import { type Block, isEntry } from '../block';
import { blockIndexAt } from '../block-file';
import { commentsIn, spaceOf, startsLine } from './container';

const BLANK_LINE = /\n[ \t]*\r?\n/;

/**
 * The comments above an entry, with the space before them, if they head a group of entries and so must outlast this
 * one. That is so where a blank line sets them off, or where the entry opens a run that has no other comment.
 */
export function headingOf(entry: Block): string {
  const lead = leadOf(entry);
  if (commentsIn(lead).length === 0) return '';
  const at = blockIndexAt(entry.file, entry.start);
  const [previous, next] = [entry.file.blocks[at - 1], entry.file.blocks[at + 1]];
  if (!next || !isEntry(next) || !startsLine(next.text)) return '';
  const opensRun = BLANK_LINE.test(lead) || previous?.list !== entry.list;
  const runGoesOn = commentsIn(leadOf(next)).length === 0 && !BLANK_LINE.test(leadOf(next));
  const isSetOff = BLANK_LINE.test(lead.slice(lead.trimEnd().length));
  if (!isSetOff && !(opensRun && runGoesOn)) return '';
  return startsLine(spaceOf(lead)) ? lead.slice(0, lead.lastIndexOf(spaceOf(lead))) : '';
}

/** The comments that go with an entry, wherever it goes. */
export function ownCommentsOf(entry: Block): string[] {
  return commentsIn(entry.text.slice(headingOf(entry).length));
}

function leadOf(block: Block): string {
  return isEntry(block) ? block.text.slice(0, block.bodyStart) : '';
}
