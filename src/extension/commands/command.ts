import { commands, type Disposable, Uri } from 'vscode';
import { isObject } from '../../base/json-value';
import { CancellationError } from '../../base/work';
import type { Operation, OperationOptions } from '../../engine/edit/actions/by-terms';
import { chooseList } from '../../engine/project/open';
import { ENGINE_NAMES, type EngineName } from '../../model/engines';
import { SynListError } from '../../model/errors';
import { FileError } from '../../model/files';
import type { Pointer } from '../../service/live/pointer';
import type { Registry } from '../../service/live/registry';
import { showRefusal } from '../ui/notifications';
import { Subject } from './subject';
import { Transaction } from './transaction';

/** The one argument with which a script calls a command. */
export interface Request extends OperationOptions {
  readonly uri: Uri;
  readonly terms: readonly string[];
  /** Which list, in a file with several. */
  readonly list?: string;
  /** Where to write a copy. */
  readonly to?: Uri;
  /** The engine that the copy is for. */
  readonly engine?: EngineName;
}

/** A command that works on one dataset. */
export interface DatasetCommand {
  readonly id: string;
  /** For a person. It asks for what the subject does not say. */
  ask(subject: Subject): Promise<void>;
  /** For a script. It asks nothing, and a refusal rejects. A command that is all questions has none. */
  run?(transaction: Transaction, request: Request): Promise<unknown>;
}

export function byTerms(operation: Operation): NonNullable<DatasetCommand['run']> {
  return (transaction, request) => {
    const dataset = chooseList(transaction.source, request.list);
    return transaction.change(dataset, operation(dataset, request.terms, request), request);
  };
}

export function registerDatasetCommand(registry: Registry, command: DatasetCommand): Disposable {
  return commands.registerCommand(command.id, async (argument?: unknown, selection?: unknown) => {
    if (argument === undefined || argument instanceof Uri) {
      return showingRefusals(async () => askAbout(await Subject.find(registry, argument), command));
    }
    if (isRow(argument)) {
      const selected = Array.isArray(selection) ? selection.filter(isRow).map(({ pointer }) => pointer) : [];
      return showingRefusals(async () => askAbout(await Subject.at(argument.pointer, selected), command));
    }
    const request = toRequest(argument);
    const live = await registry.find(request.uri);
    if (!live) throw new FileError(request.uri.path, 'this is not a synonym dataset.');
    if (!command.run) throw new SynListError(`${command.id} asks questions, so a script cannot run it.`);
    const transaction = await Transaction.begin(live, request.uri);
    await command.run(transaction, request);
    // A script does not take the user away from what they are looking at.
    if (transaction.hadNoEditor) await transaction.openResult();
  });
}

/** A refusal names the dataset, since the command may have started from another than the user had in mind. */
export async function askAbout(subject: Subject, command: Pick<DatasetCommand, 'ask'>): Promise<void> {
  try {
    await command.ask(subject);
  } catch (error) {
    const { live, name } = subject.transaction;
    if (!(error instanceof SynListError) || error instanceof FileError || error.message.startsWith(live.name))
      throw error;
    throw new SynListError(`${name}: ${error.message}`, { cause: error });
  }
}

/** Runs something that a person asked for. A refusal is shown to them, and leaving a question ends it quietly. */
export async function showingRefusals(action: () => Promise<unknown>): Promise<void> {
  try {
    await action();
  } catch (error) {
    if (error instanceof SynListError) showRefusal(error);
    else if (!(error instanceof CancellationError)) throw error;
  }
}

/** A view's menu passes the row that it was opened on, then the rows that are selected. */
export function isRow(argument: unknown): argument is { readonly pointer: Pointer } {
  return isObject(argument) && isObject(argument.pointer);
}

export function toRequest(argument: unknown): Request {
  const {
    uri,
    terms = [],
    list,
    to,
    engine,
    force,
    replace,
    asNames,
    valuesTo,
    language,
  } = isObject(argument) ? argument : ({} as Record<string, unknown>);
  if (
    !(uri instanceof Uri || typeof uri === 'string') ||
    !Array.isArray(terms) ||
    !terms.every((term) => typeof term === 'string')
  ) {
    throw new SynListError(
      'The argument must be { uri, terms }: the file or folder of a dataset, and an array of strings.',
    );
  }
  const known = ENGINE_NAMES.find((name) => name === engine);
  if (engine !== known) throw new SynListError(`The engine must be one of ${ENGINE_NAMES.join(', ')}.`);
  return {
    engine: known,
    uri: toUri(uri),
    to: to instanceof Uri || typeof to === 'string' ? toUri(to) : undefined,
    terms,
    list: typeof list === 'string' ? list : undefined,
    language: typeof language === 'string' ? language : undefined,
    force: force === true,
    replace: replace === true,
    asNames: asNames === true,
    valuesTo: valuesTo === 'term' || valuesTo === 'rest' ? valuesTo : undefined,
  };
}

function toUri(uri: Uri | string): Uri {
  return typeof uri === 'string' ? Uri.parse(uri) : uri;
}
