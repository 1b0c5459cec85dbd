import { writeRow } from '../../formats';
import { harmless, safeJson, type Terminal } from '../terminal';

/** Where a result goes piece by piece: the terminal's standard output, or a file. */
export type Outlet = Pick<Terminal, 'stream'> & { readonly output?: Terminal['output'] };

/** Prints rows as they come. Piped cells are the user's data and stay exact; on a terminal they are made harmless. */
export function printRows(
  outlet: Outlet,
  rows: readonly (readonly string[])[],
  delimiter: string,
): Promise<void> {
  const shown = outlet.output?.isTTY ? rows.map((cells) => cells.map(harmless)) : rows;
  return outlet.stream(shown.map((cells) => writeRow(cells, delimiter)).join(''));
}

/** Prints a JSON array as its elements come, one on each line. */
export class JsonArrayPrinter {
  private isEmpty = true;

  constructor(private readonly outlet: Outlet) {}

  add(elements: readonly unknown[]): Promise<void> {
    const lines = elements.map(
      (element, at) => `${this.isEmpty && at === 0 ? '[' : ','}\n  ${safeJson(element)}`,
    );
    this.isEmpty &&= elements.length === 0;
    return this.outlet.stream(lines.join(''));
  }

  end(): Promise<void> {
    return this.outlet.stream(this.isEmpty ? '[]\n' : '\n]\n');
  }
}
