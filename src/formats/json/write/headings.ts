import { type Block, blockIndexAt } from '../../../model/block';
import { isRecord } from '../../../model/record';
import { isStringLine } from '../read/string-lines';
import { commentsIn, spaceOf, startsLine } from '../syntax/container';

const BLANK_LINE = /\n[ \t]*\r?\n/;

/**
 * The comments above a record, with the space before them, if they head a group of records and so must outlast this
 * one. That is so where a blank line sets them off, or where the record opens a run that has no other comment.
 */
export function headingOf(record: Block): string {
  const lead = leadOf(record);
  if (commentsIn(lead).length === 0) return '';
  const at = blockIndexAt(record.file, record.start);
  const [previous, next] = [record.file.blocks[at - 1], record.file.blocks[at + 1]];
  if (!next || !isRecord(next) || !startsLine(next.text)) return '';
  const opensRun = BLANK_LINE.test(lead) || previous?.list !== record.list;
  const runGoesOn = commentsIn(leadOf(next)).length === 0 && !BLANK_LINE.test(leadOf(next));
  const isSetOff = BLANK_LINE.test(lead.slice(lead.trimEnd().length));
  if (!isSetOff && !(opensRun && runGoesOn)) return '';
  return startsLine(spaceOf(lead)) ? lead.slice(0, lead.lastIndexOf(spaceOf(lead))) : '';
}

/** The comments that go with a record, wherever it goes. */
export function ownCommentsOf(record: Block): string[] {
  return isStringLine(record) ? [] : commentsIn(record.text.slice(headingOf(record).length));
}

function leadOf(block: Block): string {
  return isRecord(block) ? block.text.slice(0, block.bodyStart) : '';
}
