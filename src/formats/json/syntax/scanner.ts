import type { TextEdit } from '../../../base/text-edit';
import type { Fault } from '../../../model/block';
import { CONFLICT_MARKER, conflictFault } from '../../../model/conflict-marker';

export type Token = '{' | '}' | '[' | ']' | ',' | ':' | 'string' | 'word' | 'broken' | 'end';

const TAB = 0x09;
const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const SLASH = 0x2f;
const BACKSLASH = 0x5c;

/** Not by `indexOf`: V8 may move that out of its branch, and then searches the rest of the file at every token. */
const BLOCK_COMMENT = /\/\*[^]*?(?:\*\/|$)/y;
const REST_OF_LINE = /[^\r\n]*/y;
const WORD = /[^ \t\r\n{}[\],:"/]*/y;

/** One slip in the syntax can upset every token after it, and only the first few reports are of any use. */
const MOST_SYNTAX_FAULTS = 3;
const MOST_SHAPE_FAULTS = 20;

/**
 * The tokens of JSON with comments. It differs from jsonc-parser's scanner in what a half-typed file needs
 * and a large one can afford: it knows Git's conflict markers, and builds no string until one is asked for.
 */
export class Scanner {
  token: Token = 'end';
  start = 0;
  end: number;
  previous: Token = 'end';
  previousStart = 0;
  previousEnd = 0;
  /** The furthest offset that has been looked at. */
  reach = 0;
  faults: Fault[] = [];
  private hasEscapes = false;

  constructor(
    readonly text: string,
    from = 0,
  ) {
    this.end = this.start = from;
    this.advance();
  }

  /** A method, because the compiler would take a comparison of `token` to hold across `advance`. */
  at(token: Token): boolean {
    return this.token === token;
  }

  advance(): void {
    this.previous = this.token;
    this.previousStart = this.start;
    this.previousEnd = this.end;
    do this.start = this.skipTrivia(this.end);
    while (!this.scanToken());
    if (this.end > this.reach) this.reach = this.end;
  }

  /** The token after this one. */
  peek(): Token {
    const ahead = new Scanner(this.text, this.end);
    this.reach = Math.max(this.reach, ahead.reach);
    return ahead.token;
  }

  /** Moves past a value by counting brackets, however deep they go. */
  skipValue(): void {
    let open = 0;
    do {
      if (this.at('{') || this.at('[')) open++;
      else if (this.at('}') || this.at(']')) open--;
      this.advance();
    } while (open > 0 && !this.at('end'));
  }

  /** The token as written. */
  raw(): string {
    return this.text.slice(this.start, this.end);
  }

  /** What a string token says. */
  string(): string {
    if (!this.hasEscapes) return this.text.slice(this.start + 1, this.end - 1);
    try {
      return JSON.parse(this.raw()) as string;
    } catch {
      const message =
        'This text holds a control character, or a backslash that JSON does not allow. Write \\\\ for a backslash.';
      this.report({ rule: 'syntax', start: this.start, end: this.end, message });
      return this.text.slice(this.start + 1, this.end - 1);
    }
  }

  report(fault: Fault): void {
    const alike = this.faults.filter(
      ({ rule, forbidsWrites }) => rule === fault.rule && forbidsWrites === fault.forbidsWrites,
    );
    if (alike.length < (fault.rule === 'syntax' ? MOST_SYNTAX_FAULTS : MOST_SHAPE_FAULTS))
      // Copying it would take longer than reading a stray value.
      this.faults.push(fault.rule === 'shape' ? Object.assign(fault, { isLocal: true }) : fault);
  }

  reportSyntax(
    start: number,
    end: number,
    message: string,
    repair?: { title: string; edit: TextEdit },
  ): void {
    this.report({ rule: 'syntax', start, end, message, repair });
  }

  /** Where the comments end that follow `from` and close its line. `from` itself if there are none. */
  trailingCommentsEnd(from: number): number {
    const { text } = this;
    for (let end = from, at = from; ;) {
      const code = text.charCodeAt(at);
      if (at + 1 > this.reach) this.reach = at + 1;
      if (code === SPACE || code === TAB) at++;
      else if (code === LINE_FEED || code === RETURN) return end;
      else if (code === SLASH && this.commentEnd(at) > at) end = at = this.commentEnd(at);
      else return from;
    }
  }

  private skipTrivia(from: number): number {
    const { text } = this;
    let at = from;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code === SPACE || code === LINE_FEED || code === RETURN || code === TAB) {
        at++;
        continue;
      }
      const end = code === SLASH ? this.commentEnd(at) : at;
      if (end === at) break;
      if (end === text.length && text[at + 1] === '*' && (end - at < '/**/'.length || !text.endsWith('*/'))) {
        this.reportSyntax(at, at + 2, 'This comment is never closed.');
      }
      at = end;
    }
    return at;
  }

  private commentEnd(slash: number): number {
    const { text } = this;
    if (text[slash + 1] === '/') return this.matchEnd(REST_OF_LINE, slash);
    return text[slash + 1] === '*' ? this.matchEnd(BLOCK_COMMENT, slash) : slash;
  }

  /** False for a conflict marker, which is reported and skipped so that both sides are still read. */
  private scanToken(): boolean {
    const { text, start } = this;
    if (start >= text.length) return this.found('end', start);
    const character = text[start];
    switch (character) {
      case '"':
        return this.scanString();
      case '{':
      case '}':
      case '[':
      case ']':
      case ',':
      case ':':
        return this.found(character, start + 1);
    }
    this.found('word', this.matchEnd(WORD, start + 1));
    if (!CONFLICT_MARKER.test(this.raw())) return true;
    this.end = this.matchEnd(REST_OF_LINE, start);
    this.report(conflictFault(this));
    return false;
  }

  private scanString(): true {
    const { text, start } = this;
    this.hasEscapes = false;
    let at = start + 1;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === QUOTE) return this.found('string', at + 1);
      if (code === BACKSLASH) {
        this.hasEscapes = true;
        if (text.charCodeAt(at + 1) >= SPACE) at++;
      } else if (code < SPACE) {
        if (code === LINE_FEED || code === RETURN) break;
        this.hasEscapes = true;
      }
    }
    this.reportSyntax(start, at, 'The closing quote is missing.');
    return this.found('broken', at);
  }

  private found(token: Token, end: number): true {
    this.token = token;
    this.end = end;
    return true;
  }

  private matchEnd(pattern: RegExp, from: number): number {
    pattern.lastIndex = from;
    return pattern.test(this.text) ? pattern.lastIndex : from;
  }
}
