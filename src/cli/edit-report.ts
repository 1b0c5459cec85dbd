/** What every editing command prints of its edit: a diff in a dry run, or one shape of JSON. */
import { Option } from 'commander';
import type { Dataset } from '../engine/dataset/dataset';
import type { Outcome } from '../engine/edit/outcome';
import {
  type Edit,
  type EditOptions,
  type EditResult,
  resultOf,
  writeUnlessDry,
} from '../library/commands/edit-result';
import { leftOutBy, type Step } from '../model/change';
import { formatOption } from './command';
import { diffLines } from './reports/diff';
import type { Terminal } from './terminal';

export interface EditFlags extends EditOptions {
  readonly format?: string;
}

export const DRY_RUN = new Option('--dry-run', 'print a diff, and write nothing');
export const EDIT_OPTIONS = [DRY_RUN, formatOption('text', 'json')];

interface ReportedEdit extends Edit {
  /** The JSON, where a function of the library has given it. */
  readonly result?: EditResult;
  /** What the command adds to the JSON. */
  readonly details?: object;
  /** Its diff is printed even if it is written, since the user has not said what is to be in the file. */
  readonly showsDiff?: boolean;
}

/** Writes the steps that edit some lists of one source, unless it is a dry run, and reports them. */
export async function carryOut(
  terminal: Terminal,
  lists: readonly Dataset[],
  steps: readonly Step[],
  flags: EditFlags,
): Promise<Outcome> {
  const outcome = await writeUnlessDry(terminal, lists[0]!.source, steps, flags);
  reportEdit(terminal, { outcome, lists, leftOut: leftOutBy(steps) }, flags);
  return outcome;
}

/** For after the edit is written, so that one which is refused prints no result. */
export function reportEdit(terminal: Terminal, edit: ReportedEdit, flags: EditFlags): void {
  const { outcome, result, details, leftOut = [], showsDiff = false } = edit;
  if (flags.format === 'json')
    terminal.printJson(result ?? { ...terminal.run('Comparing', resultOf(edit, flags)), ...details });
  else if (flags.dryRun || showsDiff) terminal.print(diffLines(outcome, terminal.colours));
  for (const loss of leftOut) terminal.note(`Left out: ${loss}.`);
}
