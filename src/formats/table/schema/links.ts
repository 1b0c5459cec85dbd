/** The columns by which a table's rows point at each other, and what their cells say. */
import { isPlaceholder } from '../../columns';

export interface LinkColumns {
  readonly id: number;
  readonly target: number;
  /** Says whether a row is accepted. It follows the pointer when that is edited, as does the next. */
  readonly status: number | undefined;
  /** Repeats the name of the row that is pointed at. */
  readonly acceptedName: number | undefined;
  /** Some tables count their rows from 0, and others write 0 for "none". */
  readonly countsFromZero: boolean;
}

/** pandas writes the whole numbers of a column that has gaps as `12.0`. */
export function idIn(cell = ''): string {
  return cell.trim().replace(/(?<=^\d+)\.0$/, '');
}

export function pointsAtNothing(target: string, countsFromZero: boolean): boolean {
  if (target === '0') return !countsFromZero;
  return target === '' || target === '\\N' || target === '-1' || (target !== 'x' && isPlaceholder(target));
}

/** The id that a row points at, unless it is accepted. */
export function targetIn(
  cells: readonly string[],
  { id, target, countsFromZero }: LinkColumns,
): string | undefined {
  const pointer = idIn(cells[target]);
  return pointer === idIn(cells[id]) || pointsAtNothing(pointer, countsFromZero) ? undefined : pointer;
}

/** Whether it says no more than the pointer does, unlike `misapplied` or `homotypic synonym`. */
export function isPlainStatus(word: string, isSynonym: boolean): boolean {
  const words = isSynonym
    ? /^(?:synonym|alias|invalid|unaccepted|not accepted)$/i
    : /^(?:accepted(?: name)?|valid|preferred|canonical)$/i;
  return words.test(word.trim());
}
