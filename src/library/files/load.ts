import { encodingNamed, UNKNOWN_ENCODING } from '../../base/encodings';
import { count } from '../../base/wording';
import { ProblemLocator } from '../../engine/check/problem-locator';
import { concerns, problemsOf } from '../../engine/check/problems';
import { refuseUnreadText } from '../../engine/edit/convert';
import { chooseList } from '../../engine/project/open';
import { casNumbersOf } from '../../model/cas';
import type { ReadOptions } from '../../model/config';
import { InconsistencyError } from '../../model/errors';
import { FileError } from '../../model/files';
import type { Problem } from '../../model/problem';
import { openPath } from '../../node/open-path';
import { type CallOptions, type Monitor, monitorFor, readingWith } from '../calls/monitor';
import { expectPaths } from '../commands/options';
import type { FlowablesOptions } from '../lists/flowables';
import { fillFrom } from '../lists/from-dataset';
import { classFor, type ListClass, SynList } from '../lists/syn-list';
import { rememberCopy } from './stored-copy';

export interface LoadOptions<List = SynList>
  extends Omit<FlowablesOptions, 'ignoreCase'>, Omit<CallOptions, 'onNote'> {
  /** Which list, in a file with several. */
  readonly list?: string;
  /** Of files that are not UTF-8 and have no byte-order mark, such as `windows1252`. Saving keeps it. */
  readonly encoding?: string;
  /** With `false`, a dataset with errors is used as the command line uses it: a term that items share is ambiguous. */
  readonly strict?: boolean;
  /** The class to make, such as `Flowables` or a subclass of your own. By default, the file's kind decides. */
  readonly as?: ListClass<List, FlowablesOptions>;
}

/** Reads a file or a directory. Rejects a dataset with errors, naming the first, unless `strict` is false. */
export async function load<List extends SynList = SynList>(
  path: string,
  options: LoadOptions<List> = {},
): Promise<List> {
  const { as, casAsName, multipleCas, sharedCas, strict = true } = options;
  const nameKey = as && ownNameKey(as);
  const monitor = monitorFor(options);
  const reading = readingOf(path, options, monitor);
  expectPaths(path);
  const source = await openPath(path, {
    ...readingWith(monitor),
    settings: { nameKey, casAsName, multipleCas, sharedCas },
    reading: { ...reading, isDeclared: as !== undefined },
  });
  const isOwnKind = source.datasets.some(({ info }) => info.kind === as?.kind);
  const dataset = chooseList(source, options.list ?? (isOwnKind ? as?.kind : undefined));
  const errors = (await monitor.run('Checking', problemsOf(source))).filter(
    (problem) => problem.severity === 'error' && (!problem.entry || concerns(dataset, problem)),
  );
  // In the wrong encoding, even the part that could be read is garbled.
  if (strict || [...source.files()].some(({ path }) => source.storageOf(path)?.fault)) {
    refuseErrors(errors);
    refuseUnreadText(dataset);
  }

  const list = new (as ?? classFor<FlowablesOptions>(dataset))({
    ignoreCase: dataset.info.ignoreCase,
    casAsName: dataset.policy.casAsName,
    // With no errors, a second number is one that the configuration has accepted, or the list's habit.
    multipleCas:
      source.config.multipleCas || [...dataset.refs()].some(({ terms }) => casNumbersOf(terms).length > 1),
    sharedCas: source.config.sharedCas,
  });
  if (list.store.policy.family !== dataset.family) {
    throw new FileError(
      source.path,
      `it holds ${dataset.info.kind}, which ${list.kind} would compare differently.`,
    );
  }
  try {
    // With no errors, the terms that items share are those that a team has accepted.
    fillFrom(list, dataset, errors.length > 0 ? 'ambiguous' : 'accepted');
  } catch (error) {
    throw error instanceof InconsistencyError
      ? new InconsistencyError(`${source.path}: ${error.message}`)
      : error;
  }
  rememberCopy(list, source, dataset);
  return list as List;
}

/** A subclass's name key takes the place of the configuration's. The usual one does not. */
export function ownNameKey({ nameKey }: { readonly nameKey: string }): string | undefined {
  return nameKey === SynList.nameKey ? undefined : nameKey;
}

function refuseErrors(errors: readonly Problem[]): void {
  const [first] = errors;
  if (!first) return;
  const locator = new ProblemLocator();
  const { line, column } = locator.placeOf(first);
  const more = errors.length > 1 ? ` "synlist check" lists all ${count(errors.length)} errors.` : '';
  throw new InconsistencyError(`${first.file.path}:${line}:${column}: ${locator.messageOf(first)}${more}`);
}

/** Loading takes no other option on how a file is read, so its messages must name no other. */
export function readingOf(
  path: string,
  { encoding }: Pick<LoadOptions, 'encoding'>,
  monitor: Monitor,
): ReadOptions {
  const known = encoding === undefined ? undefined : encodingNamed(encoding);
  if (known === undefined && encoding !== undefined) throw new FileError(path, UNKNOWN_ENCODING);
  return {
    encoding: known,
    nameOption: (option) => (option === 'encoding' ? monitor.nameOption(option) : undefined),
  };
}
