/** Lays a new JSON file out with one record on each line. A list may be huge, so it is put together as text. */
import { isObject, type JsonObject, type JsonValue } from '../../../base/json-value';

const INDENT = '  ';

export function inline(value: JsonValue): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  return isObject(value) ? `{${membersOf(value).join(', ')}}` : JSON.stringify(value);
}

/** An array or an object whose brackets are indented `depth` times. */
export function blockOf(opening: '[' | '{', lines: readonly string[], depth: number): string {
  const closing = opening === '[' ? ']' : '}';
  if (lines.length === 0) return opening + closing;
  const lineBreak = `\n${INDENT.repeat(depth)}`;
  return opening + lineBreak + INDENT + lines.join(`,${lineBreak}${INDENT}`) + lineBreak + closing;
}

/** A value within an object for each key of the path. `beside` has the other members of each of those objects. */
export function nested(
  path: readonly string[],
  valueAt: (depth: number) => string,
  beside: readonly JsonObject[] = [],
  depth = 0,
): string {
  if (path.length === 0) return valueAt(depth);
  const member = `${inline(path[0]!)}: ${nested(path.slice(1), valueAt, beside.slice(1), depth + 1)}`;
  return blockOf('{', [...membersOf(beside[0] ?? {}), member], depth);
}

function membersOf(object: JsonObject): string[] {
  return Object.entries(object).map(([key, value]) => `${JSON.stringify(key)}: ${inline(value)}`);
}
