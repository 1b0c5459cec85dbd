/** Carries an edit of the translation over to the YAML. What is the same in both versions of the JSON keeps its bytes. */
import { ensure } from '../../../base/collections';
import { editsBetween, type Span, type TextEdit } from '../../../base/text-edit';
import { quote } from '../../../base/wording';
import { RefusedWriteError } from '../../../model/files';
import {
  commentsIn,
  type Container,
  joinContainer,
  newPart,
  type Part,
  splitContainer,
} from '../../json/syntax/container';
import {
  afterComment,
  type Collection,
  columnOf,
  commentIn,
  isBlockCollection,
  isCollection,
  type Item,
  type Scalar,
  type YamlNode,
} from '../syntax/nodes';
import { isPrintable } from '../syntax/scalars';
import { pairParts } from './pair-parts';
import {
  asComments,
  type FileStyle,
  isContainer,
  type Models,
  modelsWithin,
  Renderer,
  seenFrom,
} from './render';

/** New text, or a stretch of the old. */
type Piece = string | Span;

/** Where a value stands. */
interface Context {
  readonly models: Models;
  /** That of the items of the nearest collection in block style, or -1. */
  readonly column: number;
  readonly isInFlow: boolean;
}

/** An item of the edited collection, and what it was before unless it is new. */
interface Pairing {
  readonly part: Part;
  readonly old: { readonly at: number; readonly item: Item; readonly part: Part } | undefined;
  /** The models of its collection, as they are seen from it. */
  readonly parents: () => Models;
}

const BLANK_LINE = /\n[ \t]*\n/;
const COMMENT = /#[^\r\n]*/g;
const MARGIN_COMMENT = /(?<=\n)#[^\r\n]*/g;

export class Patcher {
  private readonly text: string;
  private readonly renderer: Renderer;
  private readonly marginComments = new Map<Collection, ReadonlySet<string>>();

  constructor(
    private readonly path: string,
    private readonly style: FileStyle,
  ) {
    this.text = style.text;
    this.renderer = new Renderer(style);
  }

  /** `before` and `after` are the root as JSON. */
  edits(root: Collection, before: string, after: string): TextEdit[] {
    const { start, end } = this.spanOf(root);
    const pieces = this.value(root, before, after, { models: [], column: -1, isInFlow: false }) ?? [
      this.renderer.root(after),
    ];
    const edits: TextEdit[] = [];
    let [passed, added] = [start, ''];
    for (const piece of [...pieces, { start: end, end }]) {
      if (typeof piece === 'string' || piece.start < passed) added += this.textOf(piece);
      else {
        edits.push(...editsBetween(this.text.slice(passed, piece.start), added, passed));
        [passed, added] = [piece.end, ''];
      }
    }
    return edits;
  }

  /** What takes the place of `spanOf(node)`; or `undefined` if the value has changed its kind, and is to be written anew. */
  private value(node: YamlNode, before: string, after: string, context: Context): Piece[] | undefined {
    if (before === after) return [this.spanOf(node)];
    if (node.sharedBy !== undefined) this.refuse(node.sharedBy);
    if (node.kind === 'scalar' && !isContainer(after) && node.end > node.start)
      return [this.scalar(node, after, context)];
    if (isCollection(node) && after.startsWith(node.kind) && node.items.length > 0) {
      const [old, edited] = [splitContainer(before), splitContainer(after)];
      if (!node.isFlow && edited.parts.length > 0) return this.block(node, old, edited, context.models);
      if (node.isFlow && node.inside > node.start) return [this.flow(node, old, edited, context)];
    }
    this.refuseToDropAnchors(node);
    return undefined;
  }

  private scalar(node: Scalar, json: string, { models, isInFlow }: Context): string {
    const literal = /^(\|[+-]?(?:[ \t][^\r\n]*)?)[\r\n]+( +)/.exec(this.textOf(node));
    if (literal && json.startsWith('"')) {
      const value = JSON.parse(json) as string;
      const lines = value.trimEnd().split('\n');
      const endsAlike = value.slice(value.trimEnd().length) === node.value.slice(node.value.trimEnd().length);
      if (endsAlike && /^\S/.test(value) && lines.every((line) => isPrintable(line, this.style.unencodable)))
        return [literal[1]!, ...lines.map((line) => line && literal[2]! + line)].join(this.style.eol);
    }
    const comment = commentIn(node, this.text);
    return this.renderer.inline(json, [node, ...models], isInFlow) + (comment ? ` ${comment}` : '');
  }

