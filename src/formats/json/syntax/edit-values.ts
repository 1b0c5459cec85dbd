import { isObject, type JsonValue } from '../../../base/json-value';
import { eolOf } from '../../../base/text-edit';
import { arrange, type ArrangedPart } from './arrange';
import {
  commentsAround,
  commentsIn,
  newPart,
  splitContainer,
  standardSpacing,
  withComments,
  withoutComments,
} from './container';
import { Scanner } from './scanner';

/**
 * Adds values to the array that the keys lead to in a sound JSON object, starting whatever is missing on the way.
 * They take the place, and the comments, of the values that `isReplaced`.
 * jsonc-parser's `modify` would do this, but it moves a comment from the value before to the new one.
 */
export function appendAt(
  text: string,
  keys: readonly string[],
  values: readonly JsonValue[],
  isReplaced: (old: unknown) => boolean = () => false,
): string {
  const [indent, eol = '\n'] = [/^[ \t]+(?=")/m.exec(text)?.[0], eolOf(text)];
  const grow = (written: string | undefined, depth: number): string => {
    const key = keys[depth];
    const old = written === undefined ? undefined : splitContainer(written);
    const parts = old?.parts ?? [];
    const replaced =
      key === undefined ? parts.filter(({ value }) => isReplaced(JSON.parse(withoutComments(value)))) : [];
    const pieces: ArrangedPart[] = parts
      .map((part, at) => ({
        part: key !== undefined && part.key === key ? { ...part, value: grow(part.value, depth + 1) } : part,
        home: { wasFirst: at === 0 },
      }))
      .filter(({ part }) => !replaced.includes(part));
    const comments = replaced.flatMap((part) => [...commentsAround(part), ...commentsIn(part.value)]);
    if (key === undefined)
      for (const value of values)
        pieces.push({ part: newPart(withComments('\n', comments.splice(0), eol), inline(value)) });
    else if (!pieces.some(({ part }) => part.key === key))
      pieces.push({ part: newPart('', grow(undefined, depth + 1), key, `${JSON.stringify(key)}: `) });
    return arrange(key === undefined ? '[]' : '{}', pieces, old, standardSpacing(depth, indent, eol), eol);
  };

  const scanner = new Scanner(text);
  if (scanner.at('end')) return `${text.trim() === '' ? '' : text + eol}${grow(undefined, 0)}${eol}`;
  const { start } = scanner;
  scanner.skipValue();
  return (
    text.slice(0, start) + grow(text.slice(start, scanner.previousEnd), 0) + text.slice(scanner.previousEnd)
  );
}

/** A sound array without one of its elements, and the comments that have gone with that. */
export function withoutElement(
  array: string,
  index: number,
  eol: string,
): { text: string; comments: string[] } {
  const old = splitContainer(array);
  const pieces = old.parts.map((part, at) => ({ part, home: { wasFirst: at === 0 } }));
  const { part } = pieces.splice(index, 1)[0]!;
  const comments = [...commentsAround(part), ...commentsIn(part.value)];
  if (pieces.length === 0 && commentsIn(old.closing).length === 0) return { text: '[]', comments };
  return { text: arrange('[]', pieces, old, ON_ONE_LINE, eol), comments };
}

/** On one line, spaced as people write it. */
function inline(value: JsonValue): string {
  return JSON.stringify(value, undefined, 1).replace(
    /(\[)\n *|\n *(\])|\n */g,
    (_break, open?: string, close?: string) => open ?? close ?? ' ',
  );
}

const ON_ONE_LINE = { first: ' ', between: ' ', closing: ' ' };

/** An object's text with members set, changed within (by an object) or removed (by `undefined`). */
export function withMembers(object: string, members: Readonly<Record<string, unknown>>, eol = '\n'): string {
  const old = splitContainer(object);
  const pieces: ArrangedPart[] = old.parts.map((part, at) => ({ part, home: { wasFirst: at === 0 } }));
  for (const [key, member] of Object.entries(members)) {
    const at = pieces.findIndex(({ part }) => part.key === key);
    const piece = pieces[at];
    const value = isObject(member) ? withMembers(piece?.part.value ?? '{}', member, eol) : literalOf(member);
    if (value === undefined || /^\{\s*\}$/.test(value)) pieces.splice(at, piece ? 1 : 0);
    else if (piece) pieces[at] = { ...piece, part: { ...piece.part, value } };
    else pieces.push({ part: newPart('', value, key, `"${key}": `) });
  }
  return arrange('{}', pieces, old, ON_ONE_LINE, eol);
}

function literalOf(value: unknown): string | undefined {
  return Array.isArray(value) ? `[${value.map(literalOf).join(', ')}]` : JSON.stringify(value);
}
