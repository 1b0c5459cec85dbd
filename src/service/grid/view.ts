/** One revision of a source as a grid shows it. It stays valid until the next `await`. */
import { addTo, ensure } from '../../base/collections';
import { baseName } from '../../base/paths';
import { forEach, type Work } from '../../base/work';
import { currentProblemsOf } from '../../engine/check/current-problems';
import { mostSevere, tallyOf } from '../../engine/check/tally';
import type { Source } from '../../engine/dataset/source';
import type { Action } from '../../engine/edit/actions/action';
import { allOfAKind, type BulkAction } from '../../engine/edit/actions/all-of-a-kind';
import { quickFixesFor } from '../../engine/edit/actions/quick-fixes';
import { SynListError } from '../../model/errors';
import { titleOf } from '../../model/list-info';
import type { Problem } from '../../model/problem';
import { isRecord } from '../../model/record';
import { describeCell } from '../../model/sheet';
import { nearestItems } from '../language/nearest-items';
import type { LiveSource } from '../live/live-source';
import { changedMeanwhile } from '../live/pointer';
import { columnsOf } from './columns';
import { GridList } from './list';
import type { Header, ProblemView, RowRef } from './protocol';
import type { ItemRow } from './rows';

const MOST_IN_HEADER = 20;

export class GridView {
  private readonly shown = new Map<string, Problem>();
  private readonly ids = new Map<Problem, string>();
  readonly syntaxError: Problem | undefined;
  private readonly unplaced: Problem[] = [];

  private constructor(
    readonly live: LiveSource,
    readonly source: Source,
    readonly revision: number,
    private readonly lists: ReadonlyMap<string, GridList>,
    private readonly problems: readonly Problem[],
    private readonly isLocked: boolean,
  ) {
    const isOfSyntax = ({ rule, severity }: Problem): boolean => rule === 'syntax' && severity === 'error';
    this.syntaxError = source.firstBreak() ?? problems.find(isOfSyntax);
  }

  /** `lists` are kept from one view to the next, even while a syntax error hides one. */
  static *of(
    live: LiveSource,
    source: Source,
    lists: Map<string, GridList>,
    nextSerial: () => number,
    isLocked: boolean,
  ): Work<GridView> {
    const problems = (yield* currentProblemsOf(source)).filter(({ fault }) => !fault.isHint);
    const view = new GridView(live, source, nextSerial(), lists, problems, isLocked);
    for (const dataset of source.datasets)
      ensure(lists, dataset.info.list, () => new GridList(dataset, nextSerial)).dataset = dataset;
    for (const [id, { dataset, rows }] of lists) {
      const isThere = source.datasets.includes(dataset);
      yield* rows.follow(isThere ? dataset : undefined, view.syntaxError !== undefined);
      if (!isThere && !view.syntaxError) lists.delete(id);
    }
    const byRow = new Map(Array.from(lists.values(), (list) => [list, new Map<ItemRow, Problem[]>()]));
    yield* forEach(problems, (problem) => {
      const { block, fault } = problem;
      // A doubt about how the file is read is shown at some record, but is about them all.
      if (isRecord(block) && !fault.declarations && !fault.isSweeping) {
        for (const [list, own] of byRow) {
          const row = list.rows.of(block.entry);
          if (!row) continue;
          addTo(own, row, problem);
          return;
        }
      }
      view.unplaced.push(problem);
    });
    for (const [list, own] of byRow) list.setProblems(own);
    return view;
  }

  get header(): Header {
    const { source, syntaxError, unplaced } = this;
    const others = unplaced.filter(({ fault }) => fault !== syntaxError?.fault);
    return {
      revision: this.revision,
      title: this.live.name,
      lists: source.datasets.map((dataset) => {
        const { rows, problems } = this.list(dataset.info.list);
        const [id, title, columns] = [dataset.info.list, titleOf(dataset.info), columnsOf(dataset, rows)];
        return { id, title, size: rows.all.length, columns, rowsWithProblems: problems.size };
      }),
      counts: tallyOf(this.problems),
      problems: mostSevere(others, MOST_IN_HEADER).map(this.viewOf),
      moreProblems: Math.max(others.length - MOST_IN_HEADER, 0),
      readOnly: this.whyReadOnly(),
      isWorkbook: this.isWorkbook(),
      syntaxError: syntaxError && {
        ...this.viewOf(syntaxError),
        place: this.describePlace(syntaxError),
        needsDeclaring: syntaxError.fault.needsDeclaring,
      },
    };
  }

