/** Users' rows that are not delimited text: a value on each line, or a JSON object on each line. */
import { quote, quoteAll } from '../../base/wording';
import { SynListError } from '../../model/errors';
import { foldLabel } from '../columns';
import { guarded } from './csv/cells';
import { type Rows, type TableRow, writeCell } from './csv/row-reader';

/** A longer number may have been rounded in parsing. */
const EXACT_DIGITS = 15;
const JSON_TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\],]/g;

/** Divides text that arrives in pieces. A line is given as soon as its break has begun. */
export class LineSplitter {
  private pending = '';
  private followsReturn = false;

  get pendingLength(): number {
    return this.pending.length;
  }

  split(piece: string, isLast: boolean): string[] {
    const fresh = this.followsReturn && piece.startsWith('\n') ? piece.slice(1) : piece;
    if (piece !== '') this.followsReturn = piece.endsWith('\r');
    const lines = (this.pending + fresh).split(/\r\n?|\n/);
    this.pending = isLast && lines.at(-1) !== '' ? '' : lines.pop()!;
    return lines;
  }
}

/** Every line is a row of one cell, even a blank one, since a program may be waiting for its answer. */
export class LineReader implements Rows {
  readonly labels: readonly string[] = ['input'];
  readonly outputDelimiter = ',';
  private readonly lines = new LineSplitter();
  protected linesRead = 0;

  get pendingLength(): number {
    return this.lines.pendingLength;
  }

  columnOf(column: string): number {
    const { labels } = this;
    const at = [labels.indexOf(column), labels.map(foldLabel).indexOf(foldLabel(column)), Number(column) - 1];
    const found = at.find((place) => place in labels);
    if (found !== undefined) return found;
    throw new SynListError(`there is no column ${quote(column)}. The columns are ${quoteAll(labels)}.`);
  }

  *read(piece: string, isLast: boolean): Generator<TableRow> {
    for (const line of this.lines.split(piece, isLast)) {
      const isFirst = ++this.linesRead === 1;
      const row = this.rowOf(line);
      if (isFirst) yield { role: 'header', cells: this.labels };
      if (row) yield row;
    }
  }

  writtenCells({ cells }: TableRow): string[] {
    return cells.map((cell) => writeCell(guarded(cell), this.outputDelimiter));
  }

  protected rowOf(line: string): TableRow | undefined {
    return { role: 'data', cells: [line] };
  }
}

/** The columns are the keys of the first records. */
export class JsonLinesReader extends LineReader {
  override readonly labels: readonly string[];

  /** `beginning` is only looked at: pass it to `read` too. */
  constructor(beginning: string, isWhole: boolean) {
    super();
    const lines = new LineSplitter().split(beginning, isWhole);
    const keys = lines.flatMap((line, at) => Object.keys(recordIn(line, at + 1) ?? {}));
    this.labels = [...new Set(keys)];
    if (keys.length === 0) throw new SynListError('the file is empty.');
  }

  protected override rowOf(line: string): TableRow | undefined {
    const number = this.linesRead;
    const record = recordIn(line, number);
    if (!record) return undefined;
    const cells = this.labels.map((label) => {
      const value = Object.hasOwn(record, label) ? record[label] : null;
      if (value === null || typeof value === 'string') return value ?? '';
      const isExact = typeof value === 'number' && String(value).length <= EXACT_DIGITS;
      return isExact ? String(value) : membersOf(line).get(label)!;
    });
    return {
      role: 'data',
      cells,
      json: { text: line.trim(), keys: Object.keys(record), line: number, members: () => membersOf(line) },
    };
  }
}

/** The values of a valid JSON object as they are written, since parsing would round a long id. */
export function membersOf(object: string): Map<string, string> {
  const members = new Map<string, string>();
  let [depth, start] = [0, 0];
  let key: string | undefined;
  for (const { 0: token, index } of object.matchAll(JSON_TOKEN)) {
    if (depth === 1 && key === undefined && token.startsWith('"')) {
      key = JSON.parse(token) as string;
      start = object.indexOf(':', index + token.length) + 1;
    } else if (depth === 1 && key !== undefined && ',}'.includes(token)) {
      members.set(key, object.slice(start, index).trim());
      key = undefined;
    }
    depth += '{['.includes(token) ? 1 : '}]'.includes(token) ? -1 : 0;
  }
  return members;
}

function recordIn(line: string, number: number): Readonly<Record<string, unknown>> | undefined {
  if (line.trim() === '') return undefined;
  try {
    if (line.trimStart().startsWith('{')) return JSON.parse(line) as Record<string, unknown>;
  } catch {
    // The parser's message differs between versions of Node, and quotes the text unsafely.
  }
  throw new SynListError(`line ${number}: This is not a JSON object. Write one whole object on each line.`);
}
