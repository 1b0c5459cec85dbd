/** The syntax of one line, as Lucene's SolrSynonymParser reads it with the whitespace analyzer. */
import type { Span } from '../../../base/text-edit';
import { WHITE_SPACE } from '../chain';

/** What stands between two commas. */
export interface WrittenTerm extends Span {
  /** Unescaped and trimmed. */
  readonly term: string;
  /** Where the term stands, without the white space around it. */
  readonly termSpan: Span;
}

export interface Line {
  /** One list for equivalent terms, and two for a mapping. More are an error. */
  readonly sides: readonly (readonly WrittenTerm[])[];
  /** The stretches between the arrows. */
  readonly sideSpans: readonly Span[];
}

export const ARROW = '=>';

export const SPACE = 0x20;
const NO_WORD = new RegExp(`^(?:${WHITE_SPACE.source})?$`);
/** Besides the syntax itself, whatever `pitfalls.ts` would take for a slip. */
const NEEDS_ESCAPE = /[\\,，、﹐､]|=(?=>)|(?<=^|\s)(?:[#=→]|-(?=>)|\/(?=\/))|^(?:["“”„‘]|([<>|])(?=\1{6}))/g;

export function isComment(line: string): boolean {
  return line.startsWith('#');
}

/** For a line that is neither empty nor a comment. */
export function parseLine(line: string): Line {
  const whole = { start: 0, end: line.length };
  const between = split(line, whole, ARROW);
  // With nothing on one side of it, Lucene takes an arrow for part of a term.
  const sideSpans = between.length > 1 ? between : [whole];
  return {
    sideSpans,
    sides: sideSpans.map((side) => split(line, side, ',').map((span) => writtenTermAt(line, span))),
  };
}

export function hasNoWord(term: string): boolean {
  return NO_WORD.test(term);
}

/** Whether a line can hold the term, so that it reads back the same. */
export function isWritable(term: string): boolean {
  return !hasNoWord(term) && !/[\0\r\n]|\p{Cs}/u.test(term) && trimmed(term) === term;
}

export function escapeTerm(term: string): string {
  return term.replace(NEEDS_ESCAPE, '\\$&');
}

/** Empty stretches are dropped, and a backslash protects the character after it. */
function split(line: string, { start, end }: Span, separator: string): Span[] {
  const spans: Span[] = [];
  let from = start;
  for (let at = start; at < end; at++) {
    if (line[at] === '\\') at++;
    else if (line[at] === separator[0] && line.startsWith(separator, at)) {
      if (at > from) spans.push({ start: from, end: at });
      from = at + separator.length;
      at = from - 1;
    }
  }
  if (end > from) spans.push({ start: from, end });
  return spans;
}

function writtenTermAt(line: string, span: Span): WrittenTerm {
  const termSpan = withoutSpace(line, span);
  const raw = line.slice(span.start, span.end);
  const term = raw.includes('\\')
    ? trimmed(raw.replace(/\\([^])/g, '$1'))
    : line.slice(termSpan.start, termSpan.end);
  return { start: span.start, end: span.end, term, termSpan };
}

/** Java's `trim`, which takes control characters too, but nothing beyond ASCII. */
function withoutSpace(text: string, { start, end }: Span): Span {
  while (start < end && text.charCodeAt(start) <= SPACE) start++;
  while (end > start && text.charCodeAt(end - 1) <= SPACE) end--;
  return { start, end };
}

function trimmed(text: string): string {
  const { start, end } = withoutSpace(text, { start: 0, end: text.length });
  return text.slice(start, end);
}
