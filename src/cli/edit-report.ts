/** What every editing command prints of its edit: a diff in a dry run, or one shape of JSON. */
import { Option } from 'commander';
import { finish } from '../base/work';
import type { Dataset } from '../engine/dataset/dataset';
import { Outcome } from '../engine/edit/outcome';
import { leftOutBy, type Step } from '../model/change';
import { titleOf } from '../model/list-info';
import { writeSteps } from '../node/write/write-steps';
import { diffLists } from '../versions/diff';
import { formatOption, type ListFlags } from './command';
import { changedFiles, diffLines } from './reports/diff';
import { shownPath, type Terminal } from './terminal';

export interface EditFlags extends ListFlags {
  readonly dryRun?: boolean;
  readonly format?: string;
}

export const DRY_RUN = new Option('--dry-run', 'print a diff, and write nothing');
export const EDIT_OPTIONS = [DRY_RUN, formatOption('text', 'json')];

export interface Edit {
  readonly outcome: Outcome;
  /** The lists whose items are edited, as they were before. They are of one source. */
  readonly lists?: readonly Dataset[];
  readonly leftOut?: readonly string[];
  /** What the command adds to the JSON. */
  readonly details?: object;
  /** Its diff is printed even if it is written, since the user has not said what is to be in the file. */
  readonly showsDiff?: boolean;
}

/** Writes the steps that edit some lists of one source, unless it is a dry run, and reports them. */
export function carryOut(
  terminal: Terminal,
  lists: readonly Dataset[],
  steps: readonly Step[],
  flags: EditFlags,
  { leftOut = [], details }: Pick<Edit, 'leftOut' | 'details'> = {},
): Outcome {
  const { source } = lists[0]!;
  const outcome = flags.dryRun
    ? Outcome.of(source, steps)
    : finish(writeSteps(source, steps, (done, total) => terminal.progress('Writing', done, total)));
  reportEdit(terminal, { outcome, lists, leftOut: [...leftOutBy(steps), ...leftOut], details }, flags);
  return outcome;
}

/** For after the edit is written, so that one which is refused prints no result. */
export function reportEdit(terminal: Terminal, edit: Edit, { dryRun = false, format }: EditFlags): void {
  const { outcome, lists, leftOut = [], showsDiff = false } = edit;
  if (format === 'json') {
    const files = changedFiles(outcome).map(({ path, before, after }) => ({
      path: shownPath(path),
      type: before && after ? 'edited' : before ? 'deleted' : 'created',
    }));
    const changes = lists && files.length > 0 ? changesOfItems(terminal, lists, outcome) : [];
    terminal.printJson({ dryRun, changes, files, leftOut, ...edit.details });
  } else if (dryRun || showsDiff) terminal.print(diffLines(outcome, terminal.colours));
  for (const loss of leftOut) terminal.note(`Left out: ${loss}.`);
}

/** They are read from the result, as `diff` would, and so cannot differ from what is written. */
function changesOfItems(terminal: Terminal, lists: readonly Dataset[], outcome: Outcome): object[] {
  const { source } = lists[0]!;
  const { datasets } = terminal.run('Reading', outcome.editedCopyOf(source));
  return lists.flatMap((old) => {
    const fresh = datasets.find(({ info }) => info.list === old.info.list);
    const { changes } = terminal.run('Comparing', diffLists(old, fresh));
    const list = source.infos.length > 1 ? titleOf(old.info) : undefined;
    return changes.map((change) => ({ ...change, list }));
  });
}
