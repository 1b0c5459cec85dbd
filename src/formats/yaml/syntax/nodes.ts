import type { Span } from '../../../base/text-edit';

interface Written extends Span {
  readonly anchor?: string;
  readonly tag?: string;
  /** The alias that it has come through, or its own anchor if some alias uses that. It cannot be edited by itself. */
  sharedBy?: string;
}

export interface Scalar extends Written {
  readonly kind: 'scalar';
  readonly value: string;
  readonly style: 'plain' | 'single' | 'double' | 'block';
}

export interface Alias extends Written {
  readonly kind: 'alias';
  readonly name: string;
}

export interface Collection extends Written {
  /** A sequence or a mapping, by its bracket in JSON. */
  readonly kind: '[' | '{';
  readonly isFlow: boolean;
  /** Where the space and the comments before its first item begin. */
  readonly inside: number;
  readonly items: readonly Item[];
}

export interface Item {
  /** That of its dash or its key. */
  readonly start: number;
  readonly key?: YamlNode;
  readonly value: YamlNode;
}

export type YamlNode = Scalar | Alias | Collection;

export const DEEPEST_NESTING = 64;
export const TOO_DEEP = `Values are nested deeper than the limit of ${String(DEEPEST_NESTING)} levels.`;

/** Ends the reading of a file that is past a limit. */
export class LimitError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

export function isCollection(node: YamlNode | undefined): node is Collection {
  return node?.kind === '[' || node?.kind === '{';
}

/** It is a copy that an alias or a merge key stands for, and has no text of its own. */
export function isBorrowed({ sharedBy }: YamlNode): boolean {
  return sharedBy !== undefined && !sharedBy.startsWith('&');
}

export function isBlockCollection(node: YamlNode | undefined): node is Collection & { isFlow: false } {
  return isCollection(node) && !node.isFlow;
}

const REST_OF_LINE = /[ \t]*(?:#[^\r\n]*)?(?=[\r\n]|$)/y;

/** The end of the line, if only a comment follows the offset there. Otherwise the offset itself. */
export function afterComment(text: string, offset: number): number {
  REST_OF_LINE.lastIndex = offset;
  return REST_OF_LINE.test(text) ? REST_OF_LINE.lastIndex : offset;
}

export function columnOf(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
  return offset - start;
}

/** The comment beside the `|` or `>` of a block of text. */
export function commentIn(node: YamlNode, text: string): string | undefined {
  if (node.kind !== 'scalar' || node.style !== 'block' || isBorrowed(node)) return undefined;
  return /^\S+[ \t]+(#[^\r\n]*)/.exec(text.slice(node.start, node.end))?.[1];
}

export function memberOf(mapping: YamlNode | undefined, key: string): Item | undefined {
  return mapping?.kind === '{' ? mapping.items.find((item) => textOf(item.key) === key) : undefined;
}

export function lineStartOf(text: string, offset: number): number {
  return offset - columnOf(text, offset);
}

const UP_TO_BREAK = /[^\r\n]*/y;

export function lineEndOf(text: string, offset: number): number {
  UP_TO_BREAK.lastIndex = offset;
  return offset + UP_TO_BREAK.exec(text)![0].length;
}

export function textOf(node: YamlNode | undefined): string | undefined {
  return node?.kind === 'scalar' ? node.value : undefined;
}
