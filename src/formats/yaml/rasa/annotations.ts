/**
 * The entities that are marked in a training example: `[text](entity:value)`, `[text]{"entity": …, "value": …}`, or a
 * list of such objects. Rasa finds them by a pattern, so none can hold the bracket that closes it.
 */
import { isObject } from '../../../base/json-value';
import type { Span } from '../../../base/text-edit';
import { splitContainer } from '../../json/syntax/container';
import { withMembers } from '../../json/syntax/edit-values';

/** Offsets count within the example. */
export interface Annotation extends Span {
  readonly text: Term;
  /** Those that differ from the text, and so make it a synonym. Rasa keeps the last. */
  readonly values: readonly Term[];
  /** An object that is no JSON. */
  readonly broken?: Span;
}

export interface Term extends Span {
  readonly term: string;
}

/** The limits keep a line of brackets from taking quadratic time. */
const ANNOTATION =
  /\[([^\]]{1,2000})\](?:\([^:)]{1,2000}(?::([^)]{1,2000}))?\)|\{[^}]{1,4000}\}|\[.{0,4000}?\])/g;
const MAY_HAVE_ANNOTATION = /\][({[]/;
const OBJECT = /\{[^}]+\}/g;

export function annotationsIn(example: string): Annotation[] {
  if (!MAY_HAVE_ANNOTATION.test(example)) return [];
  return Array.from(example.matchAll(ANNOTATION), ({ 0: whole, 1: term = '', 2: short, index: start }) => {
    const end = start + whole.length;
    const text = { term, start: start + 1, end: start + 1 + term.length };
    const values: Term[] = [];
    let broken: Span | undefined;
    if (example[text.end + 1] !== '(') {
      for (const { 0: object, index } of example.slice(text.end, end).matchAll(OBJECT)) {
        const from = text.end + index;
        if (isJsonObject(object)) values.push(...valueIn(object, from));
        else broken ??= { start: from, end: from + object.length };
      }
    } else if (short !== undefined) values.push({ term: short, start: end - 1 - short.length, end: end - 1 });
    return { start, end, text, values: values.filter((value) => value.term !== term), broken };
  });
}

/**
 * An annotation's own text with another value, or with none. Its text, entity, role and group stay. `undefined` if
 * it cannot hold the value.
 */
export function withValue(written: string, value: string | undefined): string | undefined {
  const [{ text, values }] = annotationsIn(written) as [Annotation];
  const [head, marks] = [written.slice(0, text.end + 1), written.slice(text.end + 1)];
  const changed = marks.startsWith('(')
    ? `${marks.slice(0, marks.indexOf(':'))}${value === undefined ? '' : `:${value}`})`
    : marks.replace(OBJECT, (object, index: number) => {
        const isAffected = values.some(
          ({ start }) => start > head.length + index && start < head.length + index + object.length,
        );
        return isAffected ? withMembers(object, { value }) : object;
      });
  const [after] = annotationsIn(head + changed);
  const isSound = after?.end === head.length + changed.length && !after.broken;
  return isSound && after.values.at(-1)?.term === value ? head + changed : undefined;
}

function isJsonObject(text: string): boolean {
  try {
    return isObject(JSON.parse(text));
  } catch {
    return false;
  }
}

/** Rasa takes a number too, as its digits. */
function valueIn(object: string, from: number): Term[] {
  let found: Term[] = [];
  let at = from + 1;
  for (const { lead, key, head, value, beforeComma } of splitContainer(object).parts) {
    const start = at + lead.length + head.length;
    const end = start + value.length;
    if (key === 'value' && /^["\d-]/.test(value))
      found = [{ term: value.startsWith('"') ? (JSON.parse(value) as string) : value, start, end }];
    at = end + beforeComma.length + ','.length;
  }
  return found;
}