  /** The list with this id or, if there is none, the first. */
  listOrFirst(id: string | undefined): GridList | undefined {
    const { datasets } = this.source;
    const dataset = datasets.find(({ info }) => info.list === id) ?? datasets[0];
    return dataset && this.lists.get(dataset.info.list);
  }

  /** For an edit, which must not go to another list than was meant. */
  list(id: string | undefined): GridList {
    const list = this.listOrFirst(id);
    if (!list || (id !== undefined && list.dataset.info.list !== id)) throw this.outdated();
    return list;
  }

  /** A row that a syntax error may be hiding is found too, without a position. */
  withId(id: string): { list: GridList; row: ItemRow } | undefined {
    for (const list of this.lists.values()) {
      const row = list.rows.withId(id);
      if (row && (row.position >= 0 || this.syntaxError)) return { list, row };
    }
    return undefined;
  }

  /** Refuses if the row is no longer as the user saw it. */
  find({ id, stamp }: RowRef, within?: GridList): { list: GridList; row: ItemRow } {
    const found = this.withId(id);
    if (found?.row.stamp !== stamp || found.row.position < 0 || found.list !== (within ?? found.list))
      throw new SynListError(
        'The row has changed meanwhile, so nothing was done. Look at it, and try again.',
      );
    return found;
  }

  readonly viewOf = (problem: Problem): ProblemView => {
    const id = ensure(this.ids, problem, () => `${this.revision}.${this.ids.size}`);
    this.shown.set(id, problem);
    return { id, severity: problem.severity, rule: problem.rule, message: this.live.messageOf(problem) };
  };

  problem(id: string): Problem {
    const problem = this.shown.get(id);
    if (!problem) throw this.outdated();
    return problem;
  }

  /** Those of the code actions, without the dialogs. */
  *fixesOf(id: string): Work<(Action | BulkAction)[]> {
    const [{ source }, problem] = [this, this.problem(id)];
    if (
      this.syntaxError &&
      problem.fault !== this.syntaxError.fault &&
      problem.rule !== 'syntax' &&
      !problem.fault.declarations
    )
      return [];
    const fixes = quickFixesFor(source, problem, nearestItems);
    if (problem.file.sheet || this.isLocked) return fixes.filter(({ changesConfig }) => changesConfig);
    const bulk = yield* allOfAKind(source, problem);
    return bulk ? fixes.toSpliced(1, 0, bulk) : fixes;
  }

  refuseIfReadOnly(): void {
    const reason = this.whyReadOnly();
    if (reason !== undefined) throw new SynListError(reason);
  }

  outdated(): SynListError {
    return changedMeanwhile(this.live);
  }

  whyReadOnly(): string | undefined {
    const { syntaxError } = this;
    if (this.isWorkbook())
      return 'A workbook is read, but never edited. Mend it in your spreadsheet program, or convert it to CSV.';
    if (this.isLocked) return 'This file is read-only. To edit it, make it writable, or save a copy.';
    return syntaxError && `Nothing can be edited until ${this.describePlace(syntaxError)} is mended.`;
  }

  private isWorkbook(): boolean {
    const { source } = this;
    return !source.format.isEditable && [...source.files()].every(({ sheet }) => sheet);
  }

  private describePlace(problem: Problem): string {
    const { file, start } = problem;
    if (file.sheet) return describeCell(file.sheet, start);
    const line = `line ${this.live.rangeOf(file, problem).start.line + 1}`;
    return this.source.isSingleFile ? line : `${line} of ${baseName(file.path)}`;
  }
}
