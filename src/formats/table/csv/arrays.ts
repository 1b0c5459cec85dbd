/** A list that stands in a cell as Python, NumPy or JSON writes an array of strings, in both directions. */
import type { CellTerm } from './cells';

/** How a table writes its arrays. */
export interface ArrayStyle {
  readonly quote: string;
  readonly joint: string;
}

/** A string, or what stands for a missing one. */
const ELEMENT = /u?('[^'\\]*(?:\\[^][^'\\]*)*'|"[^"\\]*(?:\\[^][^"\\]*)*")|None|null|nan|NaN/y;
/** NumPy writes no commas. */
const JOINT = /\s*,\s*|\s+/y;
const ESCAPE = /\\(?:x([\da-f]{2})|u([\da-f]{4})|U00(0[\da-f]{5}|10[\da-f]{4})|([^]))/gi;
const ESCAPED: Readonly<Record<string, string>> = {
  ...{ n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' },
  ...{ '\\': '\\', '/': '/', "'": "'", '"': '"' },
};

/** The elements with their quotes, of which some may be blank. `undefined` unless the whole cell is an array. */
function elementsOf(cell: string): CellTerm[] | undefined {
  const opening = cell.endsWith(']') || cell.endsWith(' ') ? /^ *\[\s*/.exec(cell) : null;
  const closing = cell.trimEnd().length - 1;
  if (!opening || cell[closing] !== ']') return undefined;
  const elements: CellTerm[] = [];
  for (let start = opening[0].length; start < closing;) {
    ELEMENT.lastIndex = start;
    const found = ELEMENT.exec(cell);
    if (!found) return undefined;
    const end = (JOINT.lastIndex = ELEMENT.lastIndex);
    elements.push({ term: unescaped(found[1]?.slice(1, -1) ?? ''), start, end });
    if (end < closing && !JOINT.test(cell)) return undefined;
    start = end < closing ? JOINT.lastIndex : end;
  }
  return elements;
}

function unescaped(text: string): string {
  return text
    .replace(ESCAPE, (whole, byte?: string, unit?: string, point?: string, letter?: string) =>
      letter === undefined
        ? String.fromCodePoint(parseInt((byte ?? unit ?? point)!, 16))
        : (ESCAPED[letter] ?? whole),
    )
    .replace(/\r\n?/g, '\n');
}

/** The terms of a cell that is an array, each with its quotes. `[1,1'-biphenyl]-4-ol` is none, nor is `[Co]`. */
export function arrayIn(cell: string): CellTerm[] | undefined {
  return elementsOf(cell)?.filter(({ term }) => term.trim() !== '');
}

/** What the arrays among some cells show, and Python's way for the rest. `undefined` if none is an array. */
export function arrayStyleOf(cells: readonly string[]): ArrayStyle | undefined {
  const arrays = cells.flatMap((cell) => {
    const terms = arrayIn(cell);
    return terms ? { cell, terms } : [];
  });
  if (arrays.length === 0) return undefined;
  // Python too takes double quotes for a string with an apostrophe.
  const quotes = arrays.flatMap(({ cell, terms }) =>
    terms.flatMap(({ term, end }) => (term.includes("'") ? [] : cell[end - 1]!)),
  );
  const joints = arrays.flatMap(({ cell }) => {
    const [first, second] = elementsOf(cell)!;
    return second ? cell.slice(first!.end, second.start) : [];
  });
  return { quote: quotes[0] ?? "'", joint: joints[0] ?? ', ' };
}

function literalOf(term: string, { quote }: ArrayStyle): string {
  const json = JSON.stringify(term);
  if (quote === '"' || (term.includes("'") && !term.includes('"'))) return json;
  const inner = json.slice(1, -1).replace(/\\[^]|'/g, (text) => ({ '\\"': '"', "'": "\\'" })[text] ?? text);
  return `'${inner}'`;
}

/**
 * The array with some of its terms replaced or left out, by where they start, and with more after them. What stays
 * keeps its spelling. A blank cell counts as an empty array.
 */
export function rewriteArray(
  written: string,
  replaced: ReadonlyMap<number, string | undefined>,
  added: readonly string[],
  style: ArrayStyle,
): string {
  const cell = written.trim() === '' ? '[]' : written;
  const elements = elementsOf(cell)!;
  const kept = elements.flatMap(({ term, start, end }) => {
    const becomes = replaced.has(start) ? replaced.get(start) : term;
    if (becomes === undefined) return [];
    return becomes === term ? cell.slice(start, end) : literalOf(becomes, style);
  });
  const literals = [...kept, ...added.map((term) => literalOf(term, style))];
  if (literals.length === 0) return '[]';
  const closing = cell.lastIndexOf(']');
  const [start, end] = [elements[0]?.start ?? closing, elements.at(-1)?.end ?? closing];
  return cell.slice(0, start) + literals.join(style.joint) + cell.slice(end);
}

/** For a cell that holds one synonym. A term that looks like an array is put into one. */
export function shielded(cell: string): string {
  return arrayIn(cell) ? JSON.stringify([cell.trim()]) : cell;
}