  private block(node: Collection, before: Container, after: Container, models: Models): Piece[] {
    const { renderer, text } = this;
    const column = columnOf(text, node.start);
    const areSetOff = [before.parts[1], before.parts.at(-1)].every(
      (part) => part && BLANK_LINE.test(part.lead),
    );
    const pieces = this.pair(node, before, after, models).flatMap((pairing, at) => {
      const { part, old } = pairing;
      const { above, body } = this.blockItem(pairing, column);
      if (old && above.length === 0 && old.part.lead === part.lead && (old.at === 0) === (at === 0)) {
        const start = old.at === 0 ? node.inside : afterComment(text, node.items[old.at - 1]!.value.end);
        return [{ start, end: old.item.start }, ...body];
      }
      const lines = [
        ...this.linesOf(part.lead, node, old?.item),
        ...above.map((line) => ' '.repeat(column) + line),
      ];
      if (at === 0) while (lines[0] === '') lines.shift();
      else if (areSetOff && !old && lines[0] !== '') lines.unshift('');
      const lead = [...lines, ' '.repeat(column)].join(this.style.eol);
      if (at === 0 && columnOf(text, node.inside) === 0) return [lead, ...body];
      const gap = text.slice(node.inside, node.start);
      const followsDash = at === 0 && lines.length === 0 && !/[\r\n]/.test(gap);
      return [followsDash ? gap : this.style.eol + lead, ...body];
    });
    return [
      ...pieces,
      ...asComments(commentsIn(after.closing)).map((line) => renderer.lineBreak(column) + line),
    ];
  }

  /** From its dash or its key to the end of its last line, with the comments that have no room there. */
  private blockItem({ part, old, parents }: Pairing, column: number): { above: string[]; body: Piece[] } {
    const { renderer, text } = this;
    if (old?.part.head === part.head && old.part.value === part.value && old.part.trail === part.trail)
      return { above: [], body: [{ start: old.item.start, end: afterComment(text, old.item.value.end) }] };
    const context = { models: modelsWithin(parents(), part.key), column, isInFlow: false };
    const value = old && this.value(old.item.value, old.part.value, part.value, context);
    if (!old || !value) {
      const key = old?.item.key && old.part.key === part.key ? this.textOf(old.item.key) : undefined;
      const { above, body } = renderer.item(part, column, parents(), key);
      return { above, body: [body] };
    }
    const node = old.item.value;
    const body = [...this.head(old, part, parents, false), ...value];
    const comments = asComments(commentsIn(part.trail));
    if (isBlockCollection(node) || (node.kind === 'scalar' && node.style === 'block'))
      return { above: comments, body };
    if (old.part.trail === part.trail) body.push({ start: node.end, end: afterComment(text, node.end) });
    else if (comments.length > 0) body.push(` ${comments.join(' ')}`);
    return { above: [], body };
  }

  /** The brackets, commas and spaces are those that JSON's writer has left. */
  private flow(node: Collection, before: Container, after: Container, { models, column }: Context): string {
    const { renderer, style } = this;
    const indented = (space: string): string =>
      space.replace(/\n( *)/g, (line, indent: string) =>
        indent.length > column ? line : `\n${' '.repeat(column + 2)}`,
      );
    const inYaml = (space: string): string =>
      space
        .replace(/(\s?)\/\/(.*)/g, (_, blank: string, words: string) => `${blank || ' '}#${words}`)
        .replaceAll('\n', style.eol);
    const parts = this.pair(node, before, after, models).map(({ part, old, parents }): Part => {
      const context = { models: modelsWithin(parents(), part.key), column, isInFlow: true };
      const value = old && this.value(old.item.value, old.part.value, part.value, context);
      const pieces =
        old && value
          ? [...this.head(old, part, parents, true), ...value]
          : [renderer.flowItem(part, parents())];
      const indent = /\n *$/.exec(part.lead)?.[0] ?? '\n';
      const homeless = value ? [] : commentsIn(part.head + part.value).map((comment) => comment + indent);
      const lead = inYaml(indented(part.lead + homeless.join('')));
      return {
        ...newPart(lead, pieces.map((piece) => this.textOf(piece)).join('')),
        trail: inYaml(part.trail),
      };
    });
    const closing = inYaml(after.closing === before.closing ? after.closing : indented(after.closing));
    const brackets = node.kind === '[' ? '[]' : '{}';
    // Without parts, JSON's writer would not know these comments for what they are.
    if (parts.length === 0 && closing.includes('#')) return node.kind + closing + brackets.charAt(1);
    return joinContainer(brackets, { ...after, parts, closing }, style.eol);
  }

