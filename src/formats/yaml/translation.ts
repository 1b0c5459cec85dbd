/** A YAML file as JSON with comments, which JSON's reader and writer work on, and the way back from each place in it. */
import { lastAtMost } from '../../base/binary-search';
import { applyEdits, shifted, type Span, type TextEdit } from '../../base/text-edit';
import { meaningOf } from '../columns';
import { offsetsIn } from '../json/syntax/literal';
import {
  afterComment,
  type Collection,
  columnOf,
  commentIn,
  isBorrowed,
  isCollection,
  type Item,
  type YamlNode,
} from './syntax/nodes';
import { offsetsOf, writeScalar } from './syntax/scalars';

/** A scalar or a bracket, with its span in the JSON. */
export interface Token extends Span {
  readonly node: YamlNode;
  /** What follows it is within brackets. */
  readonly isInFlow: boolean;
  readonly bracket?: 'opening' | 'closing';
  /** For the opening bracket of an element, where its dash stands. */
  readonly dash?: number;
}

const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;
const WORD = /^(?:true|True|TRUE|false|False|FALSE|null|Null|NULL|~|)$/;
const END_OF_ELEMENT = /(?:[ \t]*,)?(?:[ \t]*(?:#[^\r\n]*)?(?:\r\n?|\n|$))?/y;

export class Translation {
  readonly json: string;
  readonly tokens: Token[] = [];
  private readonly pieces: string[] = [];
  private length = 0;
  private isInComment = false;
  /** How much of the YAML has been translated. */
  private passed = 0;
  private latest: { readonly token: Token; readonly offsets: Map<number, number> } | undefined;

  /** `texts` are scalars that look like a number or a flag, and are known to be terms; or empty values that stand for no terms. */
  constructor(
    readonly text: string,
    root: YamlNode | undefined,
    private readonly texts: ReadonlySet<YamlNode>,
  ) {
    if (root) this.addValue(root, false, false);
    this.passTo(text.length, false);
    this.json = this.pieces.splice(0).join('');
  }

  /** The last one that begins at or before an offset of the JSON. */
  tokenAt(offset: number): Token | undefined {
    const { tokens } = this;
    return tokens[lastAtMost(tokens.length, (at) => tokens[at]!.start, offset)];
  }

  place({ start, end }: Span): Span {
    const [first, last] = [this.tokenAt(start), this.tokenAt(end - 1)];
    if (!first || !last) return { start: 0, end: 0 };
    const from =
      start > first.start
        ? this.within(first, start)
        : first.bracket === 'closing'
          ? first.node.end
          : (first.dash ?? first.node.start);
    const to = last.bracket === 'opening' ? last.node.start + 1 : this.within(last, end);
    return { start: from, end: Math.max(from, to) };
  }

  /** Where a block ends that ends at this offset of the JSON. It takes the rest of its line, unless another value stands there. */
  endOfBlock(offset: number): number {
    const token = this.tokenAt(offset - 1);
    if (!token) return 0;
    if (offset < token.end) return this.within(token, offset);
    const end = token.bracket === 'opening' ? (token.node as Collection).inside : token.node.end;
    if (token === this.tokens[0] && columnOf(this.text, end) === 0) return end;
    END_OF_ELEMENT.lastIndex = end;
    return end + END_OF_ELEMENT.exec(this.text)![0].length;
  }

  /** The same correction in the YAML, if it is one of a single scalar that stands nowhere else. */
  placeEdit(edit: TextEdit): TextEdit | undefined {
    const token = this.tokenAt(edit.start);
    if (token?.node.kind !== 'scalar' || token.node.sharedBy || edit.end > token.end) return undefined;
    const { start, end, style } = token.node;
    if (style === 'block') return undefined;
    const json = applyEdits(this.json.slice(token.start, token.end), [shifted(edit, -token.start)]);
    const text = json.startsWith('"') ? writeScalar(JSON.parse(json) as string, style, true) : json;
    return { start, end, text: start === end ? ` ${text}` : text };
  }

  private within(token: Token, offset: number): number {
    const { node, start, end } = token;
    if (offset >= end || node.kind !== 'scalar' || isBorrowed(node)) return node.end;
    if (this.latest?.token !== token) {
      const inJson = offsetsIn(this.json.slice(start, end));
      const offsets = new Map(offsetsOf(node, this.text).map((inYaml, at) => [start + inJson(at), inYaml]));
      this.latest = { token, offsets };
    }
    return this.latest.offsets.get(offset) ?? node.end;
  }

  private addValue(node: YamlNode, isText: boolean, isInFlow: boolean, dash?: number): void {
    if (isCollection(node)) {
      this.addCollection(node, isInFlow, dash);
      return;
    }
    this.passTo(node.start, isInFlow);
    const comment = commentIn(node, this.text);
    if (comment !== undefined) this.add(`//${comment.slice(1)}\n`);
    const word = isText || this.texts.has(node) ? (isEmpty(node) ? '[]' : undefined) : wordFor(node);
    this.addToken(
      word ?? JSON.stringify(node.kind === 'scalar' ? node.value : `*${node.name}`),
      node,
      isInFlow,
    );
    this.passed = Math.max(this.passed, node.end);
  }

  private addCollection(node: Collection, isInFlow: boolean, dash: number | undefined): void {
    const { kind, isFlow, items } = node;
    this.passTo(isFlow ? node.start : node.inside, isInFlow);
    this.addToken(kind, node, isFlow, 'opening', dash);
    this.passed = Math.max(this.passed, node.inside);
    if (!isFlow && !/[\r\n]/.test(this.text.charAt(node.inside))) this.add('\n');
    // Among texts, what looks like a number is one more.
    const isText = ({ value }: Item): boolean =>
      this.texts.has(value) || (value.kind === 'scalar' && !wordFor(value));
    const areTexts = kind === '[' && items.some(isText);
    const areLists = kind === '{' && items.some(({ value }) => isEmpty(value)) && isMapOfLists(items);
    for (const [at, { start, key, value }] of items.entries()) {
      if (at > 0) this.add(',');
      this.passTo(start, isFlow);
      if (key) {
        const name = key.kind === 'scalar' ? key.value : this.text.slice(key.start, key.end);
        this.addToken(JSON.stringify(name), key, isFlow);
        this.add(': ');
        this.passed = Math.max(this.passed, key.end);
      }
      const isTerm = isEmpty(value)
        ? areLists || holdsSynonyms(key)
        : areTexts || isUnderKeyOfTerms(key, value);
      this.addValue(value, isTerm, isFlow, key || isFlow ? undefined : start);
    }
    if (isFlow && /^\s*,/.test(this.text.slice(this.passed, node.end)) && items.length > 0) this.add(',');
    this.passTo(isFlow ? node.end : afterComment(this.text, Math.max(this.passed, node.end)), isFlow);
    if (!isFlow) this.add('\n');
    this.addToken(kind === '[' ? ']' : '}', node, isInFlow, 'closing');
  }

  /** Takes over the comments and line breaks. Within brackets the spaces count too, since a new element is spaced like them. */
  private passTo(offset: number, isInFlow: boolean): void {
    if (offset <= this.passed) return;
    const { text } = this;
    for (let at = this.passed; at < offset; at++) {
      const character = text[at]!;
      if (character === '#') {
        const end = afterComment(text, at);
        this.add(`//${text.slice(at + 1, end)}`);
        this.isInComment = true;
        at = end - 1;
      } else if (character === '\n' || (character === '\r' && text[at + 1] !== '\n')) this.add('\n');
      else if (isInFlow && (character === ' ' || character === '\t')) this.add(character);
    }
    this.passed = offset;
  }

  private addToken(
    json: string,
    node: YamlNode,
    isInFlow: boolean,
    bracket?: Token['bracket'],
    dash?: number,
  ): void {
    if (this.isInComment) this.add('\n');
    this.tokens.push({ start: this.length, end: this.length + json.length, node, isInFlow, bracket, dash });
    this.add(json);
  }

  private add(json: string): void {
    this.pieces.push(json);
    this.length += json.length;
    this.isInComment = false;
  }
}

function isEmpty(node: YamlNode): boolean {
  return node.kind === 'scalar' && node.style === 'plain' && node.value === '';
}

function holdsSynonyms(key: YamlNode | undefined): boolean {
  return key?.kind === 'scalar' && meaningOf(key.value) === 'synonyms';
}

/** Among names with their synonyms, a name with nothing after its colon has none. In a record, it may be any attribute. */
function isMapOfLists(items: readonly Item[]): boolean {
  return (
    items.some(({ value }) => value.kind === '[') &&
    items.every(({ key, value }) => (value.kind === '[' || isEmpty(value)) && !holdsSynonyms(key))
  );
}

/** As in `name: 1984`. A flag, as in `preferred: true`, says something of the item instead. */
function isUnderKeyOfTerms(key: YamlNode | undefined, value: YamlNode): boolean {
  if (key?.kind !== 'scalar' || value.kind !== 'scalar' || !NUMBER.test(value.value)) return false;
  return ['preferred', 'name', 'term', 'synonym'].includes(meaningOf(key.value) ?? '');
}

/** As JSON writes it, if the scalar is a number, a flag or nothing. */
function wordFor(node: YamlNode): string | undefined {
  if (node.kind !== 'scalar' || node.style !== 'plain' || node.tag?.endsWith(':str')) return undefined;
  if (NUMBER.test(node.value)) return node.value;
  return WORD.test(node.value) ? (node.value.length > 1 ? node.value.toLowerCase() : 'null') : undefined;
}
