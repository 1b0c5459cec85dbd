import { done, forEach, type Work } from '../../base/work';
import { tallyOf } from '../../engine/check/tally';
import type { Dataset } from '../../engine/dataset/dataset';
import type { Problem } from '../../model/problem';
import type { RowFilter } from './protocol';
import { type ItemRow, Rows } from './rows';
import { Search } from './search';
import { Sorting } from './sorting';

/** One list of a grid: its rows, their problems, and which of them a filter shows. */
export class GridList {
  readonly rows: Rows;
  problems: ReadonlyMap<ItemRow, readonly Problem[]> = new Map();
  private sorting: Sorting | undefined;
  private latest: { readonly filter: string; readonly rows: readonly ItemRow[] } | undefined;

  constructor(
    public dataset: Dataset,
    nextSerial: () => number,
  ) {
    this.rows = new Rows(nextSerial);
  }

  setProblems(problems: ReadonlyMap<ItemRow, readonly Problem[]>): void {
    this.problems = problems;
    this.latest = undefined;
  }

  searchOf({ search = '' }: RowFilter): Search | undefined {
    return search.trim() === '' ? undefined : new Search(this.dataset, search);
  }

  *shownBy(filter: RowFilter): Work<readonly ItemRow[]> {
    const key = JSON.stringify([filter.search, filter.sort, filter.onlyProblems]);
    if (this.latest?.filter === key) return this.latest.rows;
    const { all } = this.rows;
    const candidates = filter.onlyProblems
      ? [...this.problems.keys()].sort((a, b) => a.position - b.position)
      : all;
    // A scan is several times quicker in the order of the file, in which the rows lie in memory.
    const passing = yield* this.searchOf(filter)?.among(candidates) ?? done(candidates);
    let rows = filter.sort ? yield* this.sortedBy(filter.sort) : passing;
    if (rows.length > passing.length) {
      const passes = new Uint8Array(all.length);
      for (const { position } of passing) passes[position] = 1;
      rows = rows.filter(({ position }) => passes[position] === 1);
    }
    this.latest = { filter: key, rows };
    return rows;
  }

  private *sortedBy({
    column,
    isDescending = false,
  }: NonNullable<RowFilter['sort']>): Work<readonly ItemRow[]> {
    if (column === 'problems') return yield* this.sortedByProblems(isDescending);
    if (this.sorting?.column !== column || this.sorting.isDescending !== isDescending)
      this.sorting = new Sorting(column, isDescending);
    return yield* this.sorting.of(this.rows.all, this.dataset);
  }

  /** The gravest first. As in other columns, the rows that have nothing there are last in both directions. */
  private *sortedByProblems(isDescending: boolean): Work<readonly ItemRow[]> {
    const tallies = Array.from(this.problems, ([row, problems]) => ({ row, ...tallyOf(problems) }));
    const sign = isDescending ? -1 : 1;
    const rows = tallies
      .sort((a, b) => sign * (b.error - a.error || b.warning - a.warning || b.info - a.info))
      .map(({ row }) => row);
    yield* forEach(this.rows.all, (row) => this.problems.has(row) || rows.push(row));
    return rows;
  }
}
