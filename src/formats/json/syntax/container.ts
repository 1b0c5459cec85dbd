/** Takes a well-formed array or object apart and puts it together again, keeping white space and comments. */
import type { Span } from '../../../base/text-edit';
import { Scanner } from './scanner';

/** An element or member, with the text around it that belongs to it. */
export interface Part {
  /** White space and comments before it. */
  readonly lead: string;
  /** For a member, its key, and the text from the key up to the value. */
  readonly key?: string;
  readonly head: string;
  readonly value: string;
  readonly beforeComma: string;
  /** Comments that close its line. */
  readonly trail: string;
}

/** The white space before a container's first part, before each further part, and before its closing bracket. */
export interface Spacing {
  readonly first: string;
  readonly between: string;
  readonly closing: string;
}

export interface Container {
  readonly parts: readonly Part[];
  readonly hasTrailingComma: boolean;
  /** White space and comments before the closing bracket. */
  readonly closing: string;
}

const COMMENT = /\/\/[^\r\n]*|\/\*[^]*?\*\//g;
const STRING_OR_COMMENT = new RegExp(String.raw`"[^"\\]*(?:\\.[^"\\]*)*"|${COMMENT.source}`, 'g');
const STRING_OR_LAST_COMMA = /"[^"\\]*(?:\\.[^"\\]*)*"|,(?=\s*[\]}])/g;
const STRING_OR_LAX = new RegExp(`${STRING_OR_LAST_COMMA.source}|${COMMENT.source}`, 'g');
/** A quick test for text in which `firstCommentOrLastComma` may find something. */
export const MAY_BE_LAX = /\/[/*]|,\s*[\]}]/;

export function newPart(lead: string, value: string, key?: string, head = ''): Part {
  return { lead, key, head, value, beforeComma: '', trail: '' };
}

export function splitContainer(text: string): Container {
  const scanner = new Scanner(text, 1);
  const parts: Part[] = [];
  let from = 1;
  let hasTrailingComma = false;
  while (!scanner.at(']') && !scanner.at('}') && !scanner.at('end')) {
    const { part, end, hasComma } = readPart(scanner, from, text.startsWith('{'));
    parts.push(part);
    from = end;
    hasTrailingComma = hasComma;
  }
  return { parts, hasTrailingComma, closing: text.slice(from, scanner.start) };
}

/** Reads the block of one element of a list. Where that is a member, its key counts as part of its value. */
export function splitElement(text: string): { part: Part; hasComma: boolean } {
  // The line break that ends a trailing comment is in the next block.
  const scanner = new Scanner(`${text}\n`);
  const { part, hasComma } = readPart(scanner, 0, scanner.at('string') && scanner.peek() === ':');
  return { part: { ...part, key: undefined, head: '', value: part.head + part.value }, hasComma };
}

function readPart(
  scanner: Scanner,
  from: number,
  isMember: boolean,
): { part: Part; end: number; hasComma: boolean } {
  const { text, start } = scanner;
  const key = isMember ? scanner.string() : undefined;
  if (isMember) {
    scanner.advance();
    scanner.advance();
  }
  const valueStart = scanner.start;
  scanner.skipValue();
  const valueEnd = scanner.previousEnd;
  const hasComma = scanner.at(',');
  const beforeComma = hasComma ? text.slice(valueEnd, scanner.start) : '';
  if (hasComma) scanner.advance();
  const end = scanner.trailingCommentsEnd(scanner.previousEnd);
  const part = {
    lead: text.slice(from, start),
    key,
    head: text.slice(start, valueStart),
    value: text.slice(valueStart, valueEnd),
    beforeComma,
    trail: text.slice(scanner.previousEnd, end),
  };
  return { part, end, hasComma };
}

export function joinContainer(brackets: '[]' | '{}', container: Container, eol: string): string {
  const { parts, hasTrailingComma, closing } = container;
  if (parts.length === 0 && commentsIn(closing).length === 0) return brackets;
  const inside = joinParts(parts, hasTrailingComma, eol) + afterTrail(parts.at(-1), closing, eol);
  return brackets.charAt(0) + inside + brackets.charAt(1);
}

export function joinParts(parts: readonly Part[], endsInComma: boolean, eol: string): string {
  const pieces = parts.map((part, at) => {
    const hasComma = endsInComma || at < parts.length - 1;
    const beforeComma = hasComma || part.beforeComma.includes('/') ? part.beforeComma : '';
    return (
      afterTrail(parts[at - 1], part.lead, eol) +
      part.head +
      part.value +
      beforeComma +
      (hasComma ? ',' : '') +
      part.trail
    );
  });
  return pieces.join('');
}

/** A trailing comment would swallow whatever followed it on its line. */
function afterTrail(previous: Part | undefined, text: string, eol: string): string {
  return previous?.trail && !startsLine(text) ? eol + text : text;
}

export function startsLine(text: string): boolean {
  return /^[ \t]*[\r\n]/.test(text);
}

export function commentsIn(json: string): string[] {
  return json.includes('/')
    ? (json.match(STRING_OR_COMMENT) ?? []).filter((match) => match.startsWith('/'))
    : [];
}

/** As strict JSON: with no comments, and no comma before a closing bracket. */
export function withoutComments(json: string): string {
  const bare = json.replace(STRING_OR_COMMENT, (match) => (match.startsWith('/') ? '' : match));
  return bare.replace(STRING_OR_LAST_COMMA, (match) => (match === ',' ? '' : match));
}

/** The first thing that strict JSON forbids: a comment, or a comma before a closing bracket. */
export function firstCommentOrLastComma(json: string): Span | undefined {
  for (const { 0: match, index } of json.matchAll(STRING_OR_LAX))
    if (!match.startsWith('"')) return { start: index, end: index + match.length };
  return undefined;
}

/** The comments around a part, and between its key and its value. */
export function commentsAround(part: Part): string[] {
  return [part.lead, part.head, part.beforeComma, part.trail].flatMap(commentsIn);
}

/** Appends comments to a lead, each on a line of its own where the lead or the comment calls for one. */
export function withComments(lead: string, comments: readonly string[], eol: string): string {
  const space = spaceOf(lead);
  const after = (comment: string): string =>
    startsLine(space) ? space : comment.startsWith('//') ? eol : ' ';
  return lead + comments.map((comment) => comment + after(comment)).join('');
}

/** A lead reduced to what positions its part: the last line break with its indentation, or the leading blanks. */
export function spaceOf(lead: string): string {
  const bare = lead.includes('/') ? lead.replace(COMMENT, '\0') : lead;
  const lineStart = Math.max(bare.lastIndexOf('\n'), bare.lastIndexOf('\r'));
  const lineBreakStart = bare.startsWith('\r\n', lineStart - 1) ? lineStart - 1 : lineStart;
  return /^[\r\n]*[ \t]*/.exec(bare.slice(Math.max(lineBreakStart, 0)))![0];
}

/** How a container is spaced. What it cannot show, being too short, comes from `usual`. */
export function spacingOf({ parts: [first, second], closing }: Container, usual: Spacing): Spacing {
  if (!first) return usual;
  const firstSpace = spaceOf(first.lead);
  const inline = startsLine(usual.between) ? ' ' : usual.between;
  const between = second ? spaceOf(second.lead) : startsLine(firstSpace) ? firstSpace : inline;
  return { first: firstSpace, between, closing: spaceOf(closing) };
}

/** The spacing of `JSON.stringify`, for a container that is indented `depth` times. */
export function standardSpacing(depth: number, indent = '  ', eol = '\n'): Spacing {
  const inside = eol + indent.repeat(depth + 1);
  return { first: inside, between: inside, closing: eol + indent.repeat(depth) };
}
