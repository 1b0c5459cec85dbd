import type { Span } from '../../../base/text-edit';
import { count, quote } from '../../../base/wording';
import type { Fault } from '../../../model/block';
import {
  DEEPEST_NESTING,
  isCollection,
  type Item,
  LimitError,
  textOf,
  TOO_DEEP,
  type YamlNode,
} from './nodes';

/** A few lines of aliases can stand for gigabytes. */
const MOST_EXPANDED = 100_000;
const CHARACTERS_IN_A_VALUE = 100;

/** Puts a copy of what each alias and each merge key stands for in its place. All of such a copy has the alias's span. */
export function withAliasesExpanded(root: YamlNode, faults: Fault[]): YamlNode {
  const anchored = new Map<string, YamlNode>();
  let expanded = 0;

  const copy = (node: YamlNode, { start, end }: Span, sharedBy: string, depth: number): YamlNode => {
    expanded += 1 + (node.kind === 'scalar' ? Math.floor(node.value.length / CHARACTERS_IN_A_VALUE) : 0);
    if (depth > DEEPEST_NESTING) throw new LimitError(TOO_DEEP, start);
    if (expanded > MOST_EXPANDED)
      throw new LimitError(
        `The aliases of this file expand to more than the limit of ${count(MOST_EXPANDED)} values. Use fewer of them.`,
        start,
      );
    if (!isCollection(node)) return { ...node, start, end, sharedBy };
    const inner = (one: YamlNode): YamlNode => copy(one, { start, end }, sharedBy, depth + 1);
    const items = node.items.map(({ key, value }) => ({
      start,
      key: key && inner(key),
      value: inner(value),
    }));
    return { ...node, start, end, inside: start, isFlow: true, items, sharedBy };
  };

  const expand = (node: YamlNode, depth: number): YamlNode => {
    if (node.kind === 'alias') {
      const target = anchored.get(node.name);
      const { start, end } = node;
      if (target) {
        target.sharedBy = `&${node.name}`;
        return copy(target, node, `*${node.name}`, depth);
      }
      const message = `${quote(`*${node.name}`)} is an alias, and no anchor before it has that name. If it is text, put it in quotes.`;
      faults.push({ rule: 'syntax', start, end, message });
      return node;
    }
    const inner = ({ start, key, value }: Item): Item => ({
      start,
      key: key && expand(key, depth + 1),
      value: expand(value, depth + 1),
    });
    const own = isCollection(node) ? { ...node, items: merged(node.items.map(inner)) } : { ...node };
    if (node.anchor !== undefined) anchored.set(node.anchor, own);
    return own;
  };

  /** A mapping's own keys win, and then those of the earlier among the merged ones. */
  const merged = (items: readonly Item[]): readonly Item[] => {
    if (!items.some(isMerge)) return items;
    const keys = new Set(items.map(({ key }) => textOf(key)));
    return items.flatMap((item) => {
      if (!isMerge(item)) return item;
      const { start, value } = item;
      const mappings = value.kind === '[' ? value.items.map((one) => one.value) : [value];
      const borrow = (node: YamlNode): YamlNode => copy(node, { start, end: value.end }, '<<', 0);
      return mappings
        .flatMap((mapping) => (isCollection(mapping) ? mapping.items : []))
        .filter((member) => member.key && !keys.has(textOf(member.key)) && keys.add(textOf(member.key)))
        .map((member) => ({ start, key: borrow(member.key!), value: borrow(member.value) }));
    });
  };

  return expand(root, 0);
}

function isMerge({ key, value }: Item): boolean {
  if (key?.kind !== 'scalar' || key.style !== 'plain' || key.value !== '<<') return false;
  return value.kind === '{' || (value.kind === '[' && value.items.every((item) => item.value.kind === '{'));
}
