import type { Span } from '../../../base/text-edit';
import { isBlank } from '../../../model/terms';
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

/** Unlike a blank line among rules, a record with no rule is refused. */
export function readSoleRule(parser: Parser, origin: number, depth: number): LineContent | undefined {
  const { start, end } = parser;
  const rule = parser.at('string') ? parser.string() : undefined;
  if (rule !== undefined && (isBlank(rule) || /[\r\n]/.test(rule.trim()))) {
    const message = isBlank(rule)
      ? 'This rule is empty. Write its terms, or remove its record.'
      : 'This record holds several rules. Give each line a record of its own.';
    parser.report({ rule: 'syntax', start, end, message, isLocal: true });
    parser.advance();
    return undefined;
  }
  return readSolrLine(parser, origin, depth);
}
