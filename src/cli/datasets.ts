import { finish } from '../base/work';
import type { Dataset } from '../dataset/dataset';
import type { FileSet } from '../dataset/file-set';
import type { Source } from '../dataset/source';
import { Outcome } from '../edit/outcome';
import type { Step } from '../model/change';
import type { ReadOptions } from '../model/config';
import { openLocation, openPath, type OpenPathOptions } from '../node/open-path';
import { writeSteps } from '../node/write/write-steps';
import type { Location } from '../project/location';
import { chooseList } from '../project/open';
import type { ListFlags, WriteFlags } from './command';
import { diffLines } from './reports/diff';
import { shownPath, type Terminal } from './terminal';

/** `dataset` is a path that the user gave, or what a search has found. */
export async function open(
  terminal: Terminal,
  dataset: string | Location,
  reading: ReadOptions,
): Promise<Source> {
  const options: OpenPathOptions = {
    reading,
    run: (work) => terminal.run('Reading', work),
    onProgress: (done, total) => terminal.progress('Reading', done, total),
  };
  const source = await (typeof dataset === 'string'
    ? openPath(dataset, options)
    : openLocation(dataset, options));
  for (const { guess } of source.headers)
    if (guess) terminal.note(`Read ${shownPath(source.path)}: ${guess}.`);
  return source;
}

export async function openList(terminal: Terminal, path: string, flags: ListFlags): Promise<Dataset> {
  return chooseList(await open(terminal, path, flags), flags.list);
}

/** For a command that answers from a list, which it does even if part of the list could not be read. */
export async function openForQuery(terminal: Terminal, path: string, flags: ListFlags): Promise<Dataset> {
  const dataset = await openList(terminal, path, flags);
  warnOfUnreadText(terminal, dataset.source);
  return dataset;
}

/** The list that was asked for, or else all of them. */
export function listsOf(source: Source, { list }: ListFlags): readonly Dataset[] {
  return list === undefined && source.datasets.length > 0 ? source.datasets : [chooseList(source, list)];
}

/** Writes the steps or, in a dry run, prints what they would do. */
export function carryOut(
  terminal: Terminal,
  source: FileSet,
  steps: readonly Step[],
  { dryRun }: WriteFlags,
): Outcome {
  if (!dryRun)
    return finish(writeSteps(source, steps, (done, total) => terminal.progress('Writing', done, total)));
  const outcome = Outcome.of(source, steps);
  terminal.print(diffLines(outcome, terminal.colours));
  return outcome;
}

/** A query still answers from a damaged file, but its answer may lack something. */
export function warnOfUnreadText(terminal: Terminal, source: FileSet): void {
  if (!source.firstUnread()) return;
  terminal.note(`Part of ${shownPath(source.path)} could not be read. "synlist check" shows where.`);
}
