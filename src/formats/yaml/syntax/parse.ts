/**
 * Parses a file an entry at a time, where its indentation shows the entries. A keystroke then costs the parsing of one
 * entry, and a slip in the syntax stays within it.
 */
import { shifted } from '../../../base/text-edit';
import type { Fault } from '../../../model/block';
import { CONFLICT_MARKER, conflictFault } from '../../../model/conflict-marker';
import { withAliasesExpanded } from './aliases';
import { compose, type Parsed, slipIn } from './compose';
import {
  afterComment,
  DEEPEST_NESTING,
  isBlockCollection,
  isCollection,
  type Item,
  LimitError,
  TOO_DEEP,
  type YamlNode,
} from './nodes';

export interface YamlFile extends Parsed {
  /** By their text, the stretches that were parsed, each with the offset that it had. */
  readonly stretches: ReadonlyMap<string, Parsed & { readonly from: number }>;
}

const MARKER_LINE = new RegExp(`${CONFLICT_MARKER.source}(?: .*)?$`, 'gm');
const DOCUMENT_MARK = /(?<![^\n])(?:---|\.\.\.)(?=\s|$)/g;
const CONTENT = /(?<![^\n])(?!%|(?:---|\.\.\.)(?:[ \t]+(?:#.*)?)?$)( *)\t*[^\s#]/m;
/** A key whose value is all in the lines below it. */
const HEADING = /^ *(?:[\p{L}\p{N}_][^\s:#]*|"[^"\\\n]*"|'[^'\n]*'):(?:[ \t]+(?:#.*)?)?\r?\n/u;
const LONGEST_UNDIVIDED = 1000;

/** `earlier` is another version of the same file, whose entries need not be parsed again. */
export function parseYaml(written: string, earlier?: YamlFile): YamlFile {
  const faults: Fault[] = [];
  // Neither replacement moves anything. The package does not take a carriage return for a line break.
  const text = written.replace(/\r(?!\n)/g, '\n').replace(MARKER_LINE, (line: string, start: number) => {
    faults.push(conflictFault({ start, end: start + line.length }));
    return ' '.repeat(line.length);
  });
  const parser = new StretchParser(text, faults, earlier);
  try {
    const [from, to] = firstDocumentIn(text, faults);
    const root = CONTENT.test(text.slice(from, to))
      ? (parser.divided(from, to, 0) ?? parser.whole(from, to))
      : undefined;
    const expanded = root && text.includes('*') ? withAliasesExpanded(root, faults) : root;
    return { root: expanded && belowHeader(expanded, text), faults, stretches: parser.stretches };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    const fault = { rule: 'syntax', start: error.offset, end: error.offset + 1, message: error.message };
    return { root: undefined, faults: [fault], stretches: parser.stretches };
  }
}

function firstDocumentIn(text: string, faults: Fault[]): [from: number, to: number] {
  let from = 0;
  for (const { index, 0: mark } of text.matchAll(DOCUMENT_MARK)) {
    const end = index + mark.length;
    if (!CONTENT.test(text.slice(from, index))) {
      from = end;
      continue;
    }
    const message =
      'A second YAML document begins here, and SynList reads one in a file. Join the two, or give each a file.';
    if (CONTENT.test(text.slice(end))) faults.push({ rule: 'syntax', start: index, end, message });
    return [from, index];
  }
  return [from, text.length];
}

/** The comments that a blank line or `---` parts from the first item are about the file, and stay when that item goes. */
function belowHeader(root: YamlNode, text: string): YamlNode {
  if (!isBlockCollection(root) || root.anchor !== undefined || root.tag !== undefined) return root;
  const lines = text.slice(0, root.start).split(/(?<=\n)/);
  const last = lines.findLastIndex((line) => /^(?:---.*|[ \t]*)\r?\n/.test(line));
  return { ...root, inside: lines.slice(0, last + 1).join('').length };
}

class StretchParser {
  readonly stretches = new Map<string, Parsed & { readonly from: number }>();

  constructor(
    private readonly text: string,
    private readonly faults: Fault[],
    private readonly earlier: YamlFile | undefined,
  ) {}

  whole(from: number, to: number): YamlNode | undefined {
    const { root, faults } = this.parse(from, to);
    this.faults.push(...faults);
    return root;
  }

  /** `undefined` unless the lines are a collection in block style. */
  divided(from: number, to: number, depth: number): YamlNode | undefined {
    if (depth > DEEPEST_NESTING) throw new LimitError(TOO_DEEP, from);
    const starts = this.entriesIn(from, to);
    if (starts.length === 0) return undefined;
    const kind = /^ *-\s/.test(this.text.slice(starts[0], starts[1] ?? to)) ? '[' : '{';
    const items: Item[] = [];
    for (const [at, start] of starts.entries()) {
      const end = starts[at + 1] ?? to;
      const section = end - start > LONGEST_UNDIVIDED ? this.section(start, end, depth) : undefined;
      if (section) {
        items.push(section);
        continue;
      }
      const { root, faults } = this.parse(start, end);
      const fits = isBlockCollection(root) && root.kind === kind && (root.anchor ?? root.tag) === undefined;
      if (!fits && at === 0) return undefined;
      if (fits) for (const item of root.items) items.push(item);
      const message =
        (fits ? undefined : slipIn(this.text.slice(start, end))) ??
        'This line is no entry of the mapping that it stands in. Write it as "key: value".';
      if (fits || faults.length > 0) this.faults.push(...faults);
      else
        this.faults.push({ rule: 'syntax', start: root?.start ?? start, end: root?.end ?? start, message });
    }
    const [first, last] = [items[0], items.at(-1)];
    return first && { kind, isFlow: false, start: first.start, end: last!.value.end, inside: from, items };
  }

  private section(from: number, to: number, depth: number): Item | undefined {
    const heading = HEADING.exec(this.text.slice(from, to))?.[0];
    if (heading === undefined) return undefined;
    const { root } = this.parse(from, from + heading.length);
    const item = isCollection(root) ? root.items[0] : undefined;
    const value = item && this.divided(from + heading.length, to, depth + 1);
    if (!item || !isCollection(value)) return undefined;
    return { ...item, value: { ...value, inside: afterComment(this.text, item.value.end) } };
  }

  /** The starts of the lines that are indented as the first one is, and begin an entry of its kind. */
  private entriesIn(from: number, to: number): number[] {
    const lines = this.text.slice(from, to);
    const first = CONTENT.exec(lines);
    if (!first) return [];
    const indent = first[1]!;
    const isSequence = /^-\s/.test(lines.slice(first.index + indent.length));
    const entry = isSequence ? String.raw`-(?!\S)` : String.raw`(?![-:](?!\S))[^\s#\]},]`;
    const later = lines.slice(first.index).matchAll(new RegExp(`\\n${indent}${entry}`, 'g'));
    return [from + first.index, ...Array.from(later, ({ index }) => from + first.index + index + 1)];
  }

  private parse(from: number, to: number): Parsed {
    const source = this.text.slice(from, to);
    const known = this.earlier?.stretches.get(source) ?? { ...compose(this.text, from, to), from };
    this.stretches.set(source, known);
    const by = from - known.from;
    if (by === 0) return known;
    return {
      root: known.root && moved(known.root, by),
      faults: known.faults.map((fault) => shifted(fault, by)),
    };
  }
}

/** Field by field, which is several times as quick as a spread, and every keystroke moves most of the file. */
function moved(node: YamlNode, by: number): YamlNode {
  const [start, end] = [node.start + by, node.end + by];
  if (node.kind === 'alias') return { kind: node.kind, start, end, name: node.name };
  const { anchor, tag } = node;
  if (node.kind === 'scalar')
    return { kind: node.kind, start, end, value: node.value, style: node.style, anchor, tag };
  const items = node.items.map((item) => ({
    start: item.start + by,
    key: item.key && moved(item.key, by),
    value: moved(item.value, by),
  }));
  return { kind: node.kind, start, end, isFlow: node.isFlow, inside: node.inside + by, items, anchor, tag };
}