  /** What stands before the value of an old item. */
  private head(
    { item, part }: NonNullable<Pairing['old']>,
    edited: Part,
    parents: () => Models,
    isInFlow: boolean,
  ): Piece[] {
    const { start, key, value } = item;
    const end = this.spanOf(value).start;
    if (!key || part.key === edited.key) return [{ start, end }];
    if (key.sharedBy !== undefined) this.refuse(key.sharedBy);
    return [
      { start, end: key.start },
      this.renderer.key(edited, parents(), isInFlow)!,
      { start: key.end, end },
    ];
  }

  private pair(node: Collection, before: Container, after: Container, models: Models): Pairing[] {
    const { items } = node;
    const origins = pairParts(before.parts, after.parts);
    const kept = new Set(origins);
    for (const [at, { key, value }] of items.entries()) {
      if (kept.has(at)) continue;
      if (key?.sharedBy === '<<') this.refuse(key.sharedBy);
      for (const one of [key, value]) if (one) this.refuseToDropAnchors(one);
    }
    let latest = 0;
    return after.parts.flatMap((part, index): Pairing | [] => {
      const at = origins[index];
      const near = (latest = at ?? latest);
      const old = at === undefined ? undefined : { at, item: items[at]!, part: before.parts[at]! };
      if (old?.item.key?.sharedBy === '<<') {
        if (old.part.key !== part.key || old.part.value !== part.value) this.refuse('<<');
        // All that one merge key brings is written once.
        if (items[old.at - 1]?.start === old.item.start) return [];
      }
      return { part, old, parents: () => [seenFrom(node, near), ...models] };
    });
  }

  /** The comments and blank lines of a lead. A comment that stood at the margin stays there. */
  private linesOf(lead: string, node: Collection, item: Item | undefined): string[] {
    const { text } = this;
    const afterDash = item
      ? text.slice(item.start, this.spanOf(item.value).start) + (commentIn(item.value, text) ?? '')
      : '';
    const comments = lead.split('\n').map((line) => asComments(commentsIn(line))[0]);
    // Those behind the dash are in the lead too, but keep their place in the item.
    const inItem = new Set<number>();
    for (const comment of afterDash.match(COMMENT) ?? [])
      inItem.add(comments.findLastIndex((other, at) => other === comment && !inItem.has(at)));
    const atMargin = ensure(
      this.marginComments,
      node,
      () => new Set(text.slice(node.inside, node.end).match(MARGIN_COMMENT)),
    );
    return comments.flatMap((comment, at) => {
      if (comment === undefined) return at > 0 && at < comments.length - 1 ? '' : [];
      if (inItem.has(at)) return [];
      return ' '.repeat(atMargin.has(comment) ? 0 : columnOf(text, node.start)) + comment;
    });
  }

  /** A collection in block style has the comments around its items, too. */
  private spanOf(node: YamlNode): Span {
    return isBlockCollection(node) ? { start: node.inside, end: afterComment(this.text, node.end) } : node;
  }

  private textOf(piece: Piece): string {
    return typeof piece === 'string' ? piece : this.text.slice(piece.start, piece.end);
  }

  private refuseToDropAnchors(node: YamlNode): void {
    if (node.sharedBy?.startsWith('&')) this.refuse(node.sharedBy);
    for (const { key, value } of isCollection(node) ? node.items : [])
      for (const one of [key, value]) if (one) this.refuseToDropAnchors(one);
  }

  private refuse(sharedBy: string): never {
    const kind = sharedBy === '<<' ? 'merge key' : sharedBy.startsWith('&') ? 'anchor' : 'alias';
    throw new RefusedWriteError(
      this.path,
      `this edit goes through the ${kind} ${quote(sharedBy)}, and so would change every place that shares the value. Edit it by hand, or write the value out where it is used.`,
    );
  }
}
