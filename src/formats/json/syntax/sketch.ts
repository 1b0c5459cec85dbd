/** A look ahead into an array or an object, at a cost that does not depend on its size. */
import { Scanner } from './scanner';

export type Bracket = '[' | '{';

/** The start of a container. Unlike a parsed object it keeps repeated keys, and their order. */
export interface Sketch {
  readonly bracket: Bracket;
  /** Those of an object's values. */
  readonly keys: string[];
  readonly values: Sketched[];
  /** Its closing bracket was reached. */
  isWhole: boolean;
}

/** A number, or anything unreadable, is `null`. */
export type Sketched = Sketch | string | boolean | null;

export const MOST_VALUES = 50;
export const MOST_CHARACTERS = 32 * 1024;
/** No more of a text counts, so that one huge term does not hide the elements after it. */
const MOST_COUNTED_OF_TEXT = 1024;
const DEEPEST = 16;
const FLAGS = new Map([
  ['true', true],
  ['false', false],
]);

export function isSketch(value: Sketched | undefined, bracket?: Bracket): value is Sketch {
  return typeof value === 'object' && value !== null && (bracket ?? value.bracket) === value.bracket;
}

export function valueAt({ keys, values }: Sketch, key: string): Sketched | undefined {
  return values[keys.indexOf(key)];
}

/**
 * Sketches the container that the scanner is at, without moving it, and counts the look in its `reach`. It makes the
 * best of a half-typed text, so that one keystroke does not change what the whole container is taken for.
 */
export function sketchAt(from: Scanner, mostCharacters = MOST_CHARACTERS): Sketch {
  const scanner = new Scanner(from.text, from.start);
  const top = open(scanner);
  const stack = [top];
  let end = from.start + mostCharacters;
  let key = '';
  const indents: (string | undefined)[] = [];
  const add = (value: Sketched): void => {
    const container = stack.at(-1)!;
    if (container.bracket === '{') container.keys.push(key);
    container.values.push(value);
  };

  while (stack.length > 0 && stack.length <= DEEPEST && !scanner.at('end') && scanner.start < end) {
    if (stack.length === 1 && top.values.length >= MOST_VALUES) break;
    const container = stack.at(-1)!;
    if (scanner.at('[') || scanner.at('{')) {
      // Where a key is due, or lined up with the last bracket, this is the next element after one that was left open.
      const indent = /\n([ \t]+)$/.exec(scanner.text.slice(scanner.previousEnd, scanner.start))?.[1];
      const isNext =
        container.bracket === '{'
          ? scanner.previous !== ':'
          : indent !== undefined && indent === indents[stack.length - 1];
      if (isNext && stack.at(-2)?.bracket === '[') stack.pop();
      indents[stack.length] = indent;
      const inner = open(scanner);
      add(inner);
      stack.push(inner);
    } else if (scanner.at(']') || scanner.at('}')) {
      const bracket = scanner.at(']') ? '[' : '{';
      if (bracket === '{' && container.bracket === '[' && stack.length > 1) stack.pop();
      if (stack.at(-1)!.bracket === bracket) stack.pop()!.isWhole = true;
      scanner.advance();
    } else if (scanner.at(',') || scanner.at(':')) scanner.advance();
    else {
      const value = scalarAt(scanner);
      end += Math.max(scanner.end - scanner.start - MOST_COUNTED_OF_TEXT, 0);
      const isValue = scanner.previous === ':';
      scanner.advance();
      if (!isValue && scanner.at(':')) {
        if (container.bracket === '[' && stack.at(-2)?.bracket === '{') stack.pop();
        key = typeof value === 'string' ? value : '';
      } else if (isValue || container.bracket === '[') add(value);
    }
  }
  from.reach = Math.max(from.reach, scanner.reach);
  return top;
}

/** The value that the scanner is at, without moving it. */
export function valueAhead(scanner: Scanner): Sketched {
  return scanner.at('[') || scanner.at('{') ? sketchAt(scanner) : scalarAt(scanner);
}

function scalarAt(scanner: Scanner): Sketched {
  return scanner.at('string') ? scanner.string() : (FLAGS.get(scanner.raw()) ?? null);
}

function open(scanner: Scanner): Sketch {
  const bracket = scanner.at('[') ? '[' : '{';
  scanner.advance();
  return { bracket, keys: [], values: [], isWhole: false };
}
