import { quote } from '../../base/wording';
import { SynListError } from '../../model/errors';
import { guarded, unguarded, unprotected } from './csv/cells';
import { joinTerms } from './csv/lists';
import { type Rows, type TableRow, writeCell } from './csv/row-reader';
import { membersOf } from './line-readers';

/**
 * What a command adds to a row. JSON keeps its type. In a table, `null` is an empty cell.
 * A numeral is an exact number, which may have a decimal comma.
 */
export type AddedValue = string | number | null | readonly string[] | { readonly numeral: string };

/** Nothing in such a text needs quotes or a guard, unless it holds the delimiter. */
const PLAIN = /^(?:\w[\w ().+-]*|=)?$/;

/** Neighbouring values that many rows get, and that are therefore quoted only once. It belongs to one table. */
export class SharedCells {
  private text: string | undefined;

  constructor(readonly values: readonly AddedValue[]) {}

  /** As further cells of a line. Unlike a sum, a join is flat, and so is copied faster. */
  following(delimiter: string): string {
    return (this.text ??= ['', ...this.values.map((value) => written(value, delimiter))].join(delimiter));
  }
}

/** A value for each added header. */
export type AddedCells = readonly (AddedValue | SharedCells)[];

/** Writes the rows of a user's table with columns added. Those that an earlier run has added are replaced. */
export class TableCopy {
  /** For each added header, where the table has it already. */
  private readonly places: readonly (readonly number[])[];
  private readonly replaced: ReadonlySet<number>;
  private readonly keys: readonly string[];

  constructor(
    private readonly reader: Rows,
    readonly headers: readonly string[],
  ) {
    const { labels } = reader;
    this.places = headers.map((header) => labels.flatMap((label, at) => (label === header ? [at] : [])));
    this.replaced = new Set(this.places.flat());
    this.keys = withoutRepeats(labels);
  }

  /** Without those that an earlier run has added. */
  ownCells({ cells }: TableRow): string[] {
    return cells.filter((_, at) => !this.replaced.has(at)).map(unguarded);
  }

  /** Delimited text, without a line break. `added` counts only in a row of data. */
  lineOf(row: TableRow, added: AddedCells): string {
    const { reader } = this;
    const delimiter = reader.outputDelimiter;
    const whole = this.replaced.size === 0 ? reader.writtenLine?.(row) : undefined;
    if (whole === undefined)
      return this.placed(row, reader.writtenCells(row), added, (value) => written(value, delimiter)).join(
        delimiter,
      );
    let line = whole;
    for (const value of this.valuesFor(row, added))
      line +=
        value instanceof SharedCells ? value.following(delimiter) : delimiter + written(value, delimiter);
    return line;
  }

  /** For a format whose cells need neither quotes nor guards. */
  cellsOf(row: TableRow, added: AddedCells): AddedValue[] {
    return this.placed<AddedValue>(row, row.cells.map(unprotected), added, (value) => value);
  }

  /** A row of data as an object on one line. One that came as JSON keeps its values as they are written. */
  jsonOf({ cells, json }: TableRow, added: AddedCells): string {
    const { headers, keys } = this;
    const member = (key: string, value: AddedValue): string => `${JSON.stringify(key)}:${jsonOfValue(value)}`;
    const own = !json
      ? cells.flatMap((cell, at) =>
          this.replaced.has(at) ? [] : member(keys[at] ?? `column ${at + 1}`, cell),
        )
      : json.keys.length > 0 && !json.keys.some((key) => headers.includes(key))
        ? [json.text.slice(1, -1)]
        : [...membersOf(json.text)].flatMap(([key, text]) =>
            headers.includes(key) ? [] : `${JSON.stringify(key)}:${text}`,
          );
    const values = spread(added);
    return `{${[...own, ...headers.map((header, at) => member(header, values[at] ?? null))].join(',')}}`;
  }

  private valuesFor({ role }: TableRow, added: AddedCells): AddedCells {
    return role === 'data' ? added : role === 'header' ? this.headers : [];
  }

  private placed<Cell>(
    row: TableRow,
    cells: Cell[],
    added: AddedCells,
    toCell: (value: AddedValue) => Cell,
  ): Cell[] {
    refuseUnlabelled(row, this.reader.labels);
    for (const [at, value] of spread(this.valuesFor(row, added)).entries()) {
      const places = this.places[at]!;
      if (places.length === 0) cells.push(toCell(value));
      for (const place of places) cells[place] = toCell(value);
    }
    return cells;
  }
}

/** A table's columns were settled by the first records, and it would drop a key that only a later one has. */
export function refuseUnlabelled({ json }: TableRow, labels: readonly string[]): void {
  const key = json?.keys.find((one) => !labels.includes(one));
  if (key === undefined) return;
  throw new SynListError(
    `line ${json!.line}: The first records lack the key ${quote(key)}, so it has no column. Give them that key, or write JSON Lines.`,
  );
}

/** Labels that can be the keys of one object. Those of `right` come from a second table. */
export function withoutRepeats(left: readonly string[], right: readonly string[] = []): string[] {
  const labels = new Set<string>();
  for (const [at, header] of [...left, ...right].entries()) {
    let label = header;
    while (labels.has(label)) label += at < left.length ? '_' : '_right';
    labels.add(label);
  }
  return [...labels];
}

export function textOfValue(value: AddedValue): string {
  if (typeof value !== 'object') return String(value);
  if (value !== null && 'numeral' in value) return value.numeral;
  return value === null || value.length === 0 ? '' : joinTerms(value);
}

function spread(added: AddedCells): AddedValue[] {
  const values: AddedValue[] = [];
  for (const one of added) {
    if (one instanceof SharedCells) values.push(...one.values);
    else values.push(one);
  }
  return values;
}

function jsonOfValue(value: AddedValue): string {
  const isNumeral = typeof value === 'object' && value !== null && 'numeral' in value;
  return isNumeral ? value.numeral.replace(',', '.') : JSON.stringify(value);
}

function written(value: AddedValue, delimiter: string): string {
  const text = textOfValue(value);
  return PLAIN.test(text) && !text.includes(delimiter) ? text : writeCell(guarded(text), delimiter);
}
