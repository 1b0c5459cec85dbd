/** Writes values that are new to a file. Each takes after its `models`: the nodes in like places, the nearest first. */
import { commentsAround, commentsIn, type Part, splitContainer } from '../../json/syntax/container';
import type { CharacterTest } from '../../json/syntax/literal';
import {
  type Collection,
  columnOf,
  isBorrowed,
  isCollection,
  type Item,
  type Scalar,
  type YamlNode,
} from '../syntax/nodes';
import { needsQuotes, writeScalar } from '../syntax/scalars';

export type Models = readonly YamlNode[];

export interface FileStyle {
  /** The text that the models stand in. */
  readonly text: string;
  readonly eol: string;
  /** For a value that has no model: the file's first quoted scalar, and its first collection of each kind under a key. */
  readonly usual: Models;
  readonly unencodable?: CharacterTest;
  /** By `key: JSON`, how attributes were written that a parser reads as more than text, such as dates. */
  readonly spellings?: ReadonlyMap<string, string>;
}

const MOST_MODELS = 20;
const USUAL_STEP = 2;
/** YAML looks no further for the colon. */
const LONGEST_BARE_KEY = 1024;

export class Renderer {
  constructor(private readonly style: FileStyle) {}

  /** A whole document, without its last line break. */
  root(json: string): string {
    return hasParts(json) ? this.block(json, 0, []) : this.inline(json, [], false);
  }

  /** The lines of a collection whose items stand in `column`. The first has no indentation. */
  block(json: string, column: number, models: Models): string {
    const { parts, closing } = splitContainer(json);
    const lines = parts.flatMap((part) => {
      const { above, body } = this.item(part, column, models);
      return [...asComments(commentsIn(part.lead)), ...above, body];
    });
    return [...lines, ...asComments(commentsIn(closing))].join(this.lineBreak(column));
  }

  /** An item of a collection in block style, with its comments but those of its lead. `parents` are that collection's models. */
  item(
    part: Part,
    column: number,
    parents: Models,
    key = this.key(part, parents, false),
  ): { above: string[]; body: string } {
    const models = modelsWithin(parents, part.key);
    const mark =
      key === undefined
        ? '-'
        : key.length > LONGEST_BARE_KEY
          ? `? ${key}${this.lineBreak(column)}:`
          : `${key}:`;
    const comments = commentsAround({ ...part, lead: '' });
    const model = this.modelFor(part.value, key === undefined ? models : [...models, ...this.style.usual]);
    const isFlow = model?.isFlow ?? (key === undefined && part.value.startsWith('['));
    if (!hasParts(part.value) || isFlow) {
      const above = asComments([...commentsIn(part.value), ...comments]);
      const beside = comments.length > 0 ? ` ${above.pop()!}` : '';
      return { above, body: `${mark} ${this.inline(part.value, models, false, part.key)}${beside}` };
    }
    const step = Math.max(this.stepOf(model), key === undefined ? 2 : part.value.startsWith('{') ? 1 : 0);
    const value = this.block(part.value, column + step, models);
    const space = key === undefined ? ' '.repeat(step - 1) : this.lineBreak(column + step);
    return { above: asComments(comments), body: mark + space + value };
  }

  /** On one line, and so without its comments. */
  inline(json: string, models: Models, isInFlow: boolean, key?: string): string {
    if (!isContainer(json)) {
      const spelling = isInFlow ? undefined : this.style.spellings?.get(`${key ?? ''}: ${json}`);
      return (
        spelling ?? (json.startsWith('"') ? this.text(JSON.parse(json) as string, models, isInFlow) : json)
      );
    }
    const { parts } = splitContainer(json);
    const model = this.modelFor(json, models);
    const [first, second] = model?.isFlow ? model.items : [];
    const { text } = this.style;
    const padding = first && parts.length > 0 && text.slice(model!.inside, first.start) === ' ' ? ' ' : '';
    const comma = first && second && text.slice(first.value.end, second.start) === ',' ? ',' : ', ';
    const inside = parts.map((part) => this.flowItem(part, models)).join(comma);
    return json.charAt(0) + padding + inside + padding + json.slice(-1);
  }

