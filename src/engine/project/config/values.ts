import type { Node } from 'jsonc-parser';
import { alternativesOf, MOST_ALTERNATIVES } from '../../../base/globs';
import { count, quote } from '../../../base/wording';
import type { Acceptance, ListSettings } from '../../../model/config';
import { SYNONYMS } from '../../../model/item';
import { type Level, SEVERITIES } from '../../../model/problem';
import { RULE_NAMES } from '../../check/rule-names';

export type Complain = (node: Node, message: string) => void;
export type Read<Value> = (node: Node, subject: string, complain: Complain) => Value | undefined;

export const readBoolean: Read<boolean> = (node, subject, complain) => {
  if (node.type === 'boolean') return node.value as boolean;
  complain(node, `${subject} must be true or false.`);
  return undefined;
};

export const readNameKey: Read<string> = (node, subject, complain) => {
  if (node.type === 'string' && node.value !== SYNONYMS) return node.value as string;
  complain(node, `${subject} must be the key that holds an item's name, in quotes.`);
  return undefined;
};

export const readStrings: Read<string[]> = (node, subject, complain) => {
  const wrong = node.type === 'array' ? node.children?.find((child) => child.type !== 'string') : node;
  if (!wrong) return node.children?.map((child) => child.value as string);
  complain(wrong, `${subject} must be an array of strings.`);
  return undefined;
};

export const readPatterns: Read<string[]> = (node, subject, complain) =>
  readStrings(node, subject, complain)?.filter((pattern, at) => {
    if (alternativesOf(pattern).length <= MOST_ALTERNATIVES) return pattern !== '';
    complain(
      node.children![at]!,
      `The braces of this pattern make more than the limit of ${count(MOST_ALTERNATIVES, 'pattern')}. Use * or ? in place of some.`,
    );
    return false;
  });

export const readPairs: Read<string[][]> = (node, subject, complain) => {
  const wrong = node.type === 'array' ? node.children?.find((pair) => pair.children?.length !== 2) : node;
  if (!wrong) return node.children?.map((pair) => readStrings(pair, 'A pair', complain) ?? []);
  complain(wrong, `${subject} must be an array of pairs, such as [["a", "b"]].`);
  return undefined;
};

export const readText: Read<string> = (node, subject, complain) => {
  if (node.type === 'string' && node.value !== '') return node.value as string;
  complain(node, `${subject} must be text in quotes.`);
  return undefined;
};

export function oneOf<Value extends string>(choices: readonly Value[]): Read<Value> {
  return (node, subject, complain) => {
    const value = choices.find((choice) => choice === node.value);
    const quoted = choices.map((choice) => quote(choice));
    if (!value) complain(node, `${subject} must be ${quoted.slice(0, -1).join(', ')} or ${quoted.at(-1)!}.`);
    return value;
  };
}

export type Readers<Values> = { readonly [Key in keyof Values]-?: Read<Values[Key]> };

/** An object of which each key has a reader of its own. A key with a mistake is left out. */
export function objectOf<Values>(noun: string, readers: Readers<Values>): Read<Partial<Values>> {
  const byKey = new Map(Object.entries<Read<unknown>>(readers));
  return (node, subject, complain) =>
    Object.fromEntries(readMembers(node, subject, complain, noun, byKey)) as Partial<Values>;
}

function arrayOf<Value>(read: Read<Value>): Read<Value[]> {
  return (node, subject, complain) => {
    if (node.type === 'array')
      return node.children?.map((child) => read(child, subject, complain)).filter((one) => one !== undefined);
    complain(node, `${subject} must be an array.`);
    return undefined;
  };
}

const readItemTerms: Read<string[]> = (node, _subject, complain) => {
  if (node.type === 'string') return [node.value as string];
  if (node.type === 'array') return readStrings(node, "An item's terms", complain);
  complain(node, 'An item must be one of its terms in quotes, or an array of some.');
  return undefined;
};

const readAcceptanceKeys = objectOf<Omit<Acceptance, 'start' | 'end'>>('key', {
  term: readText,
  items: arrayOf(readItemTerms),
  file: readText,
  list: readText,
});

const readAcceptance: Read<Acceptance> = (node, subject, complain) => {
  const { term, ...scope } =
    node.type === 'object' ? readAcceptanceKeys(node, subject, complain)! : { term: node.value as unknown };
  if (typeof term === 'string') return { term, ...scope, start: node.offset, end: node.offset + node.length };
  complain(node, 'What is accepted must be a term in quotes, or an object with a "term".');
  return undefined;
};

export const LIST_SETTINGS: Readers<ListSettings> = {
  rules: byRule(oneOf<Level>([...SEVERITIES, 'off'])),
  accept: byRule(arrayOf(readAcceptance)),
  casAsName: readBoolean,
  multipleCas: readBoolean,
  sharedCas: readBoolean,
  thesaurus: readBoolean,
};

/** A stored configuration may name these still. What it says of them has no effect. */
const FORMER_RULES = ['unsplit-cells'];

function byRule<Value>(read: Read<Value>): Read<Map<string, Value>> {
  return (node, subject, complain) =>
    readMembers(
      node,
      subject,
      complain,
      'rule',
      new Map(RULE_NAMES.map((name) => [name, read])),
      FORMER_RULES,
    );
}

function readMembers<Value>(
  node: Node,
  subject: string,
  complain: Complain,
  noun: string,
  readers: ReadonlyMap<string, Read<Value>>,
  passedOver: readonly string[] = [],
): Map<string, Value> {
  const values = new Map<string, Value>();
  if (node.type !== 'object') complain(node, `${subject} must be an object.`);
  for (const { children: [keyNode, valueNode] = [] } of node.type === 'object' ? (node.children ?? []) : []) {
    if (!keyNode || !valueNode || keyNode.value === '$schema') continue;
    const key = keyNode.value as string;
    const read = readers.get(key);
    if (!read && !passedOver.includes(key))
      complain(
        keyNode,
        `There is no ${noun} ${quote(key)}. The ${noun}s are: ${[...readers.keys()].join(', ')}.`,
      );
    if (values.has(key)) complain(keyNode, `${quote(key)} is given twice.`);
    const value = read?.(valueNode, quote(key), complain);
    if (value !== undefined) values.set(key, value);
  }
  return values;
}
