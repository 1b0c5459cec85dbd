import { writeRow } from '../../formats';
import { harmless, type Terminal } from '../terminal';

/** Prints rows as they come. Piped cells are the user's data and stay exact; on a terminal they are made harmless. */
export function printRows(
  terminal: Terminal,
  rows: readonly (readonly string[])[],
  delimiter: string,
): Promise<void> {
  const shown = terminal.output.isTTY ? rows.map((cells) => cells.map(harmless)) : rows;
  return terminal.stream(shown.map((cells) => writeRow(cells, delimiter)).join(''));
}