  flowItem(part: Part, parents: Models): string {
    const key = this.key(part, parents, true);
    return (
      (key === undefined ? '' : `${key}: `) + this.inline(part.value, modelsWithin(parents, part.key), true)
    );
  }

  key({ key }: Part, parents: Models, isInFlow: boolean): string | undefined {
    if (key === undefined) return undefined;
    const keys = itemsOf(parents, key).flatMap((item) => item.key ?? []);
    return this.text(key, keys, isInFlow);
  }

  lineBreak(column: number): string {
    return this.style.eol + ' '.repeat(column);
  }

  /** A model that needs its quotes shows which kind the file likes, but not that it quotes everything. */
  private text(text: string, models: Models, isInFlow: boolean): string {
    const scalarsOf = (nodes: Models): Scalar[] => nodes.filter((node) => node.kind === 'scalar');
    const free = scalarsOf(models).find(
      ({ style, value }) => style !== 'block' && !needsQuotes(value, isInFlow),
    );
    const quoted = scalarsOf([...models, ...this.style.usual]).find(isQuoted);
    const style =
      free && isQuoted(free) ? free.style : needsQuotes(text, isInFlow) ? quoted?.style : undefined;
    return writeScalar(text, style ?? 'plain', isInFlow, this.style.unencodable);
  }

  private modelFor(json: string, models: Models): Collection | undefined {
    return models.filter(isCollection).find(({ kind, items }) => kind === json[0] && items.length > 0);
  }

  /** How much further in the model's items stand than its key or its dash. */
  private stepOf(model: Collection | undefined): number {
    if (!model) return USUAL_STEP;
    const { text } = this.style;
    const before = text.slice(model.inside - columnOf(text, model.inside), model.inside);
    const marks = /^ *(?:- +)*/.exec(before)![0];
    return columnOf(text, model.start) - marks.length;
  }
}

/** Those for the value under a key, or for an element, of a collection that has the models `parents`. */
export function modelsWithin(parents: Models, key: string | undefined): Models {
  return itemsOf(parents, key).map(({ value }) => value);
}

/** Those with the key come first. */
function itemsOf(parents: Models, wanted: string | undefined): Item[] {
  const items = parents
    .flatMap((parent) => (isCollection(parent) ? parent.items.slice(0, MOST_MODELS) : []))
    .filter(({ key, value }) => (key === undefined) === (wanted === undefined) && !isBorrowed(value));
  const hasKey = ({ key }: Item): boolean => key?.kind === 'scalar' && key.value === wanted;
  return [...items.filter(hasKey), ...items.filter((item) => !hasKey(item))].slice(0, MOST_MODELS);
}

/** A collection as the model for its own item at `at`, which takes after those before it. */
export function seenFrom(collection: Collection, at: number): Collection {
  const { items } = collection;
  const before = items.slice(Math.max(at + 1 - MOST_MODELS, 0), at + 1).reverse();
  return { ...collection, items: [...before, ...items.slice(at + 1, at + MOST_MODELS)] };
}

export function isQuoted(node: YamlNode): boolean {
  return node.kind === 'scalar' && (node.style === 'single' || node.style === 'double');
}

/** From JSON's comments to YAML's, which have one line each. */
export function asComments(comments: readonly string[]): string[] {
  return comments.flatMap((comment) =>
    comment.startsWith('//')
      ? `#${comment.slice('//'.length)}`
      : comment
          .slice('/*'.length, -'*/'.length)
          .trim()
          .split(/\s*[\r\n]\s*/)
          .map((line) => `# ${line}`),
  );
}

export function isContainer(json: string): boolean {
  return json.startsWith('[') || json.startsWith('{');
}

function hasParts(json: string): boolean {
  return isContainer(json) && splitContainer(json).parts.length > 0;
}
