/** The one place that uses the `yaml` package. */
import type * as Yaml from 'yaml';
import type { Fault } from '../../../model/block';
import {
  afterComment,
  columnOf,
  DEEPEST_NESTING,
  isBlockCollection,
  type Item,
  LimitError,
  type Scalar,
  TOO_DEEP,
  type YamlNode,
} from './nodes';

export interface Parsed {
  /** Missing where there are only comments. */
  readonly root: YamlNode | undefined;
  readonly faults: readonly Fault[];
}

const STYLES: Readonly<Record<string, Scalar['style']>> = {
  QUOTE_SINGLE: 'single',
  QUOTE_DOUBLE: 'double',
  BLOCK_LITERAL: 'block',
  BLOCK_FOLDED: 'block',
};

const MISALIGNED = 'Line it up with its neighbours, or put the text in quotes.';
const MESSAGES: Partial<Record<Yaml.ErrorCode, string>> = {
  TAB_AS_INDENT: 'YAML allows no tab in the indentation. Use spaces.',
  BLOCK_AS_IMPLICIT_KEY: `A colon here begins a mapping where there can be none. ${MISALIGNED}`,
  MULTILINE_IMPLICIT_KEY:
    'This is no key, since no colon follows it on its line. Add one, or mend the indentation.',
};

const TRIVIA = /[ \t\r\n,]*(?:#[^\r\n]*)?/y;
const COMMENT_LINE = /\r?\n( *)#[^\r\n]*/y;
const PROPERTY = /[&!][^\s,[\]{}]*/y;

let loaded: typeof Yaml | undefined;
let schema: Yaml.Schema | undefined;

/** Parses a stretch of a text that holds one document. */
export function compose(text: string, from: number, to: number): Parsed {
  // A reader cannot wait for `import()`, and a check of other files should not pay for the package.
  // eslint-disable-next-line @typescript-eslint/no-require-imports, no-restricted-globals
  const yaml = (loaded ??= require('yaml') as typeof Yaml);
  // Every scalar stays text.
  schema ??= new yaml.Schema({ schema: 'failsafe' });
  const source = text.slice(from, to);
  const parser = new yaml.Parser();
  const tokens: Yaml.CST.Token[] = [];
  for (const lexeme of new yaml.Lexer().lex(source)) {
    for (const token of parser.next(lexeme)) tokens.push(token);
    // Besides the collections, it holds the document and a scalar.
    if (parser.stack.length > DEEPEST_NESTING + 2) throw new LimitError(TOO_DEEP, from + parser.offset - 1);
  }
  // The package's own search for repeated keys is quadratic, and a rule finds those.
  const [document] = new yaml.Composer({ schema, uniqueKeys: false }).compose(
    [...tokens, ...parser.end()],
    true,
    source.length,
  );
  const { contents, errors } = document!;
  const root = contents ? new Converter(yaml, source, from).convert(contents, 0) : undefined;
  // The errors after the first are mostly its consequences.
  const faults = errors.slice(0, 1).map(({ code, message, pos: [start, end] }) => ({
    rule: 'syntax',
    start: from + Math.min(start, source.length),
    end: from + Math.min(end, source.length),
    message:
      slipIn(source.slice(start, end + 1)) ??
      MESSAGES[code] ??
      `This is not valid YAML. ${message.replace(/\.$/, '')}.`,
  }));
  return { root, faults };
}

/** What pasting from a chat or a web page leaves, which the package's message would not name. */
export function slipIn(text: string): string | undefined {
  if (text.startsWith('`'))
    return 'Text cannot begin with a backtick. Put it in quotes or, if this is the fence of a Markdown code block, remove it.';
  return /[:-]\u00a0/.test(text)
    ? 'This has a no-break space where YAML needs an ordinary one. Replace it.'
    : undefined;
}

/** Gives each node and each item the exact span that an edit needs. */
class Converter {
  constructor(
    private readonly yaml: typeof Yaml,
    private readonly text: string,
    private readonly origin: number,
  ) {}

  /** `from` is behind the dash or the colon that the node follows. */
  convert(node: Yaml.ParsedNode | null, from: number): YamlNode {
    const { yaml, text, origin } = this;
    if (!node) return { kind: 'scalar', start: origin + from, end: origin + from, value: '', style: 'plain' };
    let [start, end] = node.range;
    if (yaml.isAlias(node))
      return { kind: 'alias', start: origin + start, end: origin + end, name: node.source };
    const { anchor, tag } = node;
    let inside = from;
    for (const property of [anchor, tag]) if (property) inside = this.after(PROPERTY, this.skip(inside));
    if (yaml.isScalar(node)) {
      const style = STYLES[node.type ?? ''] ?? 'plain';
      if (start === end) start = end = inside;
      else if (style === 'block') end = start + text.slice(start, end).trimEnd().length;
      return {
        kind: 'scalar',
        start: origin + start,
        end: origin + end,
        value: node.source,
        style,
        anchor,
        tag,
      };
    }

    const kind = yaml.isSeq(node) ? '[' : '{';
    const isFlow = node.flow === true;
    // In a sequence, `[a: b]`, a mapping needs no braces.
    const hasBrackets = isFlow && text[start] === kind;
    inside = hasBrackets ? start + 1 : afterComment(text, inside);
    let passed = inside;
    const items = node.items.map((item): Item => {
      const itemStart = this.skip(passed);
      const key = yaml.isPair(item) ? this.convert(item.key, itemStart) : undefined;
      const mark = key ? this.skip(key.end - origin) : itemStart;
      const isMarked = key ? text[mark] === ':' : !isFlow;
      const valueFrom = isMarked ? Math.min(mark + 1, text.length) : key ? key.end - origin : mark;
      const value = this.withLastComments(
        this.convert(yaml.isPair(item) ? item.value : item, valueFrom),
        itemStart,
      );
      passed = value.end - origin;
      return { start: origin + itemStart, key, value };
    });
    if (!hasBrackets) [start, end] = [(items[0]?.start ?? origin + inside) - origin, passed];
    return {
      kind,
      start: origin + start,
      end: origin + end,
      isFlow,
      inside: origin + inside,
      items,
      anchor,
      tag,
    };
  }

  /** Comments that line up with the items above them, and not with what follows, end those items and head nothing. */
  private withLastComments(node: YamlNode, parentItem: number): YamlNode {
    if (!isBlockCollection(node)) return node;
    const { text, origin } = this;
    const column = columnOf(text, node.start - origin);
    if (column <= columnOf(text, parentItem)) return node;
    let { end } = node;
    for (;;) {
      COMMENT_LINE.lastIndex = afterComment(text, end - origin);
      if (COMMENT_LINE.exec(text)?.[1]!.length !== column) return end === node.end ? node : { ...node, end };
      end = origin + COMMENT_LINE.lastIndex;
    }
  }

  private skip(from: number): number {
    let [at, next] = [-1, from];
    while (next > at) [at, next] = [next, this.after(TRIVIA, next)];
    return at;
  }

  private after(pattern: RegExp, from: number): number {
    pattern.lastIndex = from;
    return pattern.test(this.text) ? pattern.lastIndex : from;
  }
}
