import type { Span } from '../../base/text-edit';
import { quote } from '../../base/wording';
import type { Fault } from '../../model/block';
import { isBorrowed, type YamlNode } from './syntax/nodes';
import { otherMeaningOf, writeScalar } from './syntax/scalars';

/** For a term at `span` that some parser would not read as text. */
export function bareTermFault(node: YamlNode, term: string, span: Span): Fault | undefined {
  if (node.kind !== 'scalar' || node.style !== 'plain' || node.tag !== undefined) return undefined;
  const meaning = node.value === term ? otherMeaningOf(term) : undefined;
  // Through an alias, it is reported where its anchor is, if that is a term too.
  if (meaning === undefined || isBorrowed(node)) return undefined;
  const isWhole = span.end - span.start === term.length;
  const edit = { ...span, text: writeScalar(term, 'double', false) };
  return {
    rule: 'bare-term',
    ...span,
    term,
    message: `Without quotes, some YAML parsers read ${quote(term)} as ${meaning}. Put it in quotes.`,
    repair: isWhole ? { title: 'Put it in quotes', edit, isSafe: true } : undefined,
    isRecovered: true,
  };
}
