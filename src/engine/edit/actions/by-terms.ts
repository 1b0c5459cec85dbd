/** The operations as scripts ask for them: by terms alone, with no cursor to pick among a shared term's owners. */
import { count } from '../../../base/wording';
import { finish, forEach, type Work } from '../../../base/work';
import { CasCanonicalizer } from '../../../model/canonicalize-cas';
import { asLookedUp, type Change, locate, ownerOf, ownersOf } from '../../../model/catalog';
import { SynListError, UnknownTermError } from '../../../model/errors';
import * as operations from '../../../model/operations';
import type { Entry } from '../../../model/record';
import { refuseToMergeBy } from '../../../model/shared-cas';
import type { Dataset } from '../../dataset/dataset';

export interface OperationOptions extends operations.MergeOptions, operations.DetachOptions {
  /** Make each CAS number its item's name, even where `casAsName` is off. */
  readonly asNames?: boolean;
}

export type Operation = (
  dataset: Dataset,
  terms: readonly string[],
  options: OperationOptions,
) => Change<Entry>[];

/** One shared term alone merges the items that share it, into the first. */
export const merge: Operation = (dataset, terms, options) => {
  expectTerms(terms, 1, Infinity);
  if (terms.length === 1) refuseToMergeBy(dataset, terms[0]!);
  const [dominant, ...others] =
    terms.length === 1 ? ownersOf(dataset, terms[0]!) : terms.map((term) => ownerOf(dataset, term));
  if (!dominant) throw new UnknownTermError(terms[0]!);
  return operations.merge(dataset, dominant, others, options);
};

export const detach: Operation = (dataset, terms, options) => {
  expectTerms(terms, 1);
  return operations.detach(dataset, locate(dataset, terms[0]!), options);
};

export const move: Operation = (dataset, terms, options) => {
  expectTerms(terms, 2);
  return operations.move(dataset, locate(dataset, terms[0]!), ownerOf(dataset, terms[1]!), options);
};

export const setName: Operation = (dataset, terms) => {
  expectTerms(terms, 1);
  return operations.setName(dataset, locate(dataset, terms[0]!));
};

export const add: Operation = (dataset, terms) => {
  expectTerms(terms, 1, Infinity);
  return operations.addSynonyms(dataset, terms);
};

/** No terms means the whole dataset. */
export const canonicalizeCas: Operation = (dataset, terms, options) =>
  finish(canonicalizing(dataset, terms, options));

export function canonicalizing(
  dataset: Dataset,
  terms: readonly string[],
  { asNames = false }: OperationOptions,
): Work<Change<Entry>[]> {
  expectFlowables(dataset);
  return canonicalizeEntries(dataset, entriesOrAll(dataset, terms), asNames || dataset.policy.casAsName);
}

export function entriesOrAll(dataset: Dataset, terms: readonly string[]): Iterable<Entry> {
  return terms.length > 0
    ? new Set(terms.map((term) => ownerOf(dataset, asLookedUp(dataset, term))))
    : dataset.refs();
}

export function* canonicalizeEntries(
  dataset: Dataset,
  entries: Iterable<Entry>,
  asNames: boolean,
): Work<Change<Entry>[]> {
  const changes: Change<Entry>[] = [];
  const canonicalizer = new CasCanonicalizer(dataset, asNames);
  yield* forEach(entries, (entry) => changes.push(...canonicalizer.changesFor(entry)));
  return changes;
}

/** A sentence on what canonicalizing would have to leave in the entries, and why. */
export function* casLeftIn(dataset: Dataset, entries: Iterable<Entry>): Work<string | undefined> {
  const canonicalizer = new CasCanonicalizer(dataset, false);
  yield* forEach(entries, (entry) => canonicalizer.changesFor(entry));
  return canonicalizer.describeLeft();
}

export function expectFlowables({ family }: Dataset): void {
  if (family !== 'flowables') throw new SynListError('Only a Flowables dataset has CAS numbers.');
}

function expectTerms({ length }: readonly string[], least: number, most = least): void {
  if (length >= least && length <= most) return;
  throw new SynListError(
    `This takes ${most > least ? 'at least ' : ''}${count(least, 'term')}, not ${count(length)}.`,
  );
}
