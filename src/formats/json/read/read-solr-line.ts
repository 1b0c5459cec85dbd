import type { Span } from '../../../base/text-edit';
import { type LineContent, readLine } from '../../solr/syntax/read-line';
import { offsetsIn } from '../syntax/literal';
import type { Parser } from '../syntax/parser';
import { reportNotText } from './terms';

/** Reads a string that holds a Solr line. `undefined` for a comment, and for what is no line. */
export function readSolrLine(parser: Parser, origin: number, depth: number): LineContent | undefined {
  const { start } = parser;
  const text = parser.readValue(depth);
  if (text === undefined) return undefined;
  if (typeof text !== 'string') {
    reportNotText(parser, start, text, 'A rule');
    return undefined;
  }
  const offsetOf = offsetsIn(parser.text.slice(start, parser.previousEnd));
  const placed = <Located extends Span>(span: Located): Located => ({
    ...span,
    start: start + offsetOf(span.start),
    end: start + offsetOf(span.end),
  });
  const { faults, content } = readLine(text);
  for (const fault of faults) {
    const repair = fault.repair && {
      ...fault.repair,
      edit: { ...placed(fault.repair.edit), text: JSON.stringify(fault.repair.edit.text).slice(1, -1) },
    };
    parser.report({ ...placed(fault), repair, isLocal: true });
  }
  return (
    content && { ...content, termOffsets: content.termOffsets.map((at) => start - origin + offsetOf(at)) }
  );
}
