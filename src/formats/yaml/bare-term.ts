/** What goes wrong with a term that has no quotes. */
import type { Span } from '../../base/text-edit';
import { quote } from '../../base/wording';
import type { Fault } from '../../model/block';
import { isBorrowed, type Scalar, type YamlNode } from './syntax/nodes';
import { otherMeaningOf, writeScalar } from './syntax/scalars';

/** Neither people nor programs break a line that would have stayed as short as this. */
const SHORT_LINE = 40;

/** A quick test, which most values fail. */
export function mayBeMisread(node: YamlNode): boolean {
  return (
    isBare(node) && (node.end - node.start > node.value.length || otherMeaningOf(node.value) !== undefined)
  );
}

/** For a term, at `span` of `text`, that a parser does not read as its writer has meant it. */
export function bareTermFault(node: YamlNode, term: string, text: string, span: Span): Fault | undefined {
  if (!isBare(node)) return undefined;
  const fault = { rule: 'bare-term', start: span.start, end: span.end, term, isRecovered: true };
  const written = text.slice(span.start, span.end);
  const slip = slipInLines(written);
  if (slip)
    return {
      ...fault,
      message: `YAML joins these lines into the one term ${quote(term)}. If they are several terms, ${slip}. Otherwise put the term in quotes.`,
    };
  const meaning = node.value === term ? otherMeaningOf(term) : undefined;
  if (meaning === undefined) return undefined;
  const edit = { start: span.start, end: span.end, text: writeScalar(term, 'double', false) };
  const where = isBorrowed(node) ? ' where its anchor is' : '';
  return {
    ...fault,
    message: `Without quotes, some YAML parsers read ${quote(term)} as ${meaning}. Put it in quotes${where}.`,
    repair: written === term ? { title: 'Put it in quotes', edit, isSafe: true } : undefined,
  };
}

/** What YAML has made of an element that was meant as a term. JSON's reader can only say that it is no text. */
export function whyNoText(node: YamlNode, text: string): string | undefined {
  if (node.kind === 'scalar' && node.start === node.end)
    return 'A term is missing here. Write one, in quotes if it begins with "#".';
  if (node.kind !== '{' || node.items.length !== 1 || text[node.start] === '{') return undefined;
  return 'YAML takes what stands before this colon for a key. Put the whole term in quotes.';
}

function isBare(node: YamlNode): node is Scalar {
  return node.kind === 'scalar' && node.style === 'plain' && node.tag === undefined;
}

/** What to do, if a term runs over several lines for another reason than its length. */
function slipInLines(written: string): string | undefined {
  const [first, ...others] = written.split(/\s*[\r\n]\s*/);
  if (others.some((line) => line.startsWith('-'))) return 'line up their dashes, with a space after each';
  const isShort = others.length > 0 && `${first!} ${others[0]!.split(' ', 1)[0]!}`.length <= SHORT_LINE;
  return isShort ? 'add the dash or the comma that is missing' : undefined;
}
