import type { Splicing } from '../../model/format';
import { startsLine, withComments } from './syntax/container';
import { Scanner, type Token } from './syntax/scanner';

const ENDS_VALUE: readonly Token[] = ['}', ']', 'string', 'word'];
const CLOSES: readonly Token[] = ['}', ']', 'end'];
const ENDS_LINE_OF_STRING = /\\(?:[nr]|u000[aAdD])$/;
const LAST_LINE_OF_STRING = /^(?!\s*\/[/*])(?:[^"\\\r\n]|\\.)*"\s*,?$/;

export const JSON_SPLICING: Splicing = { adjoin, keyIn, withComments };

/** Some JSON, with or without a last comma as the text that is to follow it calls for. */
function adjoin(text: string, following: string, eol: string): string {
  if (ENDS_LINE_OF_STRING.test(text)) return text;
  // The last line of a string of rules has a closing quote alone.
  if (LAST_LINE_OF_STRING.test(text)) return adjoin(`"${text}`, following, eol).slice(1);
  const scanner = new Scanner(`${text}\n`);
  while (!scanner.at('end')) scanner.advance();
  const { previous, previousStart, previousEnd } = scanner;
  const isLast = CLOSES.includes(new Scanner(following).token);
  const trail = text.slice(previousEnd);
  const swallows = /\/\/.*$/.test(trail) && following !== '' && !startsLine(following);
  const head = text.slice(0, isLast && previous === ',' ? previousStart : previousEnd);
  return head + (!isLast && ENDS_VALUE.includes(previous) ? ',' : '') + trail + (swallows ? eol : '');
}

function keyIn(text: string): string | undefined {
  const scanner = new Scanner(text);
  return scanner.at('string') && scanner.peek() === ':' ? scanner.string() : undefined;
}
